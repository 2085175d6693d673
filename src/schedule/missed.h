#ifndef CREWPLAN_SCHEDULE_MISSED_H
#define CREWPLAN_SCHEDULE_MISSED_H

#include "schedule/problem.h"

/*
 * Fails with the first rule that a schedule misses, as one that no schedule keeps if that is
 * `proven`, and otherwise as one that none was found to. `slots` may be NULL.
 */
bool missed_explain(const struct problem *problem, const struct slot *slots, bool proven,
                    struct error *error);

#endif
