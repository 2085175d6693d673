#ifndef CREWPLAN_SCHEDULE_OBJECTIVE_H
#define CREWPLAN_SCHEDULE_OBJECTIVE_H

#include "schedule/problem.h"

/* The objective, most important first. */
struct score {
    tick missed; /* how far links overrun pins, and tasks outgrow their pause; a schedule is valid
                    only at 0 */
    tick late, finish;
    int reassigned, shifted; /* against the stored schedule; no task counts as both */
    double cost;
};

/* The working time of a placed task, and what that costs. */
tick slot_work(const struct activity *activity, struct slot slot);
double slot_cost(const struct activity *activity, struct slot slot);

struct score schedule_score(const struct problem *problem, const struct slot *slots);
/* Negative if `a` is better. The first compares only up to the finish. */
int score_compare_times(const struct score *a, const struct score *b);
int score_compare(const struct score *a, const struct score *b);

#endif
