/*
 * The forward pass of the critical path method, by links and calendars alone: people are never
 * short. Where a task differs from the file, those after it follow the file's dates for it, so that
 * a difference is reported once, at its cause. Dates are compared by the day, since a file's
 * working hours are often not known.
 */
#include "io/outline/dates.h"

#include "io/outline/row_list.h"
#include "plan/validate.h"
#include "schedule/calendar_cache.h"

#include <stdlib.h>

enum difference { KEPT_UNLINKED, KEPT_LINKED, FLOATING, OVERLAPPING, DAY_OFF, LENGTH, DIFFERENCES };

struct pass {
    struct outline *outline;
    struct timebase base;
    struct calendar_cache *calendars;
    const struct calendar *site;
    struct span *spans;
    struct row_list found[DIFFERENCES];
};

/* One task, and what the file says of it. */
struct entry {
    int index;
    const struct task *task;
    const struct calendar *calendar;
    tick work;
    bool has_start, has_finish;
    tick start, finish;
};

static const struct calendar *calendar_of(const struct pass *pass, const struct task *task)
{
    if (task->staffing == STAFF_ELAPSED) {
        return &round_the_clock;
    }
    const struct plan *plan = pass->outline->plan;
    int *workers = NEW(int, task->need_count + 1);
    int count = 0;
    for (int i = task->time_count == 1 ? -1 : 0; i < task->need_count; i++) {
        workers[count] = plan_member_index(plan, &plan->workers,
                                           i < 0 ? task->times[0].worker : task->needs[i].member);
        count += workers[count] >= 0;
    }
    const struct calendar *calendar =
        count ? calendar_cache_get(pass->calendars, workers, count) : NULL;
    free(workers);
    return calendar && calendar_ever_works(calendar) ? calendar : pass->site;
}

static bool is_usable(const struct pass *pass, struct moment moment)
{
    struct error unused;
    return pass->base.dated && moment.kind >= MOMENT_DATE &&
           moment_within_limit(moment, &pass->base, &unused);
}

static struct entry entry_at(const struct pass *pass, int index)
{
    const struct task *task = pass->outline->plan->tasks[index];
    const struct outline_row *row = &pass->outline->rows[index];
    const struct way way = task_way(task, 0);
    return (struct entry){
        .index = index,
        .task = task,
        .calendar = calendar_of(pass, task),
        .work = amount_ticks(way.time_count ? way.times[0].amount : way.amount, &pass->base,
                             task->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME),
        .has_start = is_usable(pass, row->start),
        .has_finish = is_usable(pass, row->finish),
        .start = moment_tick(row->start, &pass->base, DAY_START),
        .finish = moment_tick(row->finish, &pass->base, DAY_END)};
}

/* The least start and the least end that a task's links allow. */
static struct span follow_links(const struct pass *pass, const struct task *task)
{
    struct span ready = {-DATED_LIMIT, -DATED_LIMIT};
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const struct span other = pass->spans[plan_task_index(pass->outline->plan, link->task)];
        tick at = link_from_finish(link->type) ? other.end : other.start;
        if (link->gap == GAP_WAIT) {
            at += amount_ticks(link->amount, &pass->base, CLOCK_TIME);
        } else if (link->gap == GAP_LAG && link->amount.value) {
            at = calendar_after(pass->site, at,
                                amount_ticks(link->amount, &pass->base, WORKING_TIME));
        }
        tick *limit = link_to_finish(link->type) ? &ready.end : &ready.start;
        *limit = MAX(*limit, pass->base.dated ? MIN(at, FAR_FUTURE) : at);
    }
    return ready;
}

static struct span place(const struct entry *entry, struct span ready)
{
    const struct calendar *calendar = entry->calendar;
    if (!entry->work) {
        return (struct span){MAX(ready.start, ready.end), MAX(ready.start, ready.end)};
    }
    const tick count = MAX(calendar_count(calendar, ready.start),
                           calendar_count(calendar, ready.end) - entry->work);
    return (struct span){calendar_instant(calendar, count),
                         calendar_reach(calendar, count + entry->work)};
}

static struct span place_from(const struct entry *entry, tick start)
{
    return place(entry, (struct span){start, start});
}

static struct span place_within_limits(const struct pass *pass, const struct entry *entry,
                                       struct span ready)
{
    const struct site *site = pass->outline->plan->site;
    const struct moment limits[] = {site->start, site->now, entry->task->not_before,
                                    entry->task->pin_start};
    ready.start = MAX(ready.start, 0);
    for (int i = 0; i < COUNT(limits); i++) {
        if (limits[i].kind) {
            ready.start = MAX(ready.start, moment_tick(limits[i], &pass->base, DAY_START));
        }
    }
    return place(entry, ready);
}

static tick midnight_before(tick at)
{
    return date_day_of(at) * DAY;
}

static struct label day_label(const struct pass *pass, tick at)
{
    const struct date date = date_from_days(date_day_of(pass->base.origin + at));
    return label_of("%d %s", date.day, date_month_name(date.month).text);
}

static void note_start(struct pass *pass, enum difference difference, const struct entry *entry,
                       tick instead)
{
    row_list_add(
        &pass->found[difference], entry->task->at, entry->task->name,
        label_of("%s against %s", day_label(pass, entry->start).text, day_label(pass, instead).text)
            .text);
}

static bool starts_late(const struct pass *pass, const struct entry *entry, struct span laid)
{
    const tick day = midnight_before(entry->start);
    if (entry->task->link_count) {
        /* A milestone on Friday evening is often dated Monday. */
        const bool by_clock = entry->task->staffing == STAFF_ELAPSED;
        return calendar_work(by_clock ? pass->site : entry->calendar, laid.start, day) > 0;
    }
    return entry->work ? calendar_work(entry->calendar, laid.start, entry->start) > 0
                       : day > laid.start;
}

/* With nothing to explain a late start, the date itself is what its owner wants. */
static struct span keep_start(struct pass *pass, const struct entry *entry, struct span ready,
                              struct span laid)
{
    struct moment start = pass->outline->rows[entry->index].start;
    /* A time of day from other working hours than ours would push the end into the next day. */
    if (entry->has_finish &&
        date_day_of(place_from(entry, entry->start).end - 1) > date_day_of(entry->finish - 1)) {
        start = (struct moment){MOMENT_DATE, UNIT_PLAIN, midnight_before(start.value)};
    }
    if (moment_tick(start, &pass->base, DAY_START) <= laid.start) {
        return laid;
    }
    note_start(pass, entry->task->link_count ? KEPT_LINKED : KEPT_UNLINKED, entry, laid.start);
    struct entry kept = *entry;
    struct task *task = plan_change_task(pass->outline->plan, entry->index);
    task->not_before = start;
    kept.task = task;
    return place_within_limits(pass, &kept, ready);
}

static struct span compare_start(struct pass *pass, const struct entry *entry, struct span ready)
{
    const struct task *task = entry->task;
    const struct span laid = place_within_limits(pass, entry, ready);
    if (!entry->has_start || task->pin_start.kind) {
        return laid;
    }
    const struct span own = place_from(entry, entry->start);
    if (starts_late(pass, entry, laid)) {
        if (!pass->outline->rows[entry->index].floats && !task->not_before.kind) {
            return keep_start(pass, entry, ready, laid);
        }
        /* Waiting for people explains it, and a stored schedule shows it. */
        const bool stored = pass->outline->plan->schedule && (task->time_count || task->need_count);
        if (!stored && date_day_of(entry->start) > date_day_of(laid.start)) {
            note_start(pass, FLOATING, entry, laid.start);
        }
        return own;
    }
    const bool by_clock = !entry->work || task->staffing == STAFF_ELAPSED;
    const tick linked = place(entry, ready).start - by_clock;
    if (date_day_of(linked) > date_day_of(own.start)) {
        note_start(pass, OVERLAPPING, entry, linked);
    } else if (date_day_of(own.start) > date_day_of(entry->start) && !task->link_count &&
               entry->start > 0) {
        note_start(pass, DAY_OFF, entry, own.start);
    }
    return date_day_of(own.start) < date_day_of(laid.start - by_clock) ? own : laid;
}

static bool has_one_length(const struct task *task)
{
    return !task->way_count && task->time_count <= 1 && task->pause == PAUSE_ANY && !task->grows &&
           !task->change_from.kind;
}

static struct span compare_length(struct pass *pass, const struct entry *entry, struct span laid)
{
    if (!entry->has_start || !entry->has_finish || entry->finish < entry->start) {
        return laid;
    }
    const bool by_clock = entry->task->staffing == STAFF_ELAPSED;
    const tick leeway = !entry->work || by_clock ? DAY : 0;
    const tick last_day =
        midnight_before(MAX(laid.end - 1, entry->work ? laid.start : entry->start));
    const bool longer = entry->work && last_day - leeway > entry->finish - 1;
    const bool shorter = calendar_work(entry->calendar, last_day + DAY + leeway, entry->finish) > 0;
    if (!longer && !shorter) {
        return laid;
    }
    const enum measure measure = by_clock ? CLOCK_TIME : WORKING_TIME;
    const tick between = calendar_work(entry->calendar, entry->start, entry->finish);
    if (has_one_length(entry->task) && between != entry->work) {
        row_list_add(
            &pass->found[LENGTH], entry->task->at, entry->task->name,
            label_of("%s, but %s to %s is %s", length_label(entry->work, &pass->base, measure).text,
                     day_label(pass, entry->start).text, day_label(pass, entry->finish - 1).text,
                     length_label(between, &pass->base, measure).text)
                .text);
    }
    const tick end = calendar_after(entry->calendar, entry->start, between);
    return (struct span){laid.start, MAX(laid.start, end)};
}

static struct span recorded_span(const struct pass *pass, const struct entry *entry)
{
    const struct progress *progress = &entry->task->progress;
    const tick start = moment_tick(progress->start, &pass->base, DAY_START);
    if (progress->stage == STAGE_DONE) {
        const tick end = moment_tick(progress->end, &pass->base, DAY_END);
        const tick worked = calendar_reach(entry->calendar, calendar_count(entry->calendar, end));
        return (struct span){start, MAX(start, worked)};
    }
    const tick now = moment_tick(pass->outline->plan->site->now, &pass->base, DAY_START);
    const tick left = amount_ticks(progress->left, &pass->base, WORKING_TIME);
    return (struct span){start, calendar_after(entry->calendar, now, left)};
}

static void report(struct pass *pass, enum difference difference)
{
    struct import *import = pass->outline->import;
    struct row_list *found = &pass->found[difference];
    const struct label tasks = label_count(found->count, "task");
    const char *list = row_list_text(found);
    switch (difference) {
    case KEPT_UNLINKED:
        import_tell(import, "kept the late start of %s that no link explains, as not_before",
                    tasks.text);
        break;
    case KEPT_LINKED:
        import_tell(import, "kept as not_before the start of %s, later than the links need: %s",
                    tasks.text, list);
        break;
    case FLOATING:
        import_tell(import, "the links let %s start sooner than the file says: %s", tasks.text,
                    list);
        break;
    case OVERLAPPING:
        import_omit(import, found->first, "the start of %s, sooner than the links allow: %s",
                    tasks.text, list);
        break;
    case DAY_OFF:
        import_omit(import, found->first, "the start of %s, which is outside working time: %s",
                    tasks.text, list);
        break;
    default:
        import_omit(import, found->first,
                    "the finish of %s, where the duration is kept though the dates differ: %s",
                    tasks.text, list);
    }
}

struct span *outline_check_dates(struct outline *outline)
{
    const struct plan *plan = outline->plan;
    struct pass pass = {.outline = outline,
                        .base = plan_timebase(plan),
                        .calendars = calendar_cache_new(plan),
                        .spans = NEW(struct span, plan->task_count)};
    pass.site = calendar_cache_get(pass.calendars, NULL, 0);
    int *order = NEW(int, plan->task_count);
    const bool ordered = pass.site && plan_order_tasks(plan, order, outline->error);
    for (int i = 0; ordered && i < plan->task_count; i++) {
        const struct entry entry = entry_at(&pass, order[i]);
        pass.spans[entry.index] =
            entry.task->progress.stage
                ? recorded_span(&pass, &entry)
                : compare_length(&pass, &entry,
                                 compare_start(&pass, &entry, follow_links(&pass, entry.task)));
    }
    for (int difference = 0; difference < DIFFERENCES; difference++) {
        if (pass.found[difference].count) {
            report(&pass, (enum difference)difference);
        }
        row_list_free(&pass.found[difference]);
    }
    free(order);
    calendar_cache_free(pass.calendars);
    return pass.spans;
}
