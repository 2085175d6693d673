#include "progress/cover.h"

#include "base/memory.h"

static tick work_for(const struct records *records, struct handover handover)
{
    const struct plan *plan = records->plan;
    const struct task *task = plan->tasks[handover.task];
    const struct way way = task_way(task, record_way(task));
    const tick rest = split_length(plan, handover.task) - handover.kept;
    const tick expected = record_expected_work(plan, task);
    tick whole = 0;
    return expected && handover.from == task->progress.worker &&
                   way_work(&way, plan_member(plan, handover.to), &records->base, &whole)
               ? (tick)((double)whole * (double)rest / (double)expected + 0.5)
               : rest;
}

static tick other_work_under_way(const struct plan *plan, struct handover handover)
{
    tick work = 0;
    for (int t = 0; t < plan->task_count; t++) {
        if (t != handover.task && plan->tasks[t]->progress.stage == STAGE_STARTED &&
            record_has_worker(plan->tasks[t], handover.to)) {
            work += split_length(plan, t);
        }
    }
    return work;
}

struct cover cover_of(const struct records *records, struct handover handover)
{
    const struct plan *plan = records->plan;
    const struct calendar *calendar = records_calendar(records, handover.to);
    const struct periods *away = &plan_member(plan, handover.to)->away;
    const tick now = moment_tick(plan->site->now, &records->base, DAY_START);
    const tick stops =
        MAX(now, calendar_after(records_calendar(records, handover.from), now, handover.kept));
    const tick freed = calendar_after(calendar, now, other_work_under_way(plan, handover));
    struct cover cover = {
        .work = work_for(records, handover), .is_busy = freed > stops, .leaves = TICK_NEVER};
    cover.span.start = calendar_next_working(calendar, MAX(stops, freed));
    cover.span.end = calendar_after(calendar, cover.span.start, cover.work);
    for (int i = 0; i < away->count; i++) {
        const struct span leave = period_span(away->items[i], &records->base);
        if (leave.start < cover.span.start) {
            cover.is_away |=
                calendar_work(records_calendar(records, 0), MAX(leave.start, stops), leave.end) > 0;
        } else if (leave.start < cover.span.end) {
            cover.leaves = MIN(cover.leaves, leave.start);
        }
    }
    return cover;
}
