#include "engine/general/ledger.h"

#include <stdlib.h>

static struct ledger_day *row_of(const struct ledger *ledger, int worker)
{
    return &ledger->days[(size_t)worker * (size_t)(ledger->day_count + 1)];
}

static void lay_row(const struct ledger *ledger, int worker)
{
    const struct calendar *calendar = ledger->problem->worker_calendars[worker];
    struct ledger_day *row = row_of(ledger, worker);
    for (int d = 0, last = ledger->day_count; d < ledger->day_count; d++) {
        const tick midnight = (ledger->first_day + d) * DAY;
        const int hours = (int)calendar_work(calendar, midnight, midnight + DAY);
        row[d] = (struct ledger_day){.hours = hours,
                                     .before = last,
                                     .count = calendar_count(calendar, midnight),
                                     .per_hours = 1.0 / MAX(hours, 1)};
        last = hours ? d : last;
    }
    for (int d = ledger->day_count - 1, next = ledger->day_count; d >= 0; d--) {
        row[d].after = next;
        next = row[d].hours ? d : next;
    }
}

void ledger_init(struct ledger *ledger, const struct problem *problem, tick horizon,
                 bool counts_waiting)
{
    /* Some days before `now`, since recorded work there may begin a visit. */
    enum { DAYS_REMEMBERED = 14 };
    const tick first_day = date_day_of(problem->now) - DAYS_REMEMBERED;
    const int day_count =
        problem->base.dated ? (int)(date_day_of(MAX(horizon, problem->now)) + 1 - first_day) : 0;
    *ledger = (struct ledger){
        .problem = problem,
        .first_day = first_day,
        .day_count = day_count,
        .counts_waiting = counts_waiting,

        .days = NEW(struct ledger_day, (size_t)problem->worker_count * (size_t)(day_count + 1)),
        .pays = NEW(struct ledger_pay, problem->worker_count),
        .ends = NEW(int, day_count),
        .site_costs = NEW(double, day_count),
    };
    double rates = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        lay_row(ledger, w);
        rates += (double)problem->plan->workers.items[w]->day_rate;
    }
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = problem->plan->workers.items[w];
        ledger->pays[w] = (struct ledger_pay){
            .day = (double)worker->day_rate / DECIMAL_ONE,
            .visit = (double)worker->callout / DECIMAL_ONE,
            .per_tick = (double)worker->rate / DECIMAL_ONE / problem->ticks_per_unit,
            .relative_day =
                rates > 0 ? (double)worker->day_rate * problem->worker_count / rates : 1};
    }
    for (int d = 0, open = 0; d < day_count; d++) {
        const tick midnight = (first_day + d) * DAY;
        open += midnight >= 0 && calendar_work(problem->site, midnight, midnight + DAY) > 0;
        ledger->site_costs[d] = (double)(problem->plan->site->day_cost * open) / DECIMAL_ONE;
    }
}

void ledger_free(struct ledger *ledger)
{
    free(ledger->days);
    free(ledger->pays);
    free(ledger->ends);
    free(ledger->site_costs);
}

/* What more minutes add to a concave measure, which is 0 for an empty day and 1 for a full one. */
static inline double fullness_added(const struct ledger_day *day, int minutes)
{
    return minutes * day->per_hours * (2 - (2 * day->worked + minutes) * day->per_hours);
}

/* What some work adds to the totals. */
struct entry {
    int days, visits;
    double pay, spread;
    tick waiting;
};

static inline void count_day(const struct ledger *ledger, int worker, int d, int minutes,
                             struct entry *entry)
{
    const struct ledger_day *row = row_of(ledger, worker);
    const int worked = row[d].worked;
    const int days = (worked + minutes > 0) - (worked > 0);
    const struct ledger_pay *pay = &ledger->pays[worker];
    entry->spread += pay->relative_day * fullness_added(&row[d], minutes);
    if (days) {

        const int visits =
            days * (1 - (row[row[d].before].worked > 0) - (row[row[d].after].worked > 0));
        entry->days += days;
        entry->visits += visits;
        entry->pay += pay->day * days + pay->visit * visits;
    }
}

static inline tick waiting_between(const struct calendar *calendar, tick end, tick start)
{
    return end < start && start - end < DAY && divide_down(end - 1, DAY) == divide_down(start, DAY)
               ? calendar_work(calendar, end, start)
               : 0;
}

/* Someone with longer hours waits through the breaks of the others. */
static tick waiting_within(const struct calendar *own, const struct calendar *shared,
                           const struct slot *slot)
{
    tick waiting = 0;
    for (tick first = calendar_next_working(shared, slot->start); first < slot->end;) {
        const tick midnight = (divide_down(first, DAY) + 1) * DAY;
        const tick last = calendar_reach(shared, calendar_count(shared, MIN(midnight, slot->end)));
        waiting += calendar_work(own, first, last) - calendar_work(shared, first, last);
        first = calendar_next_working(shared, midnight);
    }
    return waiting;
}

static tick waiting_added(const struct partial_schedule *partial, const struct mode *mode,
                          const struct slot *slot)
{
    const struct problem *problem = partial->problem;
    tick waiting = 0;
    EACH_HOLD (held, mode, &slot->team) {
        if (held.resource < problem->worker_count) {
            const struct calendar *own = problem->worker_calendars[held.resource];
            const struct span idle =
                resource_idle_around(&partial->resources[held.resource], slot->start);
            waiting += waiting_between(own, idle.start, slot->start) +
                       waiting_between(own, slot->end, idle.end) -
                       waiting_between(own, idle.start, idle.end);
            waiting += own == mode->calendar ? 0 : waiting_within(own, mode->calendar, slot);
        }
    }
    return waiting;
}

/* Books the minutes as it goes, since a day's visit depends on the day before. */
static inline void book(const struct ledger *ledger, const struct mode *mode,
                        const struct slot *slot, int sign, bool only_quote, struct entry *entry)
{
    const tick first = MAX(divide_down(slot->start, DAY), ledger->first_day);
    const tick last =
        MIN(divide_down(slot->end - 1, DAY), ledger->first_day + ledger->day_count - 1);
    if (first > last) {
        return;
    }
    tick count = calendar_count(mode->calendar, MAX(slot->start, first * DAY));
    for (tick day = first; day <= last; day++) {
        const tick next = calendar_count(mode->calendar, MIN(slot->end, (day + 1) * DAY));
        const int minutes = sign * (int)(next - count);
        const int d = (int)(day - ledger->first_day);
        count = next;
        EACH_HOLD (held, mode, &slot->team) {
            if (minutes && held.resource < ledger->problem->worker_count) {
                if (entry) {
                    count_day(ledger, held.resource, d, minutes, entry);
                }
                /* A quote for one day has nothing to take back. */
                row_of(ledger, held.resource)[d].worked +=
                    only_quote && first == last ? 0 : minutes;
            }
        }
    }
}

static bool has_attendance(const struct ledger *ledger, const struct mode *mode,
                           const struct slot *slot)
{
    return ledger->day_count && slot->end > slot->start && mode->calendar != &round_the_clock;
}

static tick overrun_of(const struct ledger *ledger, int task, tick end)
{
    return !ledger->goals || end <= ledger->goals[task]
               ? 0
               : 1 + calendar_work(ledger->problem->anyone, ledger->goals[task], end);
}

void ledger_enter(struct ledger *ledger, const struct partial_schedule *partial, int task,
                  const struct slot *slot, int sign)
{
    const struct problem *problem = ledger->problem;
    const struct mode mode = slot_mode(problem, task, slot);
    const enum change change = slot_change(problem, task, slot);
    const tick last_day = divide_down(slot->end - 1, DAY) - ledger->first_day;
    struct entry entry = {0};
    if (has_attendance(ledger, &mode, slot)) {
        book(ledger, &mode, slot, sign, false, &entry);
        entry.waiting = ledger->counts_waiting ? sign * waiting_added(partial, &mode, slot) : 0;
    }
    ledger->late += sign * MAX(slot->end - problem->activities[task].due, 0);
    ledger->overrun += sign * overrun_of(ledger, task, slot->end);
    ledger->totals[TIE_REASSIGNED] += sign * (change == CHANGE_REASSIGNED);
    ledger->totals[TIE_SHIFTED] += sign * (change == CHANGE_SHIFTED);
    ledger->totals[TIE_COST] += sign * slot_cost(problem, task, slot) + entry.pay;
    ledger->totals[TIE_DAYS] += entry.days;
    ledger->totals[TIE_VISITS] += entry.visits;
    ledger->totals[TIE_NEW_LEADS] +=
        sign * activity_has_new_lead(&problem->activities[task], slot->worker);
    ledger->totals[TIE_WAITING] += (double)entry.waiting;
    ledger->spread += entry.spread;
    ledger->starts += sign * (double)calendar_work(problem->anyone, problem->now, slot->start);
    if (last_day >= 0 && last_day < ledger->day_count) {
        ledger->ends[last_day] += sign;
        ledger->last_day = MAX(ledger->last_day, (int)last_day);
        while (ledger->last_day && !ledger->ends[ledger->last_day]) {
            ledger->last_day--;
        }
    }
}

static double site_cost_to(const struct ledger *ledger, tick day)
{
    return ledger->day_count
               ? ledger->site_costs[CLAMP(day, ledger->last_day, ledger->day_count - 1)]
               : 0;
}

double ledger_site_cost(const struct ledger *ledger)
{
    return site_cost_to(ledger, 0);
}

double ledger_energy(const struct ledger *ledger)
{
    double energy = ledger->weights[TIE_COST] * ledger_site_cost(ledger) +
                    ledger->spread_weight * ledger->spread + ledger->start_weight * ledger->starts +
                    ledger->overrun_weight * (double)ledger->overrun;
    for (int level = 0; level < TIE_BREAKS; level++) {
        energy += ledger->weights[level] * ledger->totals[level];
    }
    return energy;
}

double ledger_quote(const struct ledger *ledger, const struct partial_schedule *partial, int task,
                    const struct slot *slot)
{
    const struct problem *problem = ledger->problem;
    const struct mode mode = slot_mode(problem, task, slot);
    const enum change change = slot_change(problem, task, slot);
    const double *weights = ledger->weights;
    const tick last_day = divide_down(slot->end - 1, DAY);
    struct entry entry = {0};
    if (has_attendance(ledger, &mode, slot)) {
        book(ledger, &mode, slot, 1, true, &entry);
        if (divide_down(slot->start, DAY) < last_day) {
            book(ledger, &mode, slot, -1, true, NULL);
        }
        entry.waiting = ledger->counts_waiting ? waiting_added(partial, &mode, slot) : 0;
    }
    return (change == CHANGE_NONE
                ? 0
                : weights[change == CHANGE_SHIFTED ? TIE_SHIFTED : TIE_REASSIGNED]) +
           weights[TIE_COST] *
               (slot_cost(problem, task, slot) + entry.pay +
                (site_cost_to(ledger, last_day - ledger->first_day) - ledger_site_cost(ledger))) +
           weights[TIE_DAYS] * entry.days + weights[TIE_VISITS] * entry.visits +
           weights[TIE_NEW_LEADS] *
               activity_has_new_lead(&problem->activities[task], slot->worker) +
           weights[TIE_WAITING] * (double)entry.waiting + ledger->spread_weight * entry.spread +
           ledger->overrun_weight * (double)overrun_of(ledger, task, slot->end);
}

double ledger_estimate(const struct ledger *ledger, int worker, const struct ledger_day *day,
                       tick count, tick work)
{
    const struct ledger_day *row = row_of(ledger, worker);
    const struct ledger_pay *pay = &ledger->pays[worker];
    const double *weights = ledger->weights;
    bool came = row[day->before].worked > 0;
    int days = 0;
    int visits = 0;
    double spread = 0;
    for (;; day = &row[day->after]) {
        const int minutes = (int)MIN(work, day->count + day->hours - count);
        const bool is_new = minutes && !day->worked;
        days += is_new;
        visits += is_new * (1 - came - (row[day->after].worked > 0));
        spread += fullness_added(day, minutes);
        came = day->hours ? minutes || day->worked : came;
        count += minutes;
        work -= minutes;
        if (!work || day->after == ledger->day_count) {
            break;
        }
    }
    const double site =
        ledger->site_costs[MAX(day - row, ledger->last_day)] - ledger->site_costs[ledger->last_day];
    return weights[TIE_COST] * (pay->day * days + pay->visit * visits + site) +
           weights[TIE_DAYS] * days + weights[TIE_VISITS] * visits +
           ledger->spread_weight * pay->relative_day * spread;
}
