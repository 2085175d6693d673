/*
 * Everything rests on the working minutes up to a moment, which never fall as it moves on: whole
 * weeks by multiplying, and changed days by their running total. Its inverse is found by bisection.
 */
#include "io/outline/workdays.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

bool hours_add_shift(struct day_hours *hours, int from, int to)
{
    struct shift joined[DAY_SHIFT_LIMIT + 1];
    int count = 0;
    int next = 0;
    while (next < hours->count && hours->shifts[next].to < from) {
        joined[count++] = hours->shifts[next++];
    }
    for (; next < hours->count && hours->shifts[next].from <= to; next++) {
        from = MIN(from, hours->shifts[next].from);
        to = MAX(to, hours->shifts[next].to);
    }
    joined[count++] = (struct shift){(int16_t)from, (int16_t)to};
    while (next < hours->count) {
        joined[count++] = hours->shifts[next++];
    }
    if (count > DAY_SHIFT_LIMIT) {
        return false;
    }
    *hours = (struct day_hours){.count = count};
    memcpy(hours->shifts, joined, (size_t)count * sizeof *joined);
    return true;
}

static int length_before(const struct day_hours *hours, int minute)
{
    int length = 0;
    for (int i = 0; i < hours->count; i++) {
        length += MAX(MIN(hours->shifts[i].to, minute) - hours->shifts[i].from, 0);
    }
    return length;
}

int hours_length(const struct day_hours *hours)
{
    return length_before(hours, DAY);
}

static const struct day_hours *usual_hours(const struct workdays *calendar, int64_t day)
{
    return &calendar->week.days[date_weekday(day)];
}

void workdays_change(struct workdays *calendar, int64_t day, const struct day_hours *hours)
{
    PUSH(calendar->changes, calendar->change_count, (struct changed_day){day, *hours, 0});
}

void workdays_settle(struct workdays *calendar)
{
    const int count = calendar->change_count;
    struct keyed *order = NEW(struct keyed, count);
    for (int i = 0; i < count; i++) {
        order[i] = (struct keyed){calendar->changes[i].day, 0, i};
    }
    sort_keyed(order, count);
    struct changed_day *settled = NEW(struct changed_day, count);
    int64_t gained = 0;
    calendar->change_count = 0;
    for (int i = 0; i < count; i++) {
        struct changed_day change = calendar->changes[order[i].item];
        if (i + 1 == count || order[i + 1].key != change.day) {
            gained += hours_length(&change.hours) - hours_length(usual_hours(calendar, change.day));
            change.gained = gained;
            settled[calendar->change_count++] = change;
        }
    }
    free(calendar->changes);
    calendar->changes = settled;
    free(order);
}

void workdays_free(struct workdays *calendar)
{
    free(calendar->changes);
    *calendar = (struct workdays){0};
}

static int changes_before(const struct workdays *calendar, int64_t day)
{
    int low = 0;
    for (int high = calendar->change_count; low < high;) {
        const int middle = low + (high - low) / 2;
        if (calendar->changes[middle].day < day) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const struct day_hours *workdays_hours(const struct workdays *calendar, int64_t day)
{
    const int index = changes_before(calendar, day);
    return index < calendar->change_count && calendar->changes[index].day == day
               ? &calendar->changes[index].hours
               : usual_hours(calendar, day);
}

static int64_t worked_by(const struct workdays *calendar, int64_t minute)
{
    const int64_t day = date_day_of(minute);
    const int weekday = date_weekday(day);
    const int64_t weeks = divide_down(day - weekday, WEEK_DAYS);
    const int changes = changes_before(calendar, day);
    int64_t worked = changes ? calendar->changes[changes - 1].gained : 0;
    for (int i = 0; i < WEEK_DAYS; i++) {
        worked += (weeks + (i < weekday)) * hours_length(&calendar->week.days[i]);
    }
    return worked + length_before(workdays_hours(calendar, day), date_time_of(minute));
}

int64_t workdays_between(const struct workdays *calendar, int64_t from, int64_t to)
{
    return worked_by(calendar, to) - worked_by(calendar, from);
}

/* The first minute from `low` to `high` by which so much is worked, or else `high`. */
static int64_t first_reaching(const struct workdays *calendar, int64_t worked, int64_t low,
                              int64_t high)
{
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (worked_by(calendar, middle) < worked) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

int64_t workdays_end(const struct workdays *calendar, int64_t start, int64_t work)
{
    return first_reaching(calendar, worked_by(calendar, start) + work, start, start + DATED_LIMIT);
}

int64_t workdays_start(const struct workdays *calendar, int64_t end, int64_t work)
{
    return first_reaching(calendar, worked_by(calendar, end) - work + 1, end - DATED_LIMIT,
                          end + 1) -
           1;
}

static bool same_hours(const struct day_hours *a, const struct day_hours *b)
{
    return a->count == b->count &&
           memcmp(a->shifts, b->shifts, (size_t)a->count * sizeof *a->shifts) == 0;
}

static bool same_week(const struct week *a, const struct week *b)
{
    bool same = true;
    for (int i = 0; i < WEEK_DAYS; i++) {
        same &= same_hours(&a->days[i], &b->days[i]);
    }
    return same;
}

/* The first day from this one on that either changes. */
static int64_t next_change(const struct workdays *a, const struct workdays *b, int64_t day)
{
    const int in_a = changes_before(a, day);
    const int in_b = changes_before(b, day);
    return MIN(in_a < a->change_count ? a->changes[in_a].day : INT64_MAX,
               in_b < b->change_count ? b->changes[in_b].day : INT64_MAX);
}

bool workdays_agree(const struct workdays *a, const struct workdays *b, int64_t first, int64_t last)
{
    bool agree = same_week(&a->week, &b->week);
    for (int64_t day = next_change(a, b, first); agree && day <= last;
         day = next_change(a, b, day + 1)) {
        agree = same_hours(workdays_hours(a, day), workdays_hours(b, day));
    }
    return agree;
}

/* Adds the hours of that day which are in `hours` but not in `less`. */
static void add_difference(struct periods *periods, int64_t day, const struct day_hours *hours,
                           const struct day_hours *less)
{
    for (int i = 0; i < hours->count; i++) {
        int from = hours->shifts[i].from;
        for (int k = 0; k <= less->count; k++) {
            const int to = MIN(hours->shifts[i].to, k < less->count ? less->shifts[k].from : DAY);
            if (from < to) {
                PUSH(periods->items, periods->count,
                     (struct period){moment_of_minute(day * DAY + from),
                                     moment_of_minute(day * DAY + to)});
            }
            from = k < less->count ? MAX(from, less->shifts[k].to) : from;
        }
    }
}

static void add_whole_day(struct periods *periods, int64_t day)
{
    struct period *last = periods->count ? &periods->items[periods->count - 1] : NULL;
    if (last && last->to.kind == MOMENT_DATE && last->to.value == (day - 1) * DAY) {
        last->to = moment_of_day(day);
    } else {
        PUSH(periods->items, periods->count,
             (struct period){moment_of_day(day), moment_of_day(day)});
    }
}

static void add_change(struct periods *off, struct periods *extra, int64_t day,
                       const struct day_hours *usual, const struct day_hours *actual)
{
    if (usual->count && !actual->count) {
        add_whole_day(off, day);
    } else {
        add_difference(off, day, usual, actual);
        add_difference(extra, day, actual, usual);
    }
}

static int64_t last_day_after(int64_t first)
{
    return first + DATED_LIMIT / DAY - 1;
}

void workdays_give_site(const struct workdays *calendar, struct plan *plan)
{
    struct site *site = plan_change_site(plan);
    const int64_t first = date_day_of(site->start.value);
    if (!same_week(&calendar->week, week_standard())) {
        site->week = calendar->week;
    }
    for (int i = changes_before(calendar, first);
         i < calendar->change_count && calendar->changes[i].day <= last_day_after(first); i++) {
        const struct changed_day *change = &calendar->changes[i];
        add_change(&site->holidays, &site->extra, change->day, usual_hours(calendar, change->day),
                   &change->hours);
    }
}

void workdays_give_worker(const struct workdays *calendar, const struct workdays *site,
                          const struct plan *plan, struct member *worker)
{
    static const struct day_hours closed = {0};
    const int64_t first = date_day_of(plan->site->start.value);
    const bool own_week = !same_week(&calendar->week, &site->week);
    if (own_week) {
        worker->week = calendar->week;
    }
    for (int64_t day = next_change(calendar, site, first); day <= last_day_after(first);
         day = next_change(calendar, site, day + 1)) {
        /* Someone with a week of their own has the site's holidays, but not its extra days. */
        const struct day_hours *usual = workdays_hours(site, day);
        if (own_week) {
            usual = usual_hours(site, day)->count && !usual->count ? &closed
                                                                   : usual_hours(calendar, day);
        }
        add_change(&worker->away, &worker->extra, day, usual, workdays_hours(calendar, day));
    }
}
