#include "news/notices.h"

#include "news/lineage.h"
#include "plan/chance.h"
#include "plan/issued.h"

#include <stdlib.h>

struct finder {
    const struct notices *notices;
    const struct plan *plan;
    tick now;
    struct notice *by_id;
};

struct span notices_span(const struct notices *notices, const struct booking *row)
{
    const struct timebase *base = &notices->outcome->problem->base;
    return (struct span){moment_tick(row->start, base, DAY_START),
                         moment_tick(row->end, base, DAY_END)};
}

static enum stage stage_of(const struct finder *finder, int task)
{
    const int index = plan_task_index(finder->plan, task);
    return index < 0 ? STAGE_WAITING : finder->plan->tasks[index]->progress.stage;
}

/* A task of length 0 asks nothing of anyone. */
static bool employs(const struct finder *finder, const struct booking *row, int worker)
{
    if (!booking_has_worker(row, worker)) {
        return false;
    }
    const struct span span = notices_span(finder->notices, row);
    return span.end > span.start;
}

/* When a task under way began is history, and who else is on it changes nobody's own days. */
static bool has_moved(const struct finder *finder, const struct news *news, int worker)
{
    const struct span was = notices_span(finder->notices, news->before);
    const struct span is = notices_span(finder->notices, news->after);
    const bool started = stage_of(finder, news->task) == STAGE_STARTED;
    if (started) {
        return was.end != is.end && MAX(was.end, is.end) > finder->now;
    }
    return was.start != is.start || was.end != is.end || news->before->way != news->after->way ||
           (news->before->worker == worker) != (news->after->worker == worker);
}

/* False if there is nothing in it for this worker. */
static bool judge(const struct finder *finder, int worker, struct news *news)
{
    const bool was_on = news->before && employs(finder, news->before, worker);
    const bool is_on = news->after && employs(finder, news->after, worker);
    const struct span was =
        was_on ? notices_span(finder->notices, news->before) : (struct span){TICK_NEVER, 0};
    const int index = plan_task_index(finder->plan, news->task);
    news->at =
        MIN(was.start, is_on ? notices_span(finder->notices, news->after).start : TICK_NEVER);
    if (!was_on || (news->rest && employs(finder, news->rest, worker))) {
        news->rest = NULL;
    }
    if (!news->after || !task_is_assumed(finder->plan, finder->plan->tasks[index])) {
        news->kind = NEWS_CANCELLED;
        return was_on && was.end > finder->now;
    }
    if (stage_of(finder, news->task) == STAGE_DONE) {
        news->kind = news->rest ? NEWS_HANDED : NEWS_DONE;
        return news->rest || (was_on && !is_on && was.end > finder->now);
    }
    news->kind = !was_on ? NEWS_GIVEN : is_on ? NEWS_MOVED : NEWS_TAKEN;
    return was_on != is_on || (was_on && is_on && (news->rest || has_moved(finder, news, worker)));
}

static void offer(const struct finder *finder, int worker, struct news news)
{
    struct notice *notice = &finder->by_id[worker];
    const bool heard = notice->count && notice->items[notice->count - 1].task == news.task;
    if (worker && !heard && judge(finder, worker, &news)) {
        PUSH(notice->items, notice->count, news);
    }
}

static void spread(const struct finder *finder, struct news news)
{
    const struct booking *const rows[] = {news.before, news.after};
    for (int r = 0; r < COUNT(rows); r++) {
        for (int i = -1; rows[r] && i < rows[r]->helpers.count; i++) {
            offer(finder, i < 0 ? rows[r]->worker : rows[r]->helpers.ids[i], news);
        }
    }
}

static void compare_rows(const struct finder *finder)
{
    const struct plan *plan = finder->plan;
    const struct bookings *issued = finder->notices->issued;
    const struct booking *current = finder->notices->current->items;
    struct news *all = NEW(struct news, plan->task_count);
    int *origins = lineage_find(finder->notices->outcome->problem, issued);
    for (const struct booking *row = issued->items; row < issued->items + issued->count; row++) {
        const int task = plan_task_index(plan, row->task);
        if (task >= 0) {
            all[task].before = row;
        } else {
            spread(finder, (struct news){.task = row->task, .before = row});
        }
    }
    for (int t = 0; t < plan->task_count; t++) {
        all[t].task = current[t].task;
        all[t].after = &current[t];
        if (origins[t] >= 0) {
            all[t].whole = all[origins[t]].before;
            if (plan->tasks[t]->progress.stage != STAGE_DONE) {
                all[origins[t]].rest = &current[t];
            }
        }
    }
    for (int t = 0; t < plan->task_count; t++) {
        spread(finder, all[t]);
    }
    free(origins);
    free(all);
}

static int compare_news(const void *first, const void *second)
{
    const struct news *a = first;
    const struct news *b = second;
    return a->at != b->at ? (a->at > b->at) - (a->at < b->at) : a->task - b->task;
}

static void collect(struct notices *notices, const struct members *members, struct notice *by_id)
{
    for (int i = 0; i < members->count; i++) {
        struct notice notice = by_id[members->items[i]->id];
        if (notice.count) {
            notice.worker = members->items[i]->id;
            qsort(notice.items, (size_t)notice.count, sizeof *notice.items, compare_news);
            PUSH(notices->items, notices->count, notice);
        }
    }
}

/* A task with a date of its own and no lead is booked with someone outside the crew. */
static void collect_appointments(const struct finder *finder, struct notices *notices)
{
    for (int i = 0; i < notices->issued->count; i++) {
        const struct booking *before = &notices->issued->items[i];
        const int index = plan_task_index(finder->plan, before->task);
        if (index < 0) {
            continue;
        }
        const struct task *task = finder->plan->tasks[index];
        const struct booking *after = &notices->current->items[index];
        const tick was = notices_span(notices, before).start;
        const tick is = notices_span(notices, after).start;
        const bool is_wanted = task_is_assumed(finder->plan, task);
        if (after->worker || task->progress.stage != STAGE_WAITING ||
            !(task->pin_start.kind || task->not_before.kind) ||
            (is_wanted ? was == is : notices_span(notices, before).end <= MAX(was, finder->now))) {
            continue;
        }
        struct notice notice = {.worker = task->id, .is_appointment = true};
        PUSH(notice.items, notice.count,
             (struct news){.kind = is_wanted ? NEWS_MOVED : NEWS_CANCELLED,
                           .task = task->id,
                           .before = before,
                           .after = after,
                           .at = is_wanted ? MIN(was, is) : was});
        PUSH(notices->items, notices->count, notice);
    }
}

struct notices notices_find(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const struct plan *plan = problem->plan;
    struct notices notices = {.outcome = outcome};
    if (!plan_is_issued(plan)) {
        return notices;
    }
    struct bookings *current = schedule_to_bookings(problem, outcome->slots);
    for (int i = 0; i < current->count; i++) {
        current->items[i] = booking_with_named(plan, current->items[i]);
    }
    notices.current = current;
    notices.issued = issued_rows(plan);
    const struct finder finder = {&notices, plan, problem->now, NEW(struct notice, plan->id_count)};
    compare_rows(&finder);
    collect(&notices, &plan->workers, finder.by_id);
    collect(&notices, &plan->former, finder.by_id);
    collect_appointments(&finder, &notices);
    free(finder.by_id);
    return notices;
}

void notices_free(struct notices *notices)
{
    for (int i = 0; i < notices->count; i++) {
        free(notices->items[i].items);
    }
    free(notices->items);
    bookings_replace(&notices->issued, NULL);
    bookings_replace(&notices->current, NULL);
    *notices = (struct notices){0};
}
