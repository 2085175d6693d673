#ifndef CREWPLAN_LEARN_LINEAR_LOG_H
#define CREWPLAN_LEARN_LINEAR_LOG_H

#include "learn/moment.h"

/*
 * What a training run keeps of a learner with no table. Every weight changes at every step, so they
 * are kept once for each episode. The greedy policy is played a step at a time beside the episode,
 * so that no step takes long, however large the plan.
 */
struct linear_log {
    const struct qlinear *qlinear;
    struct weight_set {
        double weights[WEIGHTS];
    } * before; /* per episode */
    int episode;
    struct decision_moment latest, widest; /* of this episode; the widest had the most on offer */
    double moved;                          /* the sum of this episode's changes to the weights */
    struct decision greedy_decision;
    struct rollout greedy; /* by the weights as the episode began */
};

/* NULL for a learner with a table. */
struct linear_log *linear_log_new(const struct learner *learner);
void linear_log_free(struct linear_log *log);
/* After learner_begin. Forgets any later episodes. */
void linear_log_begin(struct linear_log *log, int episode);
/* Before each learner_step, and after it. */
void linear_log_choice(struct linear_log *log);
void linear_log_update(struct linear_log *log);

#endif
