#include "study/load.h"

static tick unworked_time(const struct roster *roster, const struct calendar *calendar, int worker)
{
    const struct workday *row = roster_row(roster, worker);
    tick idle = 0;
    for (int d = 0; d < roster->day_count; d++) {
        if (row[d].worked) {
            const tick midnight = (roster->first_day + d) * DAY;
            idle += MAX(calendar_work(calendar, midnight, midnight + DAY) - row[d].worked, 0);
        }
    }
    return idle;
}

static void add_attendance(const struct outcome *outcome, struct load *loads)
{
    const struct problem *problem = outcome->problem;
    struct roster roster = {0};
    roster_fill(&roster, problem, outcome->slots);
    for (int w = 0; w < problem->worker_count; w++) {
        loads[w].days = roster.workers[w].days;
        loads[w].visits = roster.workers[w].visits;
        loads[w].cost += attendance_cost(problem->plan->workers.items[w], roster.workers[w]);
        if (problem->plan->workers.items[w]->day_rate) {
            loads[w].idle = unworked_time(&roster, problem->worker_calendars[w], w);
        }
    }
    roster_free(&roster);
}

struct load *load_measure(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    struct load *loads = NEW(struct load, problem->resource_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct slot slot = outcome->slots[t];
        const struct mode *mode = &activity->modes[slot.mode];
        const tick work = slot_work(problem, t, &slot);
        /* Clock time fills only the hours that anything else could have had. */
        const tick taken = mode->calendar == &round_the_clock
                               ? calendar_work(problem->anyone, slot.start, slot.end)
                               : work;
        EACH_HOLD (demand, mode, &slot.team) {
            loads[demand.resource].share +=
                (double)taken * demand.amount / problem->resources[demand.resource].capacity;
            loads[demand.resource].tasks++;
            loads[demand.resource].work += work;
        }
    }
    const struct amount thousand_units = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    const double per_thousand = (double)amount_ticks(thousand_units, &problem->base, WORKING_TIME);
    for (int h = 0; h < problem->resource_count; h++) {
        const bool is_worker = h < problem->worker_count;
        const tick available = calendar_work(
            is_worker ? problem->worker_calendars[h] : problem->anyone, 0, outcome->score.finish);
        loads[h].share = available > 0 ? MIN(loads[h].share / (double)available, 1) : 0;
        if (is_worker) {
            const decimal rate = problem->plan->workers.items[h]->rate;
            loads[h].cost = (double)rate * (double)loads[h].work / per_thousand;
        }
    }
    if (problem->base.dated) {
        add_attendance(outcome, loads);
    }
    return loads;
}

void load_add(struct load *sum, const struct load *load)
{
    sum->tasks += load->tasks;
    sum->work += load->work;
    sum->days += load->days;
    sum->visits += load->visits;
    sum->idle += load->idle;
    sum->cost += load->cost;
}
