#ifndef CREWPLAN_SCHEDULE_COMPILE_H
#define CREWPLAN_SCHEDULE_COMPILE_H

#include "schedule/problem.h"

/* The plan must be well formed. Gives NULL, with the tasks and the rule, if it is impossible. */
struct problem *problem_compile(const struct plan *plan, struct error *error);
/* Refuses a task with a variation that, placed there, passes a limit. */
bool problem_check_growth(const struct problem *problem, int task, struct span span,
                          struct error *error);

#endif
