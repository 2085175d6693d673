#ifndef CREWPLAN_SOLVE_FRONTIER_H
#define CREWPLAN_SOLVE_FRONTIER_H

#include "schedule/board.h"

/* The tasks that may be taken next, in no particular order: those whose predecessors are taken. */
struct frontier {
    const struct problem *problem;
    int *tasks;
    int count;
    int *waiting; /* per task: its links from tasks not yet taken */
};

void frontier_init(struct frontier *frontier, const struct problem *problem);
void frontier_free(struct frontier *frontier);
void frontier_reset(struct frontier *frontier);
/* Takes tasks[at] and returns it. Tasks that it frees join at the end. */
int frontier_take(struct frontier *frontier, int at);
/* Places whatever is left where it ends first, for a solver that must stop now. */
void frontier_finish(struct frontier *frontier, struct board *board);

/* Fills `order` by always taking the free task with the least priority, then the first. */
void order_by_priority(const struct problem *problem, const tick *priorities, int *order);

#endif
