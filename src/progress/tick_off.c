#include "progress/tick_off.h"

#include "plan/chance.h"
#include "progress/record.h"
#include "schedule/place.h"
#include "study/concerns.h"
#include "study/gang.h"

struct progress progress_done(const struct outcome *outcome, int task, struct span span)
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

struct progress progress_started(const struct outcome *outcome, int task, tick start, tick left)
{
    struct progress progress = progress_done(outcome, task, (struct span){start, start});
    progress.stage = STAGE_STARTED;
    progress.end = (struct moment){0};
    progress.left = gang_amount(outcome->problem, task, left);
    return progress;
}

bool progress_awaits_finding(const struct plan *plan, int task)
{
    return task_is_contingent(plan, plan->tasks[task]) && !task_is_assumed(plan, plan->tasks[task]);
}

static bool share_a_worker(const struct outcome *outcome, int task, int other)
{
    const struct slot *slot = &outcome->slots[task];
    EACH_HOLD (held, &outcome->problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < outcome->problem->worker_count &&
            concerns_holder(outcome, other, held.resource)) {
            return true;
        }
    }
    return false;
}

/* Finds work on record that had one of the task's people for some of the span. */
static bool find_busy(const struct outcome *outcome, int task, struct span span, struct span *busy)
{
    const struct problem *problem = outcome->problem;
    for (int other = 0; other < problem->task_count; other++) {
        *busy = record_span(problem->plan, problem->plan->tasks[other]);
        if (other != task && MAX(span.start, busy->start) < MIN(span.end, busy->end) &&
            share_a_worker(outcome, task, other)) {
            return true;
        }
    }
    return false;
}

/* The start of the job, or the end of what the task waited for. */
static tick earliest_past_start(const struct plan *plan, const struct task *task)
{
    const struct timebase base = plan_timebase(plan);
    tick earliest = base.dated ? moment_tick(plan->site->start, &base, DAY_START) : 0;
    for (int i = 0; i < task->link_count; i++) {
        const struct task *other = plan->tasks[plan_task_index(plan, task->links[i].task)];
        if (task->links[i].type == LINK_FS && other->progress.stage == STAGE_DONE) {
            earliest = MAX(earliest, record_span(plan, other).end);
        }
    }
    return earliest;
}

static bool find_last_free(const struct outcome *outcome, int task, const struct mode *mode,
                           struct span *span, struct error *error)
{
    const struct problem *problem = outcome->problem;
    const tick earliest = earliest_past_start(problem->plan, problem->plan->tasks[task]);
    struct span busy = {problem->now, problem->now};
    do {
        const tick count = calendar_count(mode->calendar, busy.start);
        if (calendar_work(mode->calendar, earliest, busy.start) < mode->work) {
            const int lead = outcome->slots[task].worker;
            return fail(error, "%s had no %s free for '%s' before %s",
                        lead == NOBODY ? "The site" : problem_resource_name(problem, lead),
                        length_label(mode->work, &problem->base,
                                     gang_is_elapsed(problem, task) ? CLOCK_TIME : WORKING_TIME)
                            .text,
                        problem_task_name(problem, task),
                        tick_label(problem->now, &problem->base).text);
        }
        *span = (struct span){calendar_instant(mode->calendar, count - mode->work),
                              calendar_reach(mode->calendar, count)};
    } while (find_busy(outcome, task, *span, &busy));
    return true;
}

bool progress_tick_off(struct plan *draft, const struct outcome *outcome, int task,
                       struct error *error)
{
    const struct problem *problem = outcome->problem;
    const struct mode mode = slot_mode(problem, task, &outcome->slots[task]);
    struct span span = slot_span(outcome->slots[task]);
    struct span busy;
    if (!draft->site->now.kind) {
        /* Done work holds nobody, so the schedule may have given its hours away. */
        while (mode.work && find_busy(outcome, task, span, &busy)) {
            span.start = calendar_next_working(mode.calendar, busy.end);
            span.end = calendar_after(mode.calendar, span.start, mode.work);
        }
    } else if (problem->activities[task].fixity == FIXITY_STARTED) {
        span.end = CLAMP(calendar_after(mode.calendar, problem->now, 0), span.start, problem->now);
    } else if (!mode.work) {
        span = (struct span){problem->now, problem->now};
    } else if (!find_last_free(outcome, task, &mode, &span, error)) {
        return false;
    }
    plan_change_task(draft, task)->progress = progress_done(outcome, task, span);
    return record_check(draft, task, error);
}
