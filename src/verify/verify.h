#ifndef CREWPLAN_VERIFY_VERIFY_H
#define CREWPLAN_VERIFY_VERIFY_H

#include "schedule/problem.h"
#include "verify/faults.h"

/*
 * Checks a schedule against the plan itself. It uses neither the compiled problem nor the calendars
 * nor placement, so that a mistake there cannot hide here. Only a slot's worker, way, team and
 * times are read.
 */
bool verify_schedule(const struct plan *plan, const struct slot *slots, struct faults *faults);

#endif
