#ifndef CREWPLAN_SCHEDULE_COMPILE_H
#define CREWPLAN_SCHEDULE_COMPILE_H

#include "schedule/problem.h"

/* What a job under way gives up, beyond the appointments that their own links rule out. */
struct concessions {
    const bool *let_go; /* per task */
    const int *ranks;   /* per task: the order in which started tasks that share something go on */
};

/*
 * The plan must be well formed. Gives NULL, with the tasks and the rule, if it is impossible. With
 * `now`, it lets go pins that clash, though perhaps not the fewest.
 */
struct problem *problem_compile(const struct plan *plan, struct error *error);
struct problem *problem_compile_with(const struct plan *plan, struct concessions concessions,
                                     struct error *error);
/* Refuses a task with a variation that, placed there, passes a limit. */
bool problem_check_growth(const struct problem *problem, int task, struct span span,
                          struct error *error);

#endif
