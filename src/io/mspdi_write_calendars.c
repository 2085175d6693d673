#include "base/sort.h"
#include "io/mspdi_parts.h"

#include <stdlib.h>

void mspdi_add_date(struct xml_writer *writer, const char *name, int64_t minutes)
{
    xml_add_text(writer, name,
                 label_of("%sT%s:00", date_iso_label(date_day_of(minutes)).text,
                          date_time_label(date_time_of(minutes)).text)
                     .text);
}

static void add_hours(struct xml_writer *writer, const struct day_hours *hours)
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

static void add_week(struct xml_writer *writer, const struct week *week)
{
    xml_open(writer, "WeekDays");
    for (int i = 0; i < WEEK_DAYS; i++) {
        const int weekday = (i + WEEK_DAYS - 1) % WEEK_DAYS;
        xml_open(writer, "WeekDay");
        xml_add_number(writer, "DayType", mspdi_day_code(weekday));
        add_hours(writer, &week->days[weekday]);
        xml_close(writer, "WeekDay");
    }
    xml_close(writer, "WeekDays");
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

static struct day_hours hours_left(const struct week *week, const struct closures *closed,
                                   int64_t day)
{
    const struct day_hours *usual = &week->days[date_weekday(day)];
    struct day_hours left = {0};
    for (int i = 0; i < usual->count; i++) {
        int64_t from = day * DAY + usual->shifts[i].from;
        const int64_t end = day * DAY + usual->shifts[i].to;
        for (int c = 0; c <= closed->count && from < end; c++) {
            const int64_t to = c < closed->count ? MIN(closed->spans[c].key, end) : end;
            if (to > from && left.count < DAY_SHIFT_LIMIT) {
                left.shifts[left.count++] =
                    (struct shift){(int16_t)(from - day * DAY), (int16_t)(to - day * DAY)};
            }
            from = c < closed->count ? MAX(from, closed->spans[c].tie) : end;
        }
    }
    return left;
}

static void add_exception(struct xml_writer *writer, int64_t first, int64_t last,
                          const struct day_hours *hours)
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
static void add_exceptions(struct xml_writer *writer, const struct plan *plan,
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
    int64_t day = INT64_MIN;
    for (int i = 0; i < own.count; i++) {
        const struct span span = {own.spans[i].key, own.spans[i].tie};
        for (day = MAX(day, date_day_of(span.start)); day * DAY < span.end; day++) {
            const bool whole = day * DAY >= span.start && (day + 1) * DAY <= span.end;
            const int64_t last = whole ? date_day_of(span.end) - 1 : day;
            const struct day_hours hours = hours_left(plan_week(plan, worker), &all, day);
            add_exception(writer, day, last, &hours);
            day = last;
        }
    }
    if (own.count) {
        xml_close(writer, "Exceptions");
    }
    free(own.spans);
    free(all.spans);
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
        if (!worker || week_is_given(&worker->week)) {
            add_week(writer, plan_week(plan, worker));
        }
        add_exceptions(writer, plan, worker);
        xml_close(writer, "Calendar");
    }
    xml_close(writer, "Calendars");
}
