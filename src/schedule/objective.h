#ifndef CREWPLAN_SCHEDULE_OBJECTIVE_H
#define CREWPLAN_SCHEDULE_OBJECTIVE_H

#include "schedule/attendance.h"

/* The objective, most important first. */
struct score {
    tick missed; /* how far rules that placement cannot keep are broken; valid only at 0 */
    int let_go;  /* appointments, in a job under way */
    tick late, finish;
    tick promised;           /* any finish up to this counts as this */
    int reassigned, shifted; /* against the stored schedule; no task counts as both */
    double cost;
    int days, visits; /* these three are summed over the workers of a dated plan */
    tick waiting;
    int new_leads; /* tasks that are led by someone other than they were issued to */
    double starts; /* their sum, which comes last, after the finish itself */
};

/* What decides between schedules that are as late and finish as soon, in order. */
enum tie_break {
    TIE_REASSIGNED,
    TIE_SHIFTED,
    TIE_COST,
    TIE_DAYS,
    TIE_VISITS,
    TIE_NEW_LEADS,
    TIE_WAITING,
    TIE_BREAKS
};

enum change {
    CHANGE_NONE,
    CHANGE_SHIFTED,    /* within its day */
    CHANGE_REASSIGNED, /* to other people, another way or another date */
};

enum change slot_change(const struct problem *problem, int task, const struct slot *slot);
static inline bool activity_has_new_lead(const struct activity *activity, int lead)
{
    return activity->issued_lead != NOBODY && lead != activity->issued_lead;
}

/* The working time of a placed task, and what its people's rates and its way cost. */
tick slot_work(const struct problem *problem, int task, const struct slot *slot);
double slot_cost(const struct problem *problem, int task, const struct slot *slot);
/* How far it is from keeping its pin, its greatest gaps and its `pause` rule. */
tick slot_missed(const struct problem *problem, const struct slot *slots, int task);
/* The first stock of which too much is used, or NOBODY. `over` gains the excess of them all. */
int schedule_overdrawn_stock(const struct problem *problem, const struct slot *slots,
                             decimal *over);

struct score schedule_score(const struct problem *problem, const struct slot *slots);
/* The same in two steps, of which the first leaves out attendance and what is paid for it. */
struct score schedule_score_tasks(const struct problem *problem, const struct slot *slots);
void schedule_score_days(const struct problem *problem, const struct slot *slots,
                         struct roster *scratch, struct score *score);

double score_tie(const struct score *score, enum tie_break level);
/* The first tie-break at which they differ; -1 if their times do, and TIE_BREAKS if none does. */
int score_first_difference(const struct score *a, const struct score *b);
/* Negative if `a` is better. The first compares only lateness and the finish. */
int score_compare_times(const struct score *a, const struct score *b);
int score_compare(const struct score *a, const struct score *b);

#endif
