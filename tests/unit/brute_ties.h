#ifndef CREWPLAN_TESTS_BRUTE_TIES_H
#define CREWPLAN_TESTS_BRUTE_TIES_H

#include "brute_force.h"

/* What decides between schedules that are as late and finish as soon, most important first. */
struct ties {
    int moved;   /* from the stored schedule, to another lead, helpers, way or date */
    int shifted; /* to another start and no more */
    double cost;
    int days, visits; /* these three are 0 in an undated plan */
    tick waiting;     /* a worker's idle working time between their first and last work of a day */
};

/* Negative if `a` is better. */
int ties_compare(const struct ties *a, const struct ties *b);

/* Of a valid schedule. Recorded work counts as worked all through its span. */
struct ties brute_ties_of(const struct plan *plan, const struct slot *slots);

/*
 * The least among schedules that are no more late than the optimum and end by `finish`, which is
 * not before the optimum's. It tries every start that is a multiple of `step`, and those that the
 * optimum and the stored schedule have. `slots` gets such a schedule. Four tasks are about its
 * limit.
 */
struct ties brute_least_ties(const struct plan *plan, const struct optimum *optimum, tick finish,
                             tick step, struct slot *slots);

#endif
