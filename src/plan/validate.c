#include "plan/validate.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "plan/chance.h"

#include <stdio.h>
#include <stdlib.h>

static bool blame(struct error *error, const struct task *task)
{
    error->task = task->id;
    error->unproven = false;
    return fail_placed(error, task->at);
}

bool fail_task(struct error *error, const struct task *task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return blame(error, task);
}

bool name_validate(const char *name, struct error *error)
{
    if (!*string_skip_blanks(name)) {
        return fail(error, "a name cannot be empty");
    }
    if (utf8_length(name) > NAME_LIMIT) {
        return fail(error, "the name '%.40s...' is over the limit of %d characters", name,
                    NAME_LIMIT);
    }
    for (const char *at = name; *at;) {
        if (utf8_is_control(utf8_next(&at))) {
            return fail(error, "the name '%s' holds a control character; remove it", name);
        }
    }
    return true;
}

/* `path` ends with a task that waits for path[first]. */
static bool fail_loop(const struct plan *plan, const int *path, int first, int depth,
                      struct error *error)
{
    enum { SHOWN = 12 };
    struct text loop = {0};
    for (int i = first + 1; i < depth && i <= first + SHOWN; i++) {
        text_addf(&loop, "'%.60s', which waits for ", plan->tasks[path[i]]->name);
    }
    if (depth - first - 1 > SHOWN) {
        text_addf(&loop, "%d more, and they for ", depth - first - 1 - SHOWN);
    }
    const struct task *task = plan->tasks[path[first]];
    fail_task(error, task, "a loop: '%s' waits for %s'%s'; remove one of these links", task->name,
              text_string(&loop), task->name);
    text_free(&loop);
    return false;
}

bool plan_order_tasks(const struct plan *plan, int *order, struct error *error)
{
    enum { UNSEEN = 0, ORDERED = -1 };
    int *depth_of = NEW(int, plan->task_count); /* or one of the two above */
    int *next_link = NEW(int, plan->task_count);
    int *path = NEW(int, plan->task_count);
    int count = 0;
    bool acyclic = true;
    for (int root = 0; acyclic && root < plan->task_count; root++) {
        int depth = 0;
        if (depth_of[root] == UNSEEN) {
            path[depth] = root;
            depth_of[root] = ++depth;
        }
        while (acyclic && depth) {
            const int at = path[depth - 1];
            if (next_link[at] == plan->tasks[at]->link_count) {
                depth_of[at] = ORDERED;
                order[count++] = at;
                depth--;
                continue;
            }
            const int other = plan_task_index(plan, plan->tasks[at]->links[next_link[at]++].task);
            if (depth_of[other] == UNSEEN) {
                path[depth] = other;
                depth_of[other] = ++depth;
            } else if (depth_of[other] != ORDERED) {
                acyclic = fail_loop(plan, path, depth_of[other] - 1, depth, error);
            }
        }
    }
    free(depth_of);
    free(next_link);
    free(path);
    return acyclic;
}

bool count_validate(long count, int limit, const char *things, struct error *error)
{
    const bool millions = limit >= 1000000;
    return count <= limit ||
           fail(error, "the plan has %ld %s, over the limit of %d%s", count, things,
                limit / (millions ? 1000000 : 1000), millions ? ",000,000" : ",000");
}

bool day_hours_validate(decimal hours, struct error *error)
{
    return (hours > 0 && hours <= (decimal)24 * DECIMAL_ONE) ||
           fail(error, "a day must have more than 0 working hours, and at most 24");
}

static bool check_counts(const struct plan *plan, struct error *error)
{
    long times = 0;
    for (int i = 0; i < plan->task_count; i++) {
        const struct task *task = plan->tasks[i];
        times += task->staffing == STAFF_ANYONE ? plan->workers.count : task->time_count;
    }
    return count_validate(plan->task_count, TASK_LIMIT, "tasks", error) &&
           count_validate(plan->workers.count, WORKER_LIMIT, "workers", error) &&
           count_validate(plan->resources.count, RESOURCE_LIMIT, "resources", error) &&
           count_validate(times, TIME_LIMIT, "times", error) &&
           count_validate(plan_link_count(plan), LINK_LIMIT, "links", error);
}

static bool check_periods(const struct periods *periods, const struct timebase *base,
                          struct error *error)
{
    for (int i = 0; i < periods->count; i++) {
        if (!moment_within_limit(periods->items[i].from, base, error) ||
            !moment_within_limit(periods->items[i].to, base, error)) {
            return false;
        }
    }
    return true;
}

static bool check_calendars(const struct plan *plan, const struct timebase *base,
                            struct error *error)
{
    const struct site *site = plan->site;
    if (base->dated && base->unit == UNIT_PLAIN) {
        return fail(error, "a dated plan's unit is minutes, hours or days, not '%s'", site->unit);
    }
    if (!base->dated && (week_is_given(&site->week) || site->holidays.count)) {
        return fail(error, "a week and holidays need the plan to have a start date");
    }
    for (int i = 0; i < plan->workers.count; i++) {
        const struct member *worker = plan->workers.items[i];
        if (!base->dated && week_is_given(&worker->week)) {
            return fail(error, "the week of '%s' needs the plan to have a start date",
                        worker->name);
        }
        if (!check_periods(&worker->away, base, error)) {
            return false;
        }
    }
    return check_periods(&site->holidays, base, error) &&
           moment_within_limit(site->now, base, error);
}

/* A change of unit or of start date can put out of range what was typed within it. */
static bool check_ranges(const struct task *task, const struct timebase *base, struct error *error)
{
    const struct moment moments[] = {task->not_before,     task->due,          task->pin_start,
                                     task->progress.start, task->progress.end, task->change_from};
    bool fits = amount_within_limit(task->amount, base, error) &&
                amount_within_limit(task->progress.left, base, error);
    for (int i = 0; fits && i < COUNT(moments); i++) {
        fits = moment_within_limit(moments[i], base, error);
    }
    for (int i = 0; fits && i < task->time_count; i++) {
        const struct amount amount = task->times[i].amount;
        fits = (!base->dated && !amount.unit) || amount_within_limit(amount, base, error);
    }
    for (int i = 0; fits && i < task->link_count; i++) {
        fits = amount_within_limit(task->links[i].amount, base, error);
    }
    return fits || fail_within(error, "in '%s', ", task->name) || blame(error, task);
}

static bool check_progress(const struct plan *plan, const struct task *task,
                           const struct timebase *base, struct error *error)
{
    const struct progress *progress = &task->progress;
    if (progress->stage == STAGE_WAITING) {
        return true;
    }
    const tick start = moment_tick(progress->start, base, DAY_START);
    if (progress->stage == STAGE_DONE) {
        return moment_tick(progress->end, base, DAY_END) >= start ||
               fail_task(error, task, "'%s' is recorded as ending before it starts", task->name);
    }
    if (plan->site->now.kind == MOMENT_NONE) {
        return fail_task(error, task,
                         "'%s' is started, so the plan needs 'now' to work the rest from",
                         task->name);
    }
    return start <= moment_tick(plan->site->now, base, DAY_START) ||
           fail_task(error, task, "'%s' is recorded as starting after 'now', %s", task->name,
                     moment_label(plan->site->now).text);
}

static bool check_chances(const struct plan *plan, const struct task *task, struct error *error)
{
    const char *const events[] = {task->only_if, task->unless};
    for (int i = 0; i < COUNT(events); i++) {
        if (events[i] && plan_event_named(plan, events[i]) < 0) {
            return fail_task(error, task, "'%s' depends on the event '%s', so that must stay",
                             task->name, events[i]);
        }
    }
    bool instant = task->staffing != STAFF_LISTED && !task->amount.value;
    for (int i = 0; task->grows && i < task->time_count; i++) {
        instant |= !task->times[i].amount.value;
    }
    return !task->grows || !instant ||
           fail_task(error, task, "'%s' has a time of 0, which cannot grow; give it a small time",
                     task->name);
}

bool plan_validate(const struct plan *plan, struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    if (!check_counts(plan, error) || !check_calendars(plan, &base, error)) {
        return false;
    }
    for (int i = 0; i < plan->task_count; i++) {
        const struct task *task = plan->tasks[i];
        if (!base.dated && task->pause == PAUSE_BREAKS) {
            return fail_task(error, task,
                             "'%s' must end the day it starts, so the plan needs a start date",
                             task->name);
        }
        if (!check_ranges(task, &base, error) || !check_progress(plan, task, &base, error) ||
            !check_chances(plan, task, error)) {
            return false;
        }
    }
    int *order = NEW(int, plan->task_count);
    const bool acyclic = plan_order_tasks(plan, order, error);
    free(order);
    return acyclic;
}
