#ifndef CREWPLAN_ENGINE_BOUNDS_COST_BOUND_H
#define CREWPLAN_ENGINE_BOUNDS_COST_BOUND_H

#include "schedule/problem.h"

/* No valid schedule costs less, given that none ends before `least_finish`. */
double cost_bound(const struct problem *problem, tick least_finish);

#endif
