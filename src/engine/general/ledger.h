#ifndef CREWPLAN_ENGINE_GENERAL_LEDGER_H
#define CREWPLAN_ENGINE_GENERAL_LEDGER_H

#include "schedule/objective.h"
#include "schedule/partial.h"

/*
 * The objective's lower levels as running totals, so that entering or withdrawing one task costs
 * only its own days. They guide a search: waiting and the site's days are near, not exact.
 */
struct ledger {
    const struct problem *problem;
    double site_share; /* how much of the site's cost counts as energy */
    double weights[TIE_BREAKS], spread_weight, start_weight; /* of each total, in the energy */
    tick late;
    double totals[TIE_BREAKS]; /* the cost without the site's days, and waiting in minutes */
    double spread; /* falls as the same work gathers on fewer days, each weighed by its price */
    double starts; /* their sum, in working ticks */
    tick first_day;
    int day_count;
    struct ledger_day *days; /* a row for each worker */
    double *prices;          /* per worker: of a day, where the mean is 1 */
    int last_day;            /* the latest on which a task ends */
    int *ends;               /* per day: the tasks that end on it */
    int *site_days;          /* per day: how many the site has been open by its end */
};

struct ledger_day {
    int worked, hours; /* in minutes */
    int before, after; /* the nearest days on which they could work, or one that is never worked */
};

/* For schedules that end by `horizon`. It begins empty. */
void ledger_init(struct ledger *ledger, const struct problem *problem, tick horizon);
void ledger_free(struct ledger *ledger);
/* Enters a slot, or with a sign of -1 withdraws it. The task must not be in `partial` meanwhile. */
void ledger_enter(struct ledger *ledger, const struct partial_schedule *partial, int task,
                  const struct slot *slot, int sign);
double ledger_site_cost(const struct ledger *ledger);
double ledger_energy(const struct ledger *ledger);
/* Nearly what entering the slot would add to the energy. Waiting counts only if asked. */
double ledger_quote(const struct ledger *ledger, const struct partial_schedule *partial, int task,
                    const struct slot *slot, bool with_waiting);

/* NULL outside the ledger's dates, and for an undated plan. */
static inline const struct ledger_day *ledger_day(const struct ledger *ledger, int worker, tick at)
{
    const tick day = divide_down(at, DAY) - ledger->first_day;
    return day < 0 || day >= ledger->day_count
               ? NULL
               : &ledger->days[(size_t)worker * (size_t)(ledger->day_count + 1) + (size_t)day];
}

#endif
