#include "plan/validate.h"

#include "base/memory.h"
#include "plan/chance.h"
#include "plan/validate_crew.h"
#include "plan/value.h"

#include <stdio.h>
#include <stdlib.h>

static bool point_at(struct error *error, const struct task *task)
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
    return point_at(error, task);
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

static bool check_counts(const struct plan *plan, struct error *error)
{
    return count_validate(plan->task_count, TASK_LIMIT, "tasks", error) &&
           count_validate(plan->workers.count, WORKER_LIMIT, "workers", error) &&
           count_validate(plan->resources.count, RESOURCE_LIMIT, "resources", error) &&
           count_validate(plan->trades.count, TRADE_LIMIT, "trades", error) &&
           count_validate(plan_time_count(plan), TIME_LIMIT, "times", error) &&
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

static bool check_times(struct way work, const struct timebase *base, struct error *error)
{
    bool fits = amount_within_limit(work.amount, base, error);
    for (int i = 0; fits && i < work.time_count; i++) {
        const struct amount amount = work.times[i].amount;
        fits = (!base->dated && !amount.unit) || amount_within_limit(amount, base, error);
    }
    return fits;
}

/* A change of unit or of start date can put out of range what was typed within it. */
static bool check_limits(enum field_owner owner, const void *record, const struct timebase *base,
                         struct error *error)
{
    const struct task *task = record;
    bool fits = true;
    EACH_FIELD (field, owner) {
        const void *value = value_at(field, record);
        switch (field->type) {
        case FIELD_MOMENT:
            fits = !VALUE(struct moment, field, record).kind ||
                   moment_within_limit(VALUE(struct moment, field, record), base, error);
            break;
        case FIELD_AMOUNT:
        case FIELD_WAIT:
        case FIELD_LAG:
            fits = !value_is_given(field, record) ||
                   amount_within_limit(*(const struct amount *)value, base, error);
            break;
        case FIELD_PERIODS:
            fits = check_periods(value, base, error);
            break;
        case FIELD_TIMES:
            fits = check_times(value_work(owner, record), base, error);
            break;
        case FIELD_WAYS:
            for (int i = 0; fits && i < task->way_count; i++) {
                fits = check_limits(OF_WAY, &task->ways[i], base, error);
            }
            break;
        case FIELD_CLOSINGS:
            for (int i = 0; fits && i < task->closing_count; i++) {
                fits = amount_within_limit(task->closings[i].length, base, error);
            }
            break;
        case FIELD_LINKS:
            for (int i = 0; fits && i < task->link_count; i++) {
                fits = check_limits(OF_LINK, &task->links[i], base, error);
            }
            break;
        default:
            break;
        }
        if (!fits) {
            return false;
        }
    }
    return true;
}

static bool check_undated(const struct plan *plan, const struct field *field, struct error *error)
{
    for (int i = 0; field->needs_dates && i < plan_record_count(plan, field->owner); i++) {
        if (plan_gives(plan, field, i)) {
            const char *name = plan_record_name(plan, field->owner, i);
            return name ? fail(error, "the %s of '%s' needs the plan to have a start date",
                               field->key, name)
                        : fail(error, "'%s' needs the plan to have a start date", field->key);
        }
    }
    return true;
}

static bool check_dating(const struct plan *plan, const struct timebase *base, struct error *error)
{
    const struct site *site = plan->site;
    if (base->dated) {
        return base->unit != UNIT_PLAIN ||
               fail(error, "a dated plan's unit is minutes, hours or days, not '%s'", site->unit);
    }
    if (week_is_given(&site->week) || site->holidays.count) {
        return fail(error, "a week and holidays need the plan to have a start date");
    }
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            if (!check_undated(plan, field, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool check_crew_and_site(const struct plan *plan, const struct timebase *base,
                                struct error *error)
{
    static const enum field_owner owners[] = {OF_WORKER, OF_RESOURCE, OF_SITE};
    bool fits = true;
    for (int k = 0; k < COUNT(owners); k++) {
        for (int i = 0; fits && i < plan_record_count(plan, owners[k]); i++) {
            fits = check_limits(owners[k], plan_record(plan, owners[k], i), base, error);
        }
    }
    return fits;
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
    bool instant = false;
    for (int k = 0; task->grows && k < task_way_count(task); k++) {
        const struct way way = task_way(task, k);
        instant |= way.staffing != STAFF_LISTED && !way.amount.value;
        for (int i = 0; i < way.time_count; i++) {
            instant |= !way.times[i].amount.value;
        }
    }
    return !instant ||
           fail_task(error, task, "'%s' has a time of 0, which cannot grow; give it a small time",
                     task->name);
}

bool plan_validate(const struct plan *plan, struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    if (!check_counts(plan, error) || !check_dating(plan, &base, error) ||
        !check_crew_and_site(plan, &base, error) || !members_validate(plan, error)) {
        return false;
    }
    for (int i = 0; i < plan->task_count; i++) {
        const struct task *task = plan->tasks[i];
        if (!base.dated && task->pause == PAUSE_BREAKS) {
            return fail_task(error, task,
                             "'%s' must end the day it starts, so the plan needs a start date",
                             task->name);
        }
        if (!check_limits(OF_TASK, task, &base, error)) {
            return fail_within(error, "in '%s', ", task->name) || point_at(error, task);
        }
        if (!task_validate_crew(plan, task, &base, error)) {
            return point_at(error, task);
        }
        if (!check_progress(plan, task, &base, error) || !check_chances(plan, task, error)) {
            return false;
        }
    }
    int *order = NEW(int, plan->task_count);
    const bool acyclic = plan_order_tasks(plan, order, error);
    free(order);
    return acyclic;
}
