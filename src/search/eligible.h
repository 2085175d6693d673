#ifndef CREWPLAN_SEARCH_ELIGIBLE_H
#define CREWPLAN_SEARCH_ELIGIBLE_H

#include "schedule/fit.h"

/* The tasks that may be taken next, in no particular order: those whose predecessors are taken. */
struct eligible_set {
    const struct problem *problem;
    int *tasks;
    int count;
    int *waiting; /* per task: its links from tasks not yet taken */
};

void eligible_init(struct eligible_set *eligible, const struct problem *problem);
void eligible_free(struct eligible_set *eligible);
void eligible_reset(struct eligible_set *eligible);
/* Takes tasks[at] and returns it. Tasks that it frees join at the end. */
int eligible_take(struct eligible_set *eligible, int at);
/* Places whatever is left where it ends first, for a solver that must stop now. */
void eligible_finish(struct eligible_set *eligible, struct partial_schedule *partial);

/* Fills `order` by always taking the free task with the least priority, then the first. */
void order_by_priority(const struct problem *problem, const tick *priorities, int *order);

#endif
