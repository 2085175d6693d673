#ifndef CREWPLAN_SCHEDULE_TURNS_H
#define CREWPLAN_SCHEDULE_TURNS_H

#include "schedule/problem.h"

/*
 * Where started tasks share people or things, makes each rest wait for those before it, and moves
 * its end. `ranks` is per task; with NULL, the order is that of their ends in the stored schedule.
 */
void turns_take(struct problem *problem, const int *ranks);

/* Lists the started tasks whose order matters, in the order that they have. Returns how many. */
int turns_list(const struct problem *problem, int **tasks);

#endif
