/*
 * On every date that is special to either, compares the hours that the file has with those that the
 * plan gives so far. What the file lacks is time off, and what the plan lacks is extra. Spans here
 * are minutes since 1970.
 */
#include "io/project/working_days.h"

#include "base/memory.h"
#include "schedule/spans.h"

#include <string.h>

static void add_hours(struct spans *spans, int64_t day, const struct day_hours *hours)
{
    for (int i = 0; i < hours->count; i++) {
        spans_add(spans, (struct span){day * DAY + hours->shifts[i].from,
                                       day * DAY + hours->shifts[i].to});
    }
}

/* What a bare date in `extra` stands for. */
static const struct day_hours *week_first_hours(const struct week *week)
{
    int first = 0;
    while (first + 1 < WEEK_DAYS && !week->days[first].count) {
        first++;
    }
    return &week->days[first];
}

bool working_days_week(const struct working_days *days, struct week *week)
{
    struct spans worked = {0};
    bool fits = true;
    for (int day = -1; day < WEEK_DAYS; day++) {
        add_hours(&worked, day, &days->week.days[(day + WEEK_DAYS) % WEEK_DAYS]);
    }
    spans_merge(&worked);
    *week = (struct week){0};
    for (int day = 0; day < WEEK_DAYS; day++) {
        struct day_hours *hours = &week->days[day];
        for (int i = 0; fits && i < worked.count; i++) {
            const tick from = MAX(worked.items[i].start - (tick)day * DAY, 0);
            const tick to = MIN(worked.items[i].end - (tick)day * DAY, DAY);
            fits = to <= from || hours->count < DAY_SHIFT_LIMIT;
            if (fits && to > from) {
                hours->shifts[hours->count++] = (struct shift){(int16_t)from, (int16_t)to};
            }
        }
    }
    spans_free(&worked);
    return fits;
}

bool working_days_equal(const struct working_days *a, const struct working_days *b)
{
    bool same = a->special_count == b->special_count && !memcmp(&a->week, &b->week, sizeof a->week);
    for (int i = 0; same && i < a->special_count; i++) {
        same = a->specials[i].day == b->specials[i].day &&
               !memcmp(a->specials[i].hours, b->specials[i].hours, sizeof(struct day_hours));
    }
    return same;
}

static struct span whole_days(struct span span)
{
    return (struct span){date_day_of(span.start) * DAY, (date_day_of(span.end - 1) + 1) * DAY};
}

/* Adds the periods to `spans`, and the dates that they touch to `dates`. */
static void add_periods(const struct periods *periods, const struct week *extra_week,
                        struct spans *spans, struct spans *dates)
{
    const struct timebase since_1970 = {.dated = true};
    for (int i = 0; i < periods->count; i++) {
        const struct span span = period_span(periods->items[i], &since_1970);
        spans_add(dates, whole_days(span));
        if (!extra_week || periods->items[i].from.kind != MOMENT_DATE) {
            spans_add(spans, span);
            continue;
        }
        for (int64_t day = date_day_of(span.start); day * DAY < span.end; day++) {
            add_hours(spans, day, week_first_hours(extra_week));
        }
    }
    spans_merge(spans);
}

struct comparison {
    struct spans dates;
    struct spans worked, off, extra;
    struct spans rest_days; /* special, with no hours of their own */
};

static void find_worked(const struct working_days *days, struct comparison *found)
{
    int next = 0;
    for (int i = 0; i < found->dates.count; i++) {
        const struct span dates = found->dates.items[i];
        for (int64_t day = date_day_of(dates.start) - 1; day * DAY < dates.end; day++) {
            while (next < days->special_count && days->specials[next].day < day) {
                next++;
            }
            const bool special = next < days->special_count && days->specials[next].day == day;
            add_hours(&found->worked, day,
                      special ? days->specials[next].hours : &days->week.days[date_weekday(day)]);
        }
    }
    spans_intersect(&found->worked, &found->dates);
}

static struct comparison compare(const struct working_days *days, const struct plan *plan,
                                 const struct member *worker)
{
    const struct week *week = plan_week(plan, worker);
    struct comparison found = {0};
    struct spans holidays = {0};
    struct spans given = {0};
    add_periods(&plan->site->holidays, NULL, &holidays, &found.dates);
    for (int i = 0; i < days->special_count; i++) {
        const tick midnight = days->specials[i].day * DAY;
        /* A night shift, kept or lost, reaches into the next day. */
        spans_add(&found.dates, (struct span){midnight, midnight + (tick)2 * DAY});
        if (!days->specials[i].hours->count) {
            spans_add(&found.rest_days, (struct span){midnight, midnight + DAY});
        }
    }
    if (worker && !week_is_given(&worker->week)) {
        add_periods(&plan->site->extra, week, &given, &found.dates);
    }
    spans_merge(&found.dates);
    spans_subtract(&found.rest_days, &holidays);
    find_worked(days, &found);
    for (int i = 0; i < found.dates.count; i++) {
        const struct span dates = found.dates.items[i];
        for (int64_t day = date_day_of(dates.start); day * DAY < dates.end; day++) {
            add_hours(&found.off, day, &week->days[date_weekday(day)]);
        }
    }
    spans_subtract(&found.off, &holidays);
    for (int i = 0; i < given.count; i++) {
        spans_add(&found.off, given.items[i]);
    }
    spans_merge(&found.off);
    found.extra = (struct spans){COPY(found.worked.items, found.worked.count), found.worked.count};
    spans_subtract(&found.extra, &found.off);
    spans_subtract(&found.off, &found.worked);
    spans_free(&holidays);
    spans_free(&given);
    return found;
}

/* The spans that reach into `period`, borrowed and uncut. */
static struct spans spans_in(const struct spans *spans, struct span period)
{
    int first = 0;
    for (int beyond = spans->count; first < beyond;) {
        const int middle = (first + beyond) / 2;
        if (spans->items[middle].end <= period.start) {
            first = middle + 1;
        } else {
            beyond = middle;
        }
    }
    int count = 0;
    while (first + count < spans->count && spans->items[first + count].start < period.end) {
        count++;
    }
    return (struct spans){count ? spans->items + first : NULL, count};
}

static void add_times(struct periods *periods, struct span span)
{
    PUSH(periods->items, periods->count,
         (struct period){{MOMENT_DATE_TIME, UNIT_PLAIN, span.start},
                         {MOMENT_DATE_TIME, UNIT_PLAIN, span.end}});
}

static void add_date(struct periods *periods, tick midnight)
{
    const struct moment date = {MOMENT_DATE, UNIT_PLAIN, midnight};
    struct moment *last = periods->count ? &periods->items[periods->count - 1].to : NULL;
    if (last && last->kind == MOMENT_DATE && last->value == midnight - DAY) {
        *last = date;
    } else {
        PUSH(periods->items, periods->count, (struct period){date, date});
    }
}

static void give_time_off(const struct comparison *found, struct span day, struct periods *periods)
{
    const struct spans off = spans_in(&found->off, day);
    if (!spans_in(&found->worked, day).count) {
        if (off.count || spans_in(&found->rest_days, day).count) {
            add_date(periods, day.start);
        }
        return;
    }
    for (int i = 0; i < off.count; i++) {
        struct span span = {MAX(off.items[i].start, day.start), off.items[i].end};
        while (i + 1 < off.count &&
               !spans_in(&found->worked, (struct span){span.end, off.items[i + 1].start}).count) {
            span.end = off.items[++i].end;
        }
        add_times(periods, (struct span){span.start, MIN(span.end, day.end)});
    }
}

static void give_extra(const struct comparison *found, struct span day, const struct week *week,
                       struct periods *periods)
{
    const struct spans extra = spans_in(&found->extra, day);
    const struct day_hours *usual = week_first_hours(week);
    bool is_usual = extra.count && extra.count == usual->count;
    for (int i = 0; is_usual && i < extra.count; i++) {
        is_usual = extra.items[i].start == day.start + usual->shifts[i].from &&
                   extra.items[i].end == day.start + usual->shifts[i].to;
    }
    if (is_usual) {
        add_date(periods, day.start);
    }
    for (int i = 0; !is_usual && i < extra.count; i++) {
        add_times(periods, (struct span){MAX(extra.items[i].start, day.start),
                                         MIN(extra.items[i].end, day.end)});
    }
}

void working_days_give(const struct working_days *days, struct plan *plan, struct member *worker)
{
    struct comparison found = compare(days, plan, worker);
    struct site *site = plan_change_site(plan);
    for (int i = 0; i < found.dates.count; i++) {
        for (tick at = found.dates.items[i].start; at < found.dates.items[i].end; at += DAY) {
            const struct span day = {at, at + DAY};
            give_time_off(&found, day, worker ? &worker->away : &site->holidays);
            give_extra(&found, day, plan_week(plan, worker),
                       worker ? &worker->extra : &site->extra);
        }
    }
    spans_free(&found.dates);
    spans_free(&found.worked);
    spans_free(&found.off);
    spans_free(&found.extra);
    spans_free(&found.rest_days);
}
