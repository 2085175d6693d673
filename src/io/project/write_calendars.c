#include "io/project/write_calendars.h"

#include "base/sort.h"
#include "io/project/mspdi.h"

#include <stdlib.h>

enum { WORKING_TIME_LIMIT = 5 };

/* A day's hours within the schema's limit. */
struct working_times {
    int count;
    struct shift shifts[WORKING_TIME_LIMIT + 1];
    bool joined; /* across a break, to keep to the limit */
};

/* Giving up the shortest break, and not a shift, leaves all the scheduled work in working time. */
static void add_shift(struct working_times *times, struct shift shift)
{
    struct shift *shifts = times->shifts;
    shifts[times->count++] = shift;
    if (times->count <= WORKING_TIME_LIMIT) {
        return;
    }
    int after = 1;
    for (int i = 2; i < times->count; i++) {
        if (shifts[i].from - shifts[i - 1].to <= shifts[after].from - shifts[after - 1].to) {
            after = i;
        }
    }
    times->joined |= shifts[after].from > shifts[after - 1].to;
    shifts[after - 1].to = shifts[after].to;
    memory_move_item(shifts, sizeof *shifts, after, --times->count);
}

void mspdi_add_date(struct xml_writer *writer, const char *name, int64_t minutes)
{
    xml_add_text(writer, name,
                 label_of("%sT%s:00", date_iso_label(date_day_of(minutes)).text,
                          date_time_label(date_time_of(minutes)).text)
                     .text);
}

static void add_hours(struct xml_writer *writer, const struct working_times *hours)
{
    xml_add_number(writer, "DayWorking", hours->count > 0);
    if (!hours->count) {
        return;
    }
    xml_open(writer, "WorkingTimes");
    for (int i = 0; i < hours->count; i++) {
        xml_open(writer, "WorkingTime");
        xml_add_text(writer, "FromTime",
                     label_of("%s:00", date_time_label(hours->shifts[i].from).text).text);
        xml_add_text(writer, "ToTime",
                     label_of("%s:00", date_time_label(hours->shifts[i].to % DAY).text).text);
        xml_close(writer, "WorkingTime");
    }
    xml_close(writer, "WorkingTimes");
}

/* This and the others that add part of a calendar return whether they gave up a break. */
static bool add_week(struct xml_writer *writer, const struct week *week)
{
    bool joined = false;
    xml_open(writer, "WeekDays");
    for (int i = 0; i < WEEK_DAYS; i++) {
        const int weekday = (i + WEEK_DAYS - 1) % WEEK_DAYS;
        struct working_times hours = {0};
        for (int s = 0; s < week->days[weekday].count; s++) {
            add_shift(&hours, week->days[weekday].shifts[s]);
        }
        joined |= hours.joined;
        xml_open(writer, "WeekDay");
        xml_add_number(writer, "DayType", mspdi_day_code(weekday));
        add_hours(writer, &hours);
        xml_close(writer, "WeekDay");
    }
    xml_close(writer, "WeekDays");
    return joined;
}

/* Closed times in minutes since 1970, from `key` up to `tie`, in order and never overlapping. */
struct closures {
    struct keyed *spans;
    int count;
};

static void add_closures(struct closures *closures, const struct periods *periods)
{
    const struct timebase since_1970 = {.dated = true};
    for (int i = 0; i < periods->count; i++) {
        const struct span span = period_span(periods->items[i], &since_1970);
        PUSH(closures->spans, closures->count, (struct keyed){span.start, span.end, 0});
    }
    if (!closures->count) {
        return;
    }
    sort_keyed(closures->spans, closures->count);
    int last = 0;
    for (int i = 1; i < closures->count; i++) {
        if (closures->spans[i].key < closures->spans[last].tie) {
            closures->spans[last].tie = MAX(closures->spans[last].tie, closures->spans[i].tie);
        } else {
            closures->spans[++last] = closures->spans[i];
        }
    }
    closures->count = last + 1;
}

static struct working_times hours_left(const struct week *week, const struct closures *closed,
                                       int64_t day)
{
    const struct day_hours *usual = &week->days[date_weekday(day)];
    struct working_times left = {0};
    for (int i = 0; i < usual->count; i++) {
        int64_t from = day * DAY + usual->shifts[i].from;
        const int64_t end = day * DAY + usual->shifts[i].to;
        for (int c = 0; c <= closed->count && from < end; c++) {
            const int64_t to = c < closed->count ? MIN(closed->spans[c].key, end) : end;
            if (to > from) {
                add_shift(&left,
                          (struct shift){(int16_t)(from - day * DAY), (int16_t)(to - day * DAY)});
            }
            from = c < closed->count ? MAX(from, closed->spans[c].tie) : end;
        }
    }
    return left;
}

static void add_exception(struct xml_writer *writer, int64_t first, int64_t last,
                          const struct working_times *hours)
{
    xml_open(writer, "Exception");
    xml_add_number(writer, "EnteredByOccurrences", 0);
    xml_open(writer, "TimePeriod");
    mspdi_add_date(writer, "FromDate", first * DAY);
    mspdi_add_date(writer, "ToDate", last * DAY + DAY - 1);
    xml_close(writer, "TimePeriod");
    xml_add_number(writer, "Occurrences", last - first + 1);
    xml_add_number(writer, "Type", 1);
    add_hours(writer, hours);
    xml_close(writer, "Exception");
}

/* An exception covers whole days, so part of a day off is a day with fewer hours. */
static bool add_exceptions(struct xml_writer *writer, const struct plan *plan,
                           const struct member *worker)
{
    struct closures own = {0};
    struct closures all = {0};
    add_closures(&own, worker ? &worker->away : &plan->site->holidays);
    add_closures(&all, worker ? &worker->away : &plan->site->holidays);
    add_closures(&all, &plan->site->holidays);
    if (own.count) {
        xml_open(writer, "Exceptions");
    }
    bool joined = false;
    int64_t day = INT64_MIN;
    for (int i = 0; i < own.count; i++) {
        const struct span span = {own.spans[i].key, own.spans[i].tie};
        for (day = MAX(day, date_day_of(span.start)); day * DAY < span.end; day++) {
            const bool whole = day * DAY >= span.start && (day + 1) * DAY <= span.end;
            const int64_t last = whole ? date_day_of(span.end) - 1 : day;
            const struct working_times hours = hours_left(plan_week(plan, worker), &all, day);
            add_exception(writer, day, last, &hours);
            joined |= hours.joined;
            day = last;
        }
    }
    if (own.count) {
        xml_close(writer, "Exceptions");
    }
    free(own.spans);
    free(all.spans);
    return joined;
}

static bool add_days(struct xml_writer *writer, const struct plan *plan,
                     const struct member *worker)
{
    const bool has_week = !worker || week_is_given(&worker->week);
    const bool joined = has_week && add_week(writer, plan_week(plan, worker));
    return add_exceptions(writer, plan, worker) || joined;
}

bool mspdi_calendar_loses_breaks(const struct plan *plan, const struct member *worker)
{
    struct text unwanted = {0};
    const bool joined = add_days(&(struct xml_writer){&unwanted, 0}, plan, worker);
    text_free(&unwanted);
    return joined;
}

void mspdi_write_calendars(const struct plan *plan, struct xml_writer *writer)
{
    xml_open(writer, "Calendars");
    for (int i = 0; i <= plan->workers.count; i++) {
        const struct member *worker = i ? plan->workers.items[i - 1] : NULL;
        xml_open(writer, "Calendar");
        xml_add_number(writer, "UID", i + 1);
        xml_add_text(writer, "Name", worker ? worker->name : "Standard");
        xml_add_number(writer, "IsBaseCalendar", !worker);
        xml_add_number(writer, "BaseCalendarUID", worker ? 1 : -1);
        add_days(writer, plan, worker);
        xml_close(writer, "Calendar");
    }
    xml_close(writer, "Calendars");
}
