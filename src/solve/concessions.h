#ifndef CREWPLAN_SOLVE_CONCESSIONS_H
#define CREWPLAN_SOLVE_CONCESSIONS_H

#include "search/request.h"

/* The problems that a job under way may be solved as. All let go equally many tasks. */
struct variants {
    struct variant *items;
    int count;
    bool complete; /* no other lets go as few */
};

struct variant {
    struct problem *problem;
    struct slot *valid; /* some schedule of it */
};

/* Whether it has appointments that might have to go, or started tasks that might take other turns.
 */
bool concessions_are_open(const struct problem *problem);

/*
 * Takes a part of the request's time, and reports a first schedule to it. There are none, and the
 * error says why, if letting go does not help.
 */
struct variants concessions_find(struct problem *problem, const struct request *request,
                                 struct error *error);
void variants_free(struct variants *variants);

#endif
