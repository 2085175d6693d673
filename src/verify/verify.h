#ifndef CREWPLAN_VERIFY_VERIFY_H
#define CREWPLAN_VERIFY_VERIFY_H

#include "schedule/problem.h"
#include "verify/faults.h"

/*
 * Checks a schedule against the plan itself. It uses neither the compiled problem nor the calendars
 * nor placement, so that a mistake there cannot hide here. Only a slot's worker, way, team,
 * times and `missed` are read.
 */
bool verify_schedule(const struct plan *plan, const struct slot *slots, struct faults *faults);

/* Sets `missed` on each task that needs it to be valid, which only a plan with `now` allows.
 * Returns how many. */
int verify_mark_missed(const struct plan *plan, struct slot *slots);

#endif
