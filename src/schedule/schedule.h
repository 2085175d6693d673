#ifndef CREWPLAN_SCHEDULE_SCHEDULE_H
#define CREWPLAN_SCHEDULE_SCHEDULE_H

#include "schedule/problem.h"

/* In the form that a plan stores. */
struct bookings *schedule_to_bookings(const struct problem *problem, const struct slot *slots);
/* Tasks without a booking get a start of TICK_NEVER, and `mode` is always -1. */
struct slot *schedule_from_bookings(const struct plan *plan, const struct bookings *bookings);

/* The same people at the same times. */
bool schedules_equal(const struct slot *a, const struct slot *b, int task_count);

/* Task indexes in order of start. */
int *schedule_by_start(const struct problem *problem, const struct slot *slots);

#endif
