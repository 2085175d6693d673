#ifndef CREWPLAN_SCHEDULE_OBJECTIVE_H
#define CREWPLAN_SCHEDULE_OBJECTIVE_H

#include "schedule/attendance.h"

/* The objective, most important first. */
struct score {
    tick missed; /* how far rules that placement cannot keep are broken; valid only at 0 */
    tick late, finish;
    int reassigned, shifted; /* against the stored schedule; no task counts as both */
    double cost;
};

/* The working time of a placed task, and what its people's rates and its way cost. */
tick slot_work(const struct problem *problem, int task, const struct slot *slot);
double slot_cost(const struct problem *problem, int task, const struct slot *slot);
/* How far it is from keeping its pin, its greatest gaps and its `pause` rule. */
tick slot_missed(const struct problem *problem, const struct slot *slots, int task);
/* The first stock of which too much is used, or NOBODY. `over` gains the excess of them all. */
int schedule_overdrawn_stock(const struct problem *problem, const struct slot *slots,
                             decimal *over);

struct score schedule_score(const struct problem *problem, const struct slot *slots);
/* The same in two steps, of which the first leaves out what is paid by the day. */
struct score schedule_score_tasks(const struct problem *problem, const struct slot *slots);
void schedule_score_days(const struct problem *problem, const struct slot *slots,
                         struct roster *scratch, struct score *score);

/* Negative if `a` is better. The first compares only up to the finish. */
int score_compare_times(const struct score *a, const struct score *b);
int score_compare(const struct score *a, const struct score *b);

#endif
