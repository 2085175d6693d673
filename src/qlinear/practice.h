#ifndef CREWPLAN_QLINEAR_PRACTICE_H
#define CREWPLAN_QLINEAR_PRACTICE_H

#include "base/random.h"
#include "plan/plan.h"

/* A random plan to train on: chains of 30 to 200 tasks in all, which few or many workers can do. */
struct plan *practice_plan(struct random *random);

#endif
