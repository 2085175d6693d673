#include "io/project/write_calendars.h"

#include "base/sort.h"
#include "io/project/mspdi.h"
#include "schedule/calendar_cache.h"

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

static void add_closures(struct closures *closures, const struct periods *periods, bool whole_days)
{
    const struct timebase since_1970 = {.dated = true};
    for (int i = 0; i < periods->count; i++) {
        struct span span = period_span(periods->items[i], &since_1970);
        if (whole_days) {
            span =
                (struct span){date_day_of(span.start) * DAY, (date_day_of(span.end - 1) + 1) * DAY};
        }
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

/* The days with extra hours, on which it takes a compiled calendar to say what is worked. */
struct extra_days {
    struct closures days;
    struct calendar_cache *cache;
    const struct calendar *calendar; /* or NULL */
    int64_t origin;
};

static struct extra_days find_extra_days(const struct plan *plan, const struct member *worker)
{
    struct extra_days extra = {.origin = plan_timebase(plan).origin};
    add_closures(&extra.days, &plan->site->extra, true);
    if (worker) {
        add_closures(&extra.days, &worker->extra, true);
    }
    if (extra.days.count) {
        const int index = worker ? plan_member_index(plan, &plan->workers, worker->id) : 0;
        extra.cache = calendar_cache_new(plan);
        extra.calendar = calendar_cache_get(extra.cache, &index, worker != NULL);
    }
    return extra;
}

/* From `day` on, or INT64_MAX. */
static int64_t next_extra_day(const struct extra_days *extra, int64_t day)
{
    for (int i = 0; extra->calendar && i < extra->days.count; i++) {
        if (extra->days.spans[i].tie > day * DAY) {
            return MAX(day, date_day_of(extra->days.spans[i].key));
        }
    }
    return INT64_MAX;
}

static struct working_times hours_with_extra(const struct extra_days *extra, int64_t day)
{
    const tick midnight = day * DAY - extra->origin;
    struct working_times hours = {0};
    for (tick from = calendar_next_working(extra->calendar, midnight); from < midnight + DAY;) {
        tick to = from + 1;
        while (to < midnight + DAY && calendar_work(extra->calendar, to, to + 1)) {
            to++;
        }
        add_shift(&hours, (struct shift){(int16_t)(from - midnight), (int16_t)(to - midnight)});
        from = calendar_next_working(extra->calendar, to);
    }
    return hours;
}

/* An exception covers whole days, so part of a day off is a day with fewer hours. */
static bool add_exceptions(struct xml_writer *writer, const struct plan *plan,
                           const struct member *worker)
{
    struct closures own = {0};
    struct closures all = {0};
    struct extra_days extra = find_extra_days(plan, worker);
    add_closures(&own, worker ? &worker->away : &plan->site->holidays, false);
    add_closures(&own, worker ? &worker->extra : &plan->site->extra, true);
    /* They would inherit the site's extra days, which are not for those with their own week. */
    if (worker && week_is_given(&worker->week)) {
        add_closures(&own, &plan->site->extra, true);
    }
    add_closures(&all, worker ? &worker->away : &plan->site->holidays, false);
    add_closures(&all, &plan->site->holidays, false);
    if (own.count) {
        xml_open(writer, "Exceptions");
    }
    bool joined = false;
    int64_t day = INT64_MIN;
    for (int i = 0; i < own.count; i++) {
        const struct span span = {own.spans[i].key, own.spans[i].tie};
        for (day = MAX(day, date_day_of(span.start)); day * DAY < span.end; day++) {
            const int64_t next = next_extra_day(&extra, day);
            const bool whole = next > day && day * DAY >= span.start && (day + 1) * DAY <= span.end;
            const int64_t last = whole ? MIN(date_day_of(span.end), next) - 1 : day;
            const struct working_times hours = extra.calendar && next == day
                                                   ? hours_with_extra(&extra, day)
                                                   : hours_left(plan_week(plan, worker), &all, day);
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
    free(extra.days.spans);
    calendar_cache_free(extra.cache);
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
