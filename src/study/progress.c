#include "study/progress.h"

#include "plan/chance.h"
#include "study/gang.h"

static struct progress record_of(const struct outcome *outcome, int task, struct span span)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    const int worker = slot->worker;
    struct progress progress = {
        .stage = STAGE_DONE,
        .worker = worker == NOBODY ? 0 : problem->plan->workers.items[worker]->id,
        .start = moment_from_tick(span.start, &problem->base),
        .end = moment_from_tick(span.end, &problem->base),
        .way = slot->way,
    };
    for (int i = 0; i < slot->team.count; i++) {
        progress.helpers.ids[progress.helpers.count++] =
            problem->plan->workers.items[slot->team.members[i]]->id;
    }
    return progress;
}

void progress_mark_done(struct plan *draft, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const struct mode mode = slot_mode(problem, task, &outcome->slots[task]);
    struct span span = {outcome->slots[task].start, outcome->slots[task].end};
    if (draft->site->now.kind && span.end > problem->now) {
        span.end = problem->now;
        if (span.start >= problem->now && mode.work) {
            const tick count = calendar_count(mode.calendar, problem->now);
            span.start = MAX(0, calendar_instant(mode.calendar, count - mode.work));
            span.end = CLAMP(calendar_reach(mode.calendar, count), span.start, problem->now);
        }
        span.start = MIN(span.start, span.end);
    }
    plan_change_task(draft, task)->progress = record_of(outcome, task, span);
}

bool progress_awaits_finding(const struct plan *plan, int task)
{
    return task_is_contingent(plan, plan->tasks[task]) && !task_is_assumed(plan, plan->tasks[task]);
}

bool progress_is_due(const struct plan *draft, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const tick now = moment_tick(draft->site->now, &problem->base, DAY_START);
    return draft->site->now.kind && now > problem->now && outcome->slots[task].start < now &&
           problem->activities[task].fixity != FIXITY_DONE;
}

void progress_catch_up(struct plan *draft, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const tick now = moment_tick(draft->site->now, &problem->base, DAY_START);
    const struct slot slot = outcome->slots[task];
    if (!progress_is_due(draft, outcome, task) || progress_awaits_finding(draft, task)) {
        return;
    }
    struct progress progress = record_of(outcome, task, (struct span){slot.start, slot.end});
    if (slot.end > now) {
        const tick left = calendar_work(slot_mode(problem, task, &slot).calendar, now, slot.end);
        progress.stage = STAGE_STARTED;
        progress.end = (struct moment){0};
        progress.left = gang_amount(problem, task, left);
    }
    plan_change_task(draft, task)->progress = progress;
}
