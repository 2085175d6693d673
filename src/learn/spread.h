#ifndef CREWPLAN_LEARN_SPREAD_H
#define CREWPLAN_LEARN_SPREAD_H

#include "papers/abraham/learner.h"

#include <stdatomic.h>

/* The same run from several seeds, each beside as many random orders. */

enum { SPREAD_SEEDS = 20, SPREAD_POINTS = 100 };

struct spread {
    int seeds, episodes; /* how many seeds are in so far, and the length of each run */
    /* Per hundredth of the run: the least and the greatest of the seeds' mean finishes. */
    double low[SPREAD_POINTS], high[SPREAD_POINTS];
    int diverged; /* how many of the seeds did; they play on with their weights as they were left */
    double least_best, greatest_best;
    double mean_best, mean_random_best;
};

/* Adds one seed. False if it was stopped. */
bool spread_add(struct spread *spread, struct learner *learner, uint64_t seed,
                const atomic_bool *stop);
void spread_describe(const struct spread *spread, struct text *out);

#endif
