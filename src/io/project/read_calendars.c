/* Calendars inherit from one another, and list the days that differ from their week. */
#include "io/project/read_calendars.h"

#include <string.h>

enum { INHERITANCE_LIMIT = 8, EXCEPTION_LIMIT = 20000 };
enum recurrence { RECUR_DAILY = 1, RECUR_YEARLY = 2 };

static const struct node *calendar_with(const struct mspdi_reader *reader, const char *uid)
{
    const int index = names_find(&reader->calendars, uid);
    return index < 0 ? NULL : reader->calendar_nodes[index];
}

static const struct node *base_of(const struct mspdi_reader *reader, const struct node *calendar)
{
    return calendar_with(reader, xml_text(calendar, "BaseCalendarUID"));
}

static const struct node *site_calendar(const struct mspdi_reader *reader)
{
    const struct node *named = calendar_with(reader, xml_text(reader->project, "CalendarUID"));
    return named ? named : xml_child(xml_child(reader->project, "Calendars"), "Calendar");
}

static int read_time(struct mspdi_reader *reader, const struct node *parent, const char *name)
{
    const char *cursor = xml_text(parent, name);
    int minutes = 0;
    if (!date_scan_time(&cursor, &minutes)) {
        mspdi_refuse(reader, parent, "<%s> must be a time such as 08:00:00, not '%.40s'", name,
                     cursor);
    }
    return minutes;
}

/* One flag for each minute of a day, so that shifts may come in any order. */
struct minutes {
    bool working[DAY];
};

static struct minutes minutes_of(const struct day_hours *hours)
{
    struct minutes minutes = {{false}};
    for (int i = 0; i < hours->count; i++) {
        memset(minutes.working + hours->shifts[i].from, true,
               (size_t)(hours->shifts[i].to - hours->shifts[i].from));
    }
    return minutes;
}

static struct day_hours read_hours(struct mspdi_reader *reader, const struct node *day)
{
    struct day_hours hours = {0};
    struct minutes minutes = {{false}};
    bool listed = false;
    if (!mspdi_flag(day, "DayWorking", false)) {
        return hours;
    }
    EACH_ELEMENT (shift, xml_child(day, "WorkingTimes"), "WorkingTime") {
        if (*xml_text(shift, "FromTime")) {
            const int from = read_time(reader, shift, "FromTime") % DAY;
            const int to = read_time(reader, shift, "ToTime");
            memset(minutes.working + from, true, (size_t)((to > from ? to : DAY) - from));
            listed = true;
        }
    }
    for (int minute = 0; minute < DAY; minute++) {
        if (minutes.working[minute] && (!minute || !minutes.working[minute - 1])) {
            if (hours.count == DAY_SHIFT_LIMIT) {
                mspdi_refuse(reader, day, "a day is over the limit of %d shifts", DAY_SHIFT_LIMIT);
                break;
            }
            hours.shifts[hours.count++].from = (int16_t)minute;
        }
        if (minutes.working[minute]) {
            hours.shifts[hours.count - 1].to = (int16_t)(minute + 1);
        }
    }
    return listed ? hours : week_standard()->days[0];
}

static struct week read_week(struct mspdi_reader *reader, const struct node *calendar, int depth)
{
    if (!calendar || depth == INHERITANCE_LIMIT) {
        return *week_standard();
    }
    struct week week = read_week(reader, base_of(reader, calendar), depth + 1);
    EACH_ELEMENT (day, xml_child(calendar, "WeekDays"), "WeekDay") {
        const int code = mspdi_code(reader, day, "DayType", 0);
        for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
            if (mspdi_day_code(weekday) == code) {
                week.days[weekday] = read_hours(reader, day);
            }
        }
    }
    return week;
}

struct exception_days {
    struct mspdi_reader *reader;
    const struct week *week;
    struct periods *periods;
};

/* Newer files list each exception twice, the old way and the new. */
static void add_period(const struct exception_days *closing, enum moment_kind kind, int64_t from,
                       int64_t to)
{
    struct periods *periods = closing->periods;
    const struct period period = {{kind, UNIT_PLAIN, from}, {kind, UNIT_PLAIN, to}};
    struct error far_off;
    for (int i = 0; i < periods->count; i++) {
        if (periods->items[i].from.value == from && periods->items[i].to.value == to) {
            return;
        }
    }
    if (periods->count == EXCEPTION_LIMIT) {
        mspdi_refuse(closing->reader, closing->reader->project,
                     "a calendar is over the limit of 20,000 exceptions");
    } else if (moment_within_limit(period.from, &closing->reader->base, &far_off) &&
               moment_within_limit(period.to, &closing->reader->base, &far_off)) {
        PUSH(periods->items, periods->count, period);
    }
}

/* Closes the usual hours that a day lacks, and tells whether it has others, which cannot be held.
 */
static bool shorten_day(const struct exception_days *closing, int64_t day,
                        const struct day_hours *hours)
{
    const struct minutes usual = minutes_of(&closing->week->days[date_weekday(day)]);
    const struct minutes actual = minutes_of(hours);
    bool extra = false;
    for (int minute = 0, from = 0, to = 0; minute <= DAY; minute++) {
        if (minute == DAY || actual.working[minute]) {
            extra |= minute < DAY && !usual.working[minute];
            if (to > from) {
                add_period(closing, MOMENT_DATE_TIME, day * DAY + from, day * DAY + to);
            }
            from = to = 0;
        } else if (usual.working[minute]) {
            from = to ? from : minute;
            to = minute + 1;
        }
    }
    return extra;
}

static void close_days(const struct exception_days *closing, const struct node *node, int64_t first,
                       int64_t last)
{
    enum { LONGEST_CHANGE = 366 };
    const struct day_hours hours = read_hours(closing->reader, node);
    bool lost = hours.count && last - first > LONGEST_CHANGE;
    if (!hours.count) {
        add_period(closing, MOMENT_DATE, first * DAY, last * DAY);
    }
    for (int64_t day = first;
         hours.count && day <= MIN(last, first + LONGEST_CHANGE) && !closing->reader->failed;
         day++) {
        lost |= shorten_day(closing, day, &hours);
    }
    if (lost) {
        import_omit(closing->reader->import, node->at, "the extra working hours from %s",
                    date_iso_label(first).text);
    }
}

static void read_exception(const struct exception_days *closing, const struct node *node,
                           bool spelt_out)
{
    struct mspdi_reader *reader = closing->reader;
    const struct moment from = mspdi_instant(reader, xml_child(node, "TimePeriod"), "FromDate");
    const struct moment to = mspdi_instant(reader, xml_child(node, "TimePeriod"), "ToDate");
    const int64_t first = date_day_of(from.value);
    const int64_t last = date_day_of(to.value);
    const int type = mspdi_code(reader, node, "Type", RECUR_DAILY);
    if (reader->failed || !from.kind || !to.kind || last < first) {
        return;
    }
    if (first == last || (type == RECUR_DAILY && mspdi_code(reader, node, "Period", 1) <= 1)) {
        close_days(closing, node, first, last);
    } else if (type == RECUR_YEARLY) {
        struct date date = {date_from_days(first).year,
                            CLAMP(mspdi_code(reader, node, "Month", 0), 0, 12) + 1,
                            mspdi_code(reader, node, "MonthDay", 1)};
        for (; date.year <= date_from_days(last).year; date.year++) {
            if (date_exists(date) && date_to_days(date) >= first && date_to_days(date) <= last) {
                close_days(closing, node, date_to_days(date), date_to_days(date));
            }
        }
    } else if (!spelt_out) {
        import_omit(reader->import, node->at, "the recurring exception '%s'; add its days by hand",
                    xml_text(node, "Name"));
    }
}

/* Goes up the line of inheritance as far as `stop`. */
static void read_exceptions(const struct exception_days *closing, const struct node *calendar,
                            const struct node *stop)
{
    struct mspdi_reader *reader = closing->reader;
    for (int depth = 0; calendar && calendar != stop && depth < INHERITANCE_LIMIT; depth++) {
        bool spelt_out = false;
        EACH_ELEMENT (day, xml_child(calendar, "WeekDays"), "WeekDay") {
            if (mspdi_code(reader, day, "DayType", 0) == 0) {
                read_exception(closing, day, false);
                spelt_out = true;
            }
        }
        EACH_ELEMENT (exception, xml_child(calendar, "Exceptions"), "Exception") {
            read_exception(closing, exception, spelt_out);
        }
        EACH_ELEMENT (week, xml_child(calendar, "WorkWeeks"), "WorkWeek") {
            import_omit(reader->import, week->at, "the special work week '%s' of the calendar '%s'",
                        xml_text(week, "Name"), xml_text(calendar, "Name"));
        }
        calendar = base_of(reader, calendar);
    }
}

static bool weeks_differ(const struct week *a, const struct week *b)
{
    return memcmp(a, b, sizeof *a) != 0;
}

void mspdi_read_site_calendar(struct mspdi_reader *reader)
{
    struct site *site = plan_change_site(reader->outline.plan);
    EACH_ELEMENT (node, xml_child(reader->project, "Calendars"), "Calendar") {
        const char *uid = xml_text(node, "UID");
        if (*uid && names_find(&reader->calendars, uid) < 0) {
            names_add(&reader->calendars, uid, reader->calendar_count);
            PUSH(reader->calendar_nodes, reader->calendar_count, node);
        }
    }
    const struct node *calendar = site_calendar(reader);
    const struct week week = read_week(reader, calendar, 0);
    if (!week_is_given(&week)) {
        mspdi_refuse(reader, calendar, "the project's calendar has no working day; give it one");
    } else if (weeks_differ(&week, week_standard())) {
        site->week = week;
    }
    read_exceptions(&(struct exception_days){reader, &week, &site->holidays}, calendar, NULL);
}

void mspdi_read_worker_calendar(struct mspdi_reader *reader, const char *uid, struct member *worker)
{
    const struct node *calendar = calendar_with(reader, uid);
    if (!calendar) {
        return;
    }
    const struct week week = read_week(reader, calendar, 0);
    if (!week_is_given(&week)) {
        worker->out = true;
        import_tell(reader->import, "'%s' has no working day, and is taken out", worker->name);
    } else if (weeks_differ(&week, plan_week(reader->outline.plan, NULL))) {
        worker->week = week;
    }
    read_exceptions(&(struct exception_days){reader, &week, &worker->away}, calendar,
                    site_calendar(reader));
}
