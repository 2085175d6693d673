#include "progress/record.h"

#include "base/memory.h"
#include "plan/edit_ways.h"
#include "plan/validate.h"

#include <stdlib.h>

int record_way(const struct task *task)
{
    return MAX(task->progress.way - 1, 0);
}

bool record_has_worker(const struct task *task, int worker)
{
    const struct progress *progress = &task->progress;
    bool is_on = progress->worker == worker || task_need_of(task, record_way(task), worker) > 0;
    for (int i = 0; i < progress->helpers.count; i++) {
        is_on |= progress->helpers.ids[i] == worker;
    }
    return is_on && progress->stage != STAGE_WAITING;
}

struct span record_span(const struct plan *plan, const struct task *task)
{
    const struct timebase base = plan_timebase(plan);
    const struct progress *progress = &task->progress;
    if (progress->stage == STAGE_WAITING) {
        return (struct span){0, 0};
    }
    return (struct span){moment_tick(progress->start, &base, DAY_START),
                         progress->stage == STAGE_DONE
                             ? moment_tick(progress->end, &base, DAY_END)
                             : moment_tick(plan->site->now, &base, DAY_START)};
}

tick record_expected_work(const struct plan *plan, const struct task *task)
{
    const struct timebase base = plan_timebase(plan);
    const struct way way = task_way(task, record_way(task));
    const struct member *lead = plan_member(plan, task->progress.worker);
    tick work = 0;
    if (!way_has_lead(&way)) {
        return amount_ticks(way.amount, &base,
                            way.staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME);
    }
    return lead && way_work(&way, lead, &base, &work) ? work : 0;
}

struct records records_of(const struct plan *plan)
{
    const struct records records = {plan, plan_timebase(plan), calendar_cache_new(plan),
                                    NEW(struct span, plan->task_count)};
    for (int t = 0; t < plan->task_count; t++) {
        records.spans[t] = record_span(plan, plan->tasks[t]);
    }
    return records;
}

void records_free(struct records *records)
{
    calendar_cache_free(records->calendars);
    free(records->spans);
}

const struct calendar *records_calendar(const struct records *records, int worker)
{
    const int index = plan_member_index(records->plan, &records->plan->workers, worker);
    const struct calendar *calendar = calendar_cache_get(records->calendars, &index, index >= 0);
    return calendar ? calendar : &round_the_clock;
}

/* Work that took less than was expected claims only the hours that it had. */
static bool has_time_for_both(const struct records *records, int worker, int first, int second)
{
    const struct calendar *calendar = records_calendar(records, worker);
    const struct span a = records->spans[first];
    const struct span b = records->spans[second];
    const tick had[] = {calendar_work(calendar, a.start, a.end),
                        calendar_work(calendar, b.start, b.end)};
    const tick expected[] = {record_expected_work(records->plan, records->plan->tasks[first]),
                             record_expected_work(records->plan, records->plan->tasks[second])};
    return MIN(had[0], expected[0]) + MIN(had[1], expected[1]) <=
           calendar_work(calendar, MIN(a.start, b.start), MAX(a.end, b.end));
}

static bool check_worker(const struct records *records, int worker, int task, int other,
                         struct error *error)
{
    const struct plan *plan = records->plan;
    const struct span a = records->spans[task];
    const struct span b = records->spans[other];
    return plan_member_index(plan, &plan->workers, worker) < 0 ||
           !record_has_worker(plan->tasks[other], worker) ||
           has_time_for_both(records, worker, task, other) ||
           fail_task(
               error, plan->tasks[task], "%s cannot have done both '%s' and '%s' from %s to %s",
               plan_member(plan, worker)->name, plan->tasks[other]->name, plan->tasks[task]->name,
               tick_label(MAX(a.start, b.start), &records->base).text,
               tick_label(MIN(a.end, b.end), &records->base).text);
}

static bool check_people(const struct records *records, int task, int other, struct error *error)
{
    const struct task *own = records->plan->tasks[task];
    const struct way way = task_way(own, record_way(own));
    bool possible = check_worker(records, own->progress.worker, task, other, error);
    for (int i = 0; possible && i < own->progress.helpers.count; i++) {
        possible = check_worker(records, own->progress.helpers.ids[i], task, other, error);
    }
    for (int i = 0; possible && i < own->need_count + way.need_count; i++) {
        const struct need need = i < way.need_count ? way.needs[i] : own->needs[i - way.need_count];
        possible = check_worker(records, need.member, task, other, error);
    }
    return possible;
}

bool records_check(const struct records *records, int task, int among, struct error *error)
{
    const struct plan *plan = records->plan;
    const struct task *own = plan->tasks[task];
    const struct span span = records->spans[task];
    if (own->progress.stage != STAGE_DONE) {
        return true;
    }
    /* A bare date may mean any time of that day. */
    if (plan->site->now.kind && moment_tick(own->progress.end, &records->base, DAY_START) >
                                    moment_tick(plan->site->now, &records->base, DAY_END)) {
        return fail_task(error, own, "'%s' cannot have ended at %s, which is after 'now', %s",
                         own->name, moment_label(own->progress.end).text,
                         moment_label(plan->site->now).text);
    }
    bool possible = true;
    for (int other = 0; possible && other < among; other++) {
        const struct span theirs = records->spans[other];
        possible = other == task || MAX(span.start, theirs.start) >= MIN(span.end, theirs.end) ||
                   plan->tasks[other]->progress.stage != STAGE_DONE ||
                   check_people(records, task, other, error);
    }
    return possible;
}

bool record_check(const struct plan *plan, int task, struct error *error)
{
    struct records records = records_of(plan);
    const bool possible = records_check(&records, task, plan->task_count, error);
    records_free(&records);
    return possible;
}
