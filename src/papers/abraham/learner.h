#ifndef CREWPLAN_PAPERS_ABRAHAM_LEARNER_H
#define CREWPLAN_PAPERS_ABRAHAM_LEARNER_H

#include "base/node.h"
#include "papers/abraham/rollout.h"
#include "search/method.h"

/*
 * A table of values that learns in which order to take the tasks. It can be run one choice at a
 * time, and gives the same results however it is run. State 0 is the start of an episode.
 */

/* Every learner's settings begin with these. */
enum learner_setting {
    LEARNER_ALPHA,
    LEARNER_GAMMA,
    LEARNER_TAU,
    LEARNER_DECAY,
    LEARNER_EPISODES,
    LEARNER_RUNS,
    LEARNER_OWN_SETTINGS,
};

enum { LEARNER_TASK_LIMIT = 2000, NO_CELL = -1 };

/* Where an update finds the worth of the state that a choice leads to. */
enum update_rule {
    UPDATE_GREATEST, /* Q-learning: its greatest value */
    UPDATE_SARSA,    /* the value of the choice that will be made there */
    UPDATE_DOUBLE,   /* one of two tables names its best choice, and the other values that */
};

/* A cell of double Q-learning's tables, A and B. Their mean is the cell's value. */
struct estimates {
    double in[2];
};

/* value = (1 - alpha) old + alpha (reward + gamma next), or so for one of two estimates. */
struct update {
    int cell;
    double old, reward, next, value;
    double overrun; /* the noise in the task's time, which `reward` has been charged */
    int next_task;  /* whose value `next` is; -1 if it is the greatest, or there is none */
    int table;      /* the estimate that double Q-learning changed */
    struct estimates before, after;
};

/* All that one episode passes to the next, apart from the table. */
struct learner_memory {
    struct random random;
    int episode;           /* how many are finished */
    tick best;             /* the least finish so far */
    double mean, variance; /* running, of the episodes' scores */
};

struct learner {
    const struct learner_kind *kind;
    struct method method;
    struct rollout rollout;
    struct learner_memory memory;
    double *q;
    double *q_star; /* the exact values, or NULL */
    /* Per cell, or NULL. Under the other rules both equal `q`, so the rule can change in mid-run.
     */
    struct estimates *estimates;
    int cell_count;

    /* Of the episode in hand. */
    enum update_rule rule;
    double noise; /* a task's time is off by up to this share of it, either way */
    int drawn;    /* the place in the eligible set of a choice that SARSA has drawn ahead, or -1 */
    double tau;
    double epsilon;   /* negative when exploration is Boltzmann's */
    int *states;      /* before each step, and after the last */
    double *greatest; /* per state: the greatest value among the tasks then free, or 0 */
    struct update *updates;
    int update_count;
    double *weights; /* the values of the tasks now free, in the eligible set's order */
    int *contenders; /* room for the places in `weights` that have any chance */
};

/* The values that a heatmap's colours span. A learner's own depend only on its settings. */
struct value_range {
    double low, middle, high;
};

/* Where a value lies on the scale, from -1 to 1. */
double value_share(struct value_range range, double value);

struct learner_kind {
    const struct solver *solver;
    size_t size;             /* of its own struct, which begins with a struct learner */
    bool state_is_last_task; /* then state T + 1 follows task T, and cells run row by row */
    bool learns_afterwards;  /* it updates once the episode is over, not after each choice */
    /* Sets `cell_count`, or refuses the plan. */
    bool (*prepare)(struct learner *learner, struct error *error);
    /* May be NULL. Brings `q_star`, `rule` and `noise` up to date, and says if `q_star` changed. */
    bool (*refresh)(struct learner *learner);
    void (*release)(struct learner *learner); /* may be NULL */
    /* The first episode's; negative, or a NULL function, means Boltzmann exploration. */
    double (*epsilon)(const struct learner *learner);
    /* The values of one or more free tasks at once. Returns the greatest. */
    double (*values)(const struct learner *learner, int state, const int *tasks, int count,
                     double *values);
    /* NO_CELL if the table has none. */
    int (*cell)(const struct learner *learner, int state, int task);
    int (*next_state)(const struct learner *learner, int state, int task);
    double (*reward)(const struct learner *learner, int step);
    /* Adds why that was the reward. `before` is the memory as the episode began. */
    void (*explain)(const struct learner *learner, const struct learner_memory *before, int step,
                    struct text *out);
    struct value_range (*range)(const struct learner *learner);
    void (*add_details)(const struct learner *learner, struct arena *arena, struct node *details);

    /*
     * A learner with no table has these, in place of all from `epsilon` to `range`. Its `q` holds
     * weights, and each step is one choice and one update, which it counts in `update_count`.
     */
    void (*begin)(struct learner *learner);
    void (*step)(struct learner *learner);
    void (*play_greedily)(struct learner *learner, struct rollout *rollout);
};

/* The problem is borrowed. NULL if it is too large. */
struct learner *learner_new(const struct problem *problem, const struct method *method,
                            struct error *error);
void learner_free(struct learner *learner);
/* Forgets everything and begins a run. */
void learner_restart(struct learner *learner, uint64_t seed, int run);

/* An episode is one learner_begin and then learner_steps steps. A step gives true if it was the
 * last. */
void learner_begin(struct learner *learner);
int learner_steps(const struct learner *learner);
bool learner_step(struct learner *learner);
void learner_play(struct learner *learner);

/* exp(exponent), or 0 where that could not change a sum that holds a 1. */
double learner_weight(double exponent);
/* An index, by chances that sum to 1. */
int learner_draw(const double *chances, int count, struct random *random);
/* The chance that each free task is chosen next, in the eligible set's order. */
void learner_chances(const struct learner *learner, double *chances);
/* Plays `rollout` by always taking the task of greatest value; ties go to the first. */
void learner_play_greedily(struct learner *learner, struct rollout *rollout);
/* The mean of Q - Q* over the first choices: above 0 it hopes for too much. NAN without Q*. */
double learner_bias(const struct learner *learner);
/* A finish as rewards and curves count it: in the plan's unit, or when dated in working hours. */
double learner_length(const struct problem *problem, tick finish);
/* The episode's finish plus its mean load. Many orders end together, and the load tells them apart.
 */
double learner_score(const struct learner *learner);

/* The `run` of a learner's row in the solver table. */
bool learner_solve(struct search *search, struct error *error);

#endif
