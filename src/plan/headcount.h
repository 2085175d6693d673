#ifndef CREWPLAN_PLAN_HEADCOUNT_H
#define CREWPLAN_PLAN_HEADCOUNT_H

#include "plan/plan.h"

/* Changes to how many there are of a trade. Members are given by id. */

/* Turns "Plumber" into "Plumber 1" of the new trade Plumber, whose id it returns; or 0. */
int headcount_make_trade(struct plan *plan, int worker, struct error *error);
/* Adds numbered people like the first, or removes the last of them whom no task names or has on
 * record. */
bool headcount_set(struct plan *plan, int trade, int count, struct error *error);
/* Those who are numbered after it follow. */
bool headcount_rename_trade(struct plan *plan, int trade, const char *name, struct error *error);

#endif
