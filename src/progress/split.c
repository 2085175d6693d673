#include "progress/split.h"

#include "base/utf8.h"
#include "plan/copy.h"
#include "plan/edit_ways.h"
#include "progress/record.h"
#include "study/concerns.h"

#include <stdlib.h>
#include <string.h>

enum measure split_measure(const struct task *task)
{
    return task->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME;
}

tick split_length(const struct plan *plan, int task)
{
    const struct timebase base = plan_timebase(plan);
    struct task booked = *plan->tasks[task];
    if (booked.progress.stage != STAGE_WAITING) {
        return amount_ticks(booked.progress.left, &base, WORKING_TIME);
    }
    for (int i = 0; plan->schedule && i < plan->schedule->count; i++) {
        if (plan->schedule->items[i].task == booked.id) {
            booked.progress.worker = plan->schedule->items[i].worker;
            booked.progress.way = MIN(plan->schedule->items[i].way, booked.way_count);
        }
    }
    const tick work = record_expected_work(plan, &booked);
    const struct way way = task_way(&booked, 0);
    return work ? work
                : amount_ticks(way.time_count ? way.times[0].amount : way.amount, &base,
                               split_measure(&booked));
}

/* The worker's last task to start before that time, or -1. */
static int task_before(const struct outcome *outcome, int worker, tick at)
{
    int found = -1;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        const struct slot *slot = &outcome->slots[t];
        if (slot->start < MIN(at, slot->end) && concerns_holder(outcome, t, worker) &&
            (found < 0 || slot->start > outcome->slots[found].start)) {
            found = t;
        }
    }
    return found;
}

tick split_suggest(const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    const struct mode mode = slot_mode(problem, task, slot);
    const int last = slot->worker == NOBODY ? -1 : task_before(outcome, slot->worker, slot->start);
    if (last >= 0 && problem->activities[last].fixity == FIXITY_PINNED) {
        const int earlier = task_before(outcome, slot->worker, outcome->slots[last].start);
        const tick idle_from = MAX(problem->activities[task].earliest.start,
                                   earlier < 0 ? problem->now : outcome->slots[earlier].end);
        const tick idle = calendar_work(mode.calendar, idle_from, outcome->slots[last].start);
        if (idle > 0 && idle < mode.work) {
            return idle;
        }
    }
    return mode.work / 2;
}

/* What one part has of a task. The two round in opposite ways, so that they add up. */
struct share {
    tick part, whole;
    bool is_rest;
};

static int64_t share_of(int64_t value, struct share share)
{
    return (value * share.part + (share.whole - share.is_rest) / 2) / share.whole;
}

static void share_amount(struct amount *amount, enum measure measure, struct share share,
                         const struct timebase *base)
{
    const tick ticks = amount_ticks(*amount, base, measure);
    /* With no time of the lead's to compare, everyone takes as long. */
    const tick shared = share.whole ? MAX(share_of(ticks, share), ticks > 0) : share.part;
    *amount = (measure == CLOCK_TIME ? amount_from_clock_ticks : amount_from_ticks)(shared, base);
}

static void share_times(struct task *task, struct share share, const struct timebase *base)
{
    for (int k = 0; k < task_way_count(task); k++) {
        struct way way = task_way(task, k);
        if (way.staffing != STAFF_LISTED) {
            share_amount(&way.amount, split_measure(task), share, base);
        }
        for (int i = 0; i < way.time_count; i++) {
            share_amount(&way.times[i].amount, WORKING_TIME, share, base);
        }
        task_put_way(task, k, way);
    }
}

static void share_stocks(const struct plan *plan, struct need **needs, int *count,
                         struct share share)
{
    for (int i = *count - 1; i >= 0; i--) {
        const struct need need = (*needs)[i];
        if (plan_member(plan, need.member)->has_stock) {
            needs_set(needs, count, need.member, share_of(need.amount, share));
        }
    }
}

/* Each part chooses its own way, and so must bear its share of what that way costs and uses. */
static void share_waiting(const struct plan *plan, struct task *task, struct share share)
{
    const struct timebase base = plan_timebase(plan);
    share_times(task, share, &base);
    task->grows = share_of(task->grows, share);
    for (int k = 0; k < task->way_count; k++) {
        task->ways[k].cost = share_of(task->ways[k].cost, share);
        share_stocks(plan, &task->ways[k].needs, &task->ways[k].need_count, share);
    }
}

static void add_rest_name(const struct plan *plan, const char *name, struct text *out)
{
    enum { SUFFIX_ROOM = 16 };
    const char *suffix = strstr(name, " (rest");
    char *stem =
        string_trimmed(name, suffix && suffix > name ? (size_t)(suffix - name) : strlen(name));
    const char *end = stem;
    for (int i = 0; *end && i < NAME_LIMIT - SUFFIX_ROOM; i++) {
        utf8_next(&end);
    }
    text_addf(out, "%.*s (rest)", (int)(end - stem), stem);
    for (int number = 2; plan_task_named(plan, text_string(out)) >= 0; number++) {
        text_clear(out);
        text_addf(out, "%.*s (rest %d)", (int)(end - stem), stem, number);
    }
    free(stem);
}

static void keep_links(struct task *task, bool to_finish)
{
    int kept = 0;
    for (int i = 0; i < task->link_count; i++) {
        if (link_to_finish(task->links[i].type) == to_finish) {
            task->links[kept++] = task->links[i];
        }
    }
    task->link_count = kept;
}

static void divide_links(struct plan *plan, struct task *first, struct task *rest)
{
    bool is_tied = first->same_as != 0;
    for (int t = 0; t < plan->task_count; t++) {
        is_tied |= plan->tasks[t]->same_as == first->id;
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            const struct link link = plan->tasks[t]->links[i];
            if (link.task == first->id && link_from_finish(link.type)) {
                plan_change_task(plan, t)->links[i].task = rest->id;
            }
        }
    }
    keep_links(first, false);
    keep_links(rest, true);
    PUSH(rest->links, rest->link_count, (struct link){.task = first->id});
    rest->same_as = is_tied ? first->id : 0;
}

/* The rest is a copy, but for what happens only once. */
static struct task *add_rest(struct plan *plan, int task)
{
    struct task *first = plan_change_task(plan, task);
    struct text name = {0};
    add_rest_name(plan, first->name, &name);
    struct task *rest = copy_insert(plan, task + 1, first, text_string(&name));
    text_free(&name);
    divide_links(plan, first, rest);
    first->due = (struct moment){0};
    first->closing_count = 0;
    rest->not_before = (struct moment){0};
    rest->cost = 0;
    return rest;
}

/* The way's cost is left out: the part that was begun has paid it. */
static void keep_only_way(struct task *task, int index)
{
    if (!task->way_count) {
        return;
    }
    const struct way way = task->ways[index];
    for (int i = 0; i < way.need_count; i++) {
        const int member = way.needs[i].member;
        needs_set(&task->needs, &task->need_count, member, task_need_of(task, index, member));
    }
    task->ways[index].times = NULL;
    task->ways[index].time_count = 0;
    ways_free(task->ways, task->way_count);
    task->ways = NULL;
    task->way_count = task->pin_way = 0;
    free(task->times);
    task_put_way(task, 0, way);
}

static void record_as_stopped(const struct plan *plan, struct task *task)
{
    struct records records = records_of(plan);
    const struct span span = record_span(plan, task);
    const struct calendar *calendar = task->staffing == STAFF_ELAPSED
                                          ? &round_the_clock
                                          : records_calendar(&records, task->progress.worker);
    const tick end = CLAMP(calendar_after(calendar, span.end, 0), span.start, span.end);
    task->progress.stage = STAGE_DONE;
    task->progress.end = moment_from_tick(end, &records.base);
    task->progress.left = (struct amount){0};
    records_free(&records);
}

static void give_time_if_none(struct plan *plan, int task, int worker, tick work)
{
    const struct timebase base = plan_timebase(plan);
    const struct amount time = amount_from_ticks(work, &base);
    if (worker && !task_can_be_led(plan, plan->tasks[task], 0, worker)) {
        ways_set_time(plan, task, 0, worker, &time);
    }
}

static void divide_started(struct plan *plan, int task, struct task *rest, tick kept, tick left)
{
    const struct timebase base = plan_timebase(plan);
    struct task *first = plan_change_task(plan, task);
    const tick expected = record_expected_work(plan, first);
    keep_only_way(rest, record_way(first));
    share_times(rest, (struct share){left - kept, expected, true}, &base);
    if (expected > left - kept) {
        share_times(first, (struct share){expected - (left - kept), expected, false}, &base);
    }
    /* The record overrode these rules, and the rest is known to be needed. */
    rest->pause = PAUSE_ANY;
    rest->change_from = (struct moment){0};
    rest->change_factor = rest->grows = 0;
    rest->pin_worker = rest->pin_worker ? first->progress.worker : 0;
    rest->same_as = first->progress.worker ? rest->same_as : 0;
    string_replace(&rest->only_if, NULL);
    string_replace(&rest->unless, NULL);
    give_time_if_none(plan, task + 1, first->progress.worker, left - kept);
    if (kept) {
        first->progress.left =
            (split_measure(first) == CLOCK_TIME ? amount_from_clock_ticks
                                                : amount_from_ticks)(kept, &base);
    } else {
        record_as_stopped(plan, first);
    }
}

bool split_task(struct plan *plan, int task, tick first, struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    const struct task *own = plan->tasks[task];
    const bool is_started = own->progress.stage == STAGE_STARTED;
    const tick whole = split_length(plan, task);
    if (own->progress.stage == STAGE_DONE || !whole) {
        return fail(error, "'%s' has no work left to divide", own->name);
    }
    if (first >= whole || (!first && !is_started)) {
        return fail(error, "the first part must be %sless than %s",
                    is_started ? "" : "more than nothing and ",
                    length_label(whole, &base, split_measure(own)).text);
    }
    struct task *rest = add_rest(plan, task);
    if (is_started) {
        divide_started(plan, task, rest, first, whole);
    } else {
        share_waiting(plan, plan_change_task(plan, task), (struct share){first, whole, false});
        share_waiting(plan, rest, (struct share){whole - first, whole, true});
    }
    share_stocks(plan, &rest->needs, &rest->need_count, (struct share){0, 1, true});
    return true;
}

tick split_work_before_leave(const struct plan *plan, int worker)
{
    const struct periods *away = &plan_member(plan, worker)->away;
    struct records records = records_of(plan);
    const tick now = moment_tick(plan->site->now, &records.base, DAY_START);
    tick work = TICK_NEVER;
    for (int i = 0; i < away->count; i++) {
        const struct span leave = period_span(away->items[i], &records.base);
        const tick from = MAX(leave.start, now);
        if (calendar_work(records_calendar(&records, 0), from, leave.end) > 0) {
            work = MIN(work, calendar_work(records_calendar(&records, worker), now, from));
        }
    }
    records_free(&records);
    return work;
}

bool split_hand_over(struct plan *plan, struct handover handover, struct error *error)
{
    const int lead = plan->tasks[handover.task]->progress.worker;
    const tick work = split_length(plan, handover.task) - handover.kept;
    if (!split_task(plan, handover.task, handover.kept, error)) {
        return false;
    }
    struct task *rest = plan_change_task(plan, handover.task + 1);
    if (handover.from == lead) {
        rest->same_as = 0;
        rest->pin_worker = handover.to;
        needs_set(&rest->needs, &rest->need_count, lead, 0);
        give_time_if_none(plan, handover.task + 1, handover.to, work);
    } else {
        /* A helper from a trade is chosen afresh, as for any task that has not begun. */
        rest->pin_worker = lead;
        if (handover.to && task_needs(rest, handover.from)) {
            needs_set(&rest->needs, &rest->need_count, handover.from, 0);
            needs_set(&rest->needs, &rest->need_count, handover.to, DECIMAL_ONE);
        }
    }
    return true;
}
