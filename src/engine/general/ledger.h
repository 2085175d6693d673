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
    bool counts_waiting; /* otherwise that total stays 0 */
    double weights[TIE_BREAKS], spread_weight, start_weight,
        overrun_weight; /* of each total, in the energy */
    tick late;
    const tick *goals;         /* per task, an end that it should not pass; or NULL */
    tick overrun;              /* of those, in working ticks */
    double totals[TIE_BREAKS]; /* the cost without the site's days, and waiting in minutes */
    double spread; /* falls as the same work gathers on fewer days, each weighed by its price */
    double starts; /* their sum, in working ticks */
    tick first_day;
    int day_count;
    struct ledger_day *days; /* a row for each worker */
    struct ledger_pay *pays; /* per worker */
    int last_day;            /* the latest on which a task ends */
    int *ends;               /* per day: the tasks that end on it */
    double *site_costs;      /* per day: of keeping the site open to its end */
};

struct ledger_day {
    int worked, hours; /* in minutes */
    int before, after; /* the nearest days on which they could work, or one that is never worked */
    tick count;        /* of their calendar, at its start */
    double per_hours;  /* the reciprocal */
};

struct ledger_pay {
    double day, visit, per_tick;
    double relative_day; /* where the mean is 1 */
};

/* For schedules that end by `horizon`. It begins empty. */
void ledger_init(struct ledger *ledger, const struct problem *problem, tick horizon,
                 bool counts_waiting);
void ledger_free(struct ledger *ledger);
/* Enters a slot, or with a sign of -1 withdraws it. The task must not be in `partial` meanwhile. */
void ledger_enter(struct ledger *ledger, const struct partial_schedule *partial, int task,
                  const struct slot *slot, int sign);
double ledger_site_cost(const struct ledger *ledger);
double ledger_energy(const struct ledger *ledger);
/* Nearly what entering the slot would add to the energy. */
double ledger_quote(const struct ledger *ledger, const struct partial_schedule *partial, int task,
                    const struct slot *slot);
/* Quicker and rougher: what one worker's days add, with so much work from this count on this day.
 */
double ledger_estimate(const struct ledger *ledger, int worker, const struct ledger_day *day,
                       tick count, tick work);

/* The energy of each tick that they work. */
static inline double ledger_rate(const struct ledger *ledger, int worker)
{
    return ledger->weights[TIE_COST] * ledger->pays[worker].per_tick;
}

/* NULL outside the ledger's dates, and for an undated plan. */
static inline const struct ledger_day *ledger_day(const struct ledger *ledger, int worker, tick at)
{
    const tick day = divide_down(at, DAY) - ledger->first_day;
    return day < 0 || day >= ledger->day_count
               ? NULL
               : &ledger->days[(size_t)worker * (size_t)(ledger->day_count + 1) + (size_t)day];
}

/* The next on which they could work, or NULL. */
static inline const struct ledger_day *ledger_next_day(const struct ledger *ledger, int worker,
                                                       const struct ledger_day *day)
{
    return day->after == ledger->day_count
               ? NULL
               : &ledger
                      ->days[(size_t)worker * (size_t)(ledger->day_count + 1) + (size_t)day->after];
}

#endif
