#ifndef CREWPLAN_PLAN_DATING_H
#define CREWPLAN_PLAN_DATING_H

#include "plan/plan.h"

/*
 * Gives the plan a start, moves it, or with no moment takes it away. Numbers become dates, and
 * dates numbers, by counting hours of the standard week.
 */
bool dating_set_start(struct plan *plan, struct moment start, struct error *error);

#endif
