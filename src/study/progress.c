#include "study/progress.h"

static struct progress record_of(const struct outcome *outcome, int task, struct span span)
{
    const struct problem *problem = outcome->problem;
    const int worker = outcome->slots[task].worker;
    return (struct progress){
        .stage = STAGE_DONE,
        .worker = worker == NOBODY ? 0 : problem->plan->workers.items[worker]->id,
        .start = moment_from_tick(span.start, &problem->base),
        .end = moment_from_tick(span.end, &problem->base),
    };
}

static const struct option *option_of(const struct outcome *outcome, int task)
{
    return &outcome->problem->jobs[task].options[outcome->slots[task].option];
}

void progress_mark_done(struct plan *draft, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const struct option *option = option_of(outcome, task);
    struct span span = {outcome->slots[task].start, outcome->slots[task].end};
    if (draft->site->now.kind && span.end > problem->now) {
        span.end = problem->now;
        if (span.start >= problem->now && option->work) {
            const tick count = calendar_count(option->calendar, problem->now);
            span.start = MAX(0, calendar_instant(option->calendar, count - option->work));
            span.end = CLAMP(calendar_reach(option->calendar, count), span.start, problem->now);
        }
        span.start = MIN(span.start, span.end);
    }
    plan_change_task(draft, task)->progress = record_of(outcome, task, span);
}

int progress_catch_up(struct plan *draft, const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const tick now = moment_tick(draft->site->now, &problem->base, DAY_START);
    int count = 0;
    for (int t = 0; draft->site->now.kind && now > problem->now && t < problem->task_count; t++) {
        const struct slot slot = outcome->slots[t];
        if (slot.start >= now || problem->jobs[t].fixity == FIXITY_DONE) {
            continue;
        }
        struct progress progress = record_of(outcome, t, (struct span){slot.start, slot.end});
        if (slot.end > now) {
            const tick left = calendar_work(option_of(outcome, t)->calendar, now, slot.end);
            progress.stage = STAGE_STARTED;
            progress.end = (struct moment){0};
            progress.left = amount_from_ticks(left, &problem->base);
        }
        plan_change_task(draft, t)->progress = progress;
        count++;
    }
    return count;
}
