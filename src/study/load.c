#include "study/load.h"

struct load *load_measure(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    struct load *loads = NEW(struct load, problem->resource_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct slot slot = outcome->slots[t];
        const struct mode *mode = &activity->modes[slot.mode];
        const tick work = slot_work(problem, t, &slot);
        EACH_HOLD (demand, mode, &slot.team) {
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
        loads[h].share = available > 0 ? MIN((double)loads[h].work / (double)available, 1) : 0;
        if (is_worker) {
            const decimal rate = problem->plan->workers.items[h]->rate;
            loads[h].cost = (double)rate * (double)loads[h].work / per_thousand;
        }
    }
    return loads;
}
