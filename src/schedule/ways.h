#ifndef CREWPLAN_SCHEDULE_WAYS_H
#define CREWPLAN_SCHEDULE_WAYS_H

#include "schedule/problem.h"

/*
 * Part of compiling: what one of a task's ways needs, with the task's own needs added. False, with
 * the cause, if there is not that much of something. With `works` false it is for a time of 0,
 * which holds nothing and has no helpers.
 */
bool way_compile(struct problem *problem, int task, int way, bool works, struct way_rules *rules,
                 struct error *error);
/* Sets what each resource that counts people is asked for, once the size of the crew is known. */
bool way_count_people(struct problem *problem, int task, int people, struct way_rules *rules,
                      struct error *error);

#endif
