#ifndef CREWPLAN_SEARCH_BOUNDS_H
#define CREWPLAN_SEARCH_BOUNDS_H

#include "schedule/problem.h"

/* Lower bounds on the finish of every valid schedule. */

/* Herrmann's LB1: the longest chain at its fastest, here through the real calendars. */
tick bounds_lb1(const struct problem *problem);
/* Herrmann's LB2, unrounded: when the whole crew could have worked the least times of all tasks. */
double bounds_lb2(const struct problem *problem);
/* The greater of the two, rounded up to a time at which a schedule can end. */
tick bounds_quick(const struct problem *problem);

/* Herrmann's LB3: the longest chain with these modes, by task. It bounds only their schedules. */
tick bounds_lb3(const struct problem *problem, const int *modes);

#endif
