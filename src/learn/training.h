#ifndef CREWPLAN_LEARN_TRAINING_H
#define CREWPLAN_LEARN_TRAINING_H

#include "learn/linear_log.h"

/*
 * One run of a learner that can be watched, stepped and rewound. It is run 1 of `solve` with the
 * same seed and settings, whatever path led to a position.
 */

enum series {
    SERIES_FINISH,
    SERIES_BEST,
    SERIES_GREEDY, /* the finish of the greedy policy after the episode; with no table, before it */
    SERIES_RANDOM, /* of one random order, as a baseline */
    SERIES_EXPLORATION, /* tau, or epsilon */
    SERIES_ENTROPY,     /* of the episode's choices, from 0 (certain) to 1 (uniform) */
    SERIES_CHANGE,      /* the mean size of its updates */
    SERIES_ERROR,       /* the greatest distance from Q*, where that is known */
    SERIES_BIAS,        /* and how far above Q* the first choices are valued */
    SERIES_COUNT,
};

struct episode {
    double series[SERIES_COUNT];
    struct learner_memory before;
    struct random baseline_before;
};

struct candidate {
    int task;
    double value, chance;
};

struct training {
    struct problem *problem;
    struct learner *learner;
    uint64_t seed;
    int episode, step; /* the one on show, from 0, and how many of its steps are taken */
    struct episode *episodes;
    int finished; /* how many of them have their series */
    tick horizon; /* a finish that few episodes pass, for a chart that keeps its scale */
    int *visits;  /* per cell */
    struct candidate *candidates; /* of the last choice */
    int candidate_count;
    struct linear_log *linear; /* in place of those three for a learner with no table, or NULL */

    struct setting_change *changes;
    int change_count;
    int *touched;                       /* the cell of every update so far, and */
    double *undone;                     /* its value before */
    struct estimates *undone_estimates; /* likewise, where the learner has them */
    int update_count;
    int worst_cell;
    double entropy, most_entropy;
    double *chances;
    struct rollout scratch;
    struct random baseline;
};

/* NULL, with the limit, if the plan or the number of episodes is too large. */
struct training *training_new(struct problem *problem, const struct method *method, uint64_t seed,
                              struct error *error);
void training_free(struct training *training);

/* The settings that the next episode will use. */
const struct method *training_method(const struct training *training);
int training_length(const struct training *training);
/* Takes effect from the next episode, also when that is played again after a rewind. */
bool training_change(struct training *training, const struct method *method, struct error *error);

/* Counted in steps from the beginning. */
int64_t training_position(const struct training *training);
/* The weights have grown past all sense, which ends the run at that step. */
bool training_has_diverged(const struct training *training);
bool training_is_over(const struct training *training);
/* Does nothing once it is over. */
void training_step(struct training *training);
void training_rewind(struct training *training, int64_t position);
/* The quick half of that: back to where training_step leads on to the position. */
void training_rewind_before(struct training *training, int64_t position);
/* With `episodes` 0, the weights are only applied: one greedy episode that learns nothing. */
struct method training_playable(const struct method *method);

/* The mean over finished episodes from `from` up to `to`. */
double training_mean(const struct training *training, enum series series, int from, int to);
/* Up to `most` of the cell's values, oldest first, ending with the present one. Gives how many. */
int training_cell_history(const struct training *training, int cell, double *values, int most);

#endif
