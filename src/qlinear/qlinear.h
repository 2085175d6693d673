#ifndef CREWPLAN_QLINEAR_QLINEAR_H
#define CREWPLAN_QLINEAR_QLINEAR_H

#include "papers/abraham/learner.h"
#include "qlinear/decision.h"

enum qlinear_setting {
    QLINEAR_LAMBDA = LEARNER_OWN_SETTINGS,
    QLINEAR_CLIP,
    QLINEAR_WITHOUT, /* 0, or an action feature plus 1 */
    QLINEAR_SAMPLES,
};

/* What the weights make of a decision. */
struct appraisal {
    double values[MOST_ACTIONS];   /* Q */
    double chances[MOST_ACTIONS];  /* of being chosen */
    double usual[ACTION_FEATURES]; /* the mean of the features, by those chances */
    int best;                      /* the first with the greatest value */
};

/* Each weight moved by its rate times `step` times its trace. */
struct linear_update {
    int task, worker;         /* of the action taken */
    double features[WEIGHTS]; /* the action's less the usual, and then the state's */
    double old, reward, next; /* its Q, and the greatest Q after it */
    double error;             /* reward + gamma next - old */
    double step;              /* that, within the clip */
    double alpha;             /* the rate of an action's weights; the state's is half */
    double before[WEIGHTS];
};

/* Its learner's `q` holds the weights, by enum weight_id. */
struct qlinear {
    struct learner learner;
    struct decision decision;   /* the next to be taken */
    struct appraisal appraisal; /* of that, by the weights as they are */
    double traces[WEIGHTS];
    struct linear_update last; /* if the episode has had a step */
    struct decision trial;     /* for playing without learning */
};

extern const struct solver qlinear_solver;
extern const struct learner_kind qlinear_learner;

/* NULL for a learner of another kind. */
const struct qlinear *qlinear_of(const struct learner *learner);
/* The weights have grown past all sense. They then stay as they are, so they are always finite. */
bool qlinear_has_diverged(const double *weights);
/* The most that a run has unless `episodes` is given, so that it ends in some seconds. */
int qlinear_standard_episodes(const struct problem *problem);
/* Under the key "weights". */
void qlinear_add_weights(const double *weights, struct arena *arena, struct node *parent);
/* Plays `rollout` without learning: greedily with no `random`, or else at this temperature. */
void qlinear_play(struct learner *learner, struct rollout *rollout, struct random *random,
                  double tau);

#endif
