/*
 * Calendars inherit from one another, and list the days that differ from their week. On any date an
 * exception beats a special work week, which beats the usual week; among exceptions the heir's
 * wins, and then one that does not recur.
 */
#include "io/project/read_calendars.h"

#include "base/sort.h"
#include "io/project/recurrence.h"
#include "io/project/working_days.h"

#include <stdlib.h>
#include <string.h>

enum { INHERITANCE_LIMIT = 8, PERIOD_LIMIT = 20000 };
/* Of all calendars together: the days that are tested against a rule, and those that are kept. */
enum { TESTED_DAY_LIMIT = 20000000, SPECIAL_DAY_LIMIT = 2000000 };
enum precedence { BY_EXCEPTION, BY_RECURRENCE, BY_WORK_WEEK };

struct listed_day {
    struct special_day special;
    enum precedence precedence;
};

/* What one calendar says by itself. */
struct mspdi_calendar {
    const struct node *node;
    const struct day_hours *week[WEEK_DAYS]; /* NULL where it inherits */
    struct listed_day *days;
    int day_count;
    int task_count;
    bool is_read, is_compared;
    enum task_hours task_hours;
};

static struct mspdi_calendar *calendar_with(const struct mspdi_reader *reader, const char *uid)
{
    const int index = names_find(&reader->calendar_uids, uid);
    return index < 0 ? NULL : &reader->calendars[index];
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

static const struct day_hours *read_hours(struct mspdi_reader *reader, const struct node *day)
{
    static const struct day_hours day_off = {0};
    if (!mspdi_flag(day, "DayWorking", false)) {
        return &day_off;
    }
    struct day_hours *hours = arena_alloc(&reader->outline.arena, sizeof *hours);
    int night_began = 0;
    EACH_ELEMENT (shift, xml_child(day, "WorkingTimes"), "WorkingTime") {
        if (!*xml_text(shift, "FromTime")) {
            continue;
        }
        if (hours->count == DAY_SHIFT_LIMIT) {
            mspdi_refuse(reader, day, "a day is over the limit of %d shifts", DAY_SHIFT_LIMIT);
            break;
        }
        const int from = read_time(reader, shift, "FromTime") % DAY;
        const int to = read_time(reader, shift, "ToTime");
        /* In "22:00-02:00, 03:00-06:00" the second is the rest of the same night. */
        const int later = from < night_began && to > from ? DAY : 0;
        hours->shifts[hours->count++] =
            (struct shift){(int16_t)(from + later), (int16_t)(to > from ? to + later : to + DAY)};
        night_began = to && to <= from ? from : night_began;
    }
    return hours->count ? hours : &week_standard()->days[0];
}

static void read_week(struct mspdi_reader *reader, const struct node *parent,
                      const struct day_hours *week[WEEK_DAYS])
{
    EACH_ELEMENT (day, xml_child(parent, "WeekDays"), "WeekDay") {
        const int code = mspdi_code(reader, day, "DayType", 0);
        for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
            if (mspdi_day_code(weekday) == code) {
                week[weekday] = read_hours(reader, day);
            }
        }
    }
}

static bool count_days(struct mspdi_reader *reader, const struct node *node, int64_t tested,
                       int64_t kept)
{
    reader->tested_days += tested;
    reader->special_days += kept;
    if (reader->tested_days > TESTED_DAY_LIMIT || reader->special_days > SPECIAL_DAY_LIMIT) {
        mspdi_refuse(reader, node,
                     "the calendars' exceptions cover too many days; end them with the job");
    }
    return !reader->failed;
}

/* `week` has the hours for each weekday, or NULL. Days beyond a plan's reach are passed over. */
static void list_days(struct mspdi_reader *reader, struct mspdi_calendar *calendar,
                      const struct recurrence *rule, const struct day_hours *week[WEEK_DAYS],
                      enum precedence precedence)
{
    const int64_t reach = DATED_LIMIT / DAY - 2;
    const int64_t origin = date_day_of(reader->base.origin);
    const int most = rule->occurrences > 0 && precedence == BY_RECURRENCE ? rule->occurrences : -1;
    int count = 0;
    for (int64_t day = MAX(rule->first, origin - reach);
         day <= MIN(rule->last, origin + reach) && count != most; day++) {
        const struct day_hours *hours = week[date_weekday(day)];
        const bool falls = hours && recurrence_falls_on(rule, day);
        if (!count_days(reader, calendar->node, 1, falls)) {
            return;
        }
        if (falls) {
            PUSH(calendar->days, calendar->day_count,
                 (struct listed_day){{day, hours}, precedence});
            count++;
        }
    }
}

static void read_exception(struct mspdi_reader *reader, struct mspdi_calendar *calendar,
                           const struct node *node)
{
    const struct day_hours *week[WEEK_DAYS] = {read_hours(reader, node)};
    struct recurrence rule;
    for (int weekday = 1; weekday < WEEK_DAYS; weekday++) {
        week[weekday] = week[0];
    }
    if (recurrence_read(reader, node, &rule)) {
        list_days(reader, calendar, &rule, week,
                  recurrence_is_unbroken(&rule) ? BY_EXCEPTION : BY_RECURRENCE);
    }
}

static void read_calendar(struct mspdi_reader *reader, struct mspdi_calendar *calendar)
{
    calendar->is_read = true;
    read_week(reader, calendar->node, calendar->week);
    EACH_ELEMENT (exception, xml_child(calendar->node, "Exceptions"), "Exception") {
        read_exception(reader, calendar, exception);
    }
    /* Older files have their exceptions here, and newer ones repeat them. */
    EACH_ELEMENT (day, xml_child(calendar->node, "WeekDays"), "WeekDay") {
        if (mspdi_code(reader, day, "DayType", 0) == 0) {
            read_exception(reader, calendar, day);
        }
    }
    EACH_ELEMENT (node, xml_child(calendar->node, "WorkWeeks"), "WorkWeek") {
        const struct day_hours *week[WEEK_DAYS] = {NULL};
        struct recurrence rule;
        read_week(reader, node, week);
        if (recurrence_read(reader, node, &rule)) {
            list_days(reader, calendar, &rule, week, BY_WORK_WEEK);
        }
    }
}

/* With all that it inherits. NULL gives the standard week. The caller frees the special days. */
static struct working_days resolve(struct mspdi_reader *reader, struct mspdi_calendar *calendar)
{
    struct working_days days = {.week = *week_standard()};
    bool is_settled[WEEK_DAYS] = {false};
    const struct day_hours **hours = NULL;
    struct keyed *order = NULL;
    int count = 0;
    int hours_count = 0;
    for (int depth = 0; calendar && depth < INHERITANCE_LIMIT; depth++) {
        if (!calendar->is_read) {
            read_calendar(reader, calendar);
        }
        const bool fits = count_days(reader, calendar->node, 0, calendar->day_count);
        for (int i = 0; fits && i < calendar->day_count; i++) {
            const struct listed_day *listed = &calendar->days[i];
            const bool weekly = listed->precedence == BY_WORK_WEEK;
            const int rank =
                weekly ? 2 * INHERITANCE_LIMIT + depth : 2 * depth + (int)listed->precedence;
            if (!weekly || !is_settled[date_weekday(listed->special.day)]) {
                PUSH(order, count, (struct keyed){listed->special.day, rank, hours_count});
                PUSH(hours, hours_count, listed->special.hours);
            }
        }
        for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
            if (calendar->week[weekday] && !is_settled[weekday]) {
                days.week.days[weekday] = *calendar->week[weekday];
                is_settled[weekday] = true;
            }
        }
        calendar = calendar_with(reader, xml_text(calendar->node, "BaseCalendarUID"));
    }
    sort_keyed(order, count);
    for (int i = 0; i < count; i++) {
        if (!i || order[i].key != order[i - 1].key) {
            PUSH(days.specials, days.special_count,
                 (struct special_day){order[i].key, hours[order[i].item]});
        }
    }
    free(order);
    free(hours);
    return days;
}

static struct week week_of(struct mspdi_reader *reader, const struct mspdi_calendar *calendar,
                           const struct working_days *days)
{
    struct week week;
    if (!working_days_week(days, &week)) {
        mspdi_refuse(reader, calendar->node, "a day is over the limit of %d shifts",
                     DAY_SHIFT_LIMIT);
    }
    return week;
}

static bool weeks_differ(const struct week *a, const struct week *b)
{
    return memcmp(a, b, sizeof *a) != 0;
}

static void give_days(struct mspdi_reader *reader, const struct working_days *days,
                      struct member *worker)
{
    working_days_give(days, reader->outline.plan, worker);
    const struct site *site = reader->outline.plan->site;
    const int count = worker ? worker->away.count + worker->extra.count
                             : site->holidays.count + site->extra.count;
    if (count > PERIOD_LIMIT) {
        mspdi_refuse(reader, reader->project, "a calendar is over the limit of 20,000 exceptions");
    }
}

/* The project's, unless most tasks name another. */
static struct mspdi_calendar *choose_site_calendar(struct mspdi_reader *reader)
{
    struct mspdi_calendar *own = calendar_with(reader, xml_text(reader->project, "CalendarUID"));
    int task_count = 0;
    own = own ? own : reader->calendars;
    EACH_ELEMENT (task, xml_child(reader->project, "Tasks"), "Task") {
        struct mspdi_calendar *calendar = calendar_with(reader, xml_text(task, "CalendarUID"));
        if (!mspdi_flag(task, "Summary", false)) {
            task_count++;
            if (calendar) {
                calendar->task_count++;
            }
        }
    }
    for (int i = 0; i < reader->calendar_count; i++) {
        struct mspdi_calendar *calendar = &reader->calendars[i];
        if (calendar != own && 2 * calendar->task_count > task_count) {
            import_tell(reader->import, "the site follows the calendar '%s', as most tasks do",
                        xml_text(calendar->node, "Name"));
            return calendar;
        }
    }
    return own;
}

void mspdi_read_site_calendar(struct mspdi_reader *reader)
{
    EACH_ELEMENT (node, xml_child(reader->project, "Calendars"), "Calendar") {
        const char *uid = xml_text(node, "UID");
        if (*uid && names_find(&reader->calendar_uids, uid) < 0) {
            names_add(&reader->calendar_uids, uid, reader->calendar_count);
        }
        PUSH(reader->calendars, reader->calendar_count, (struct mspdi_calendar){.node = node});
    }
    struct mspdi_calendar *calendar = choose_site_calendar(reader);
    struct working_days *days = &reader->site_days;
    *days = resolve(reader, calendar);
    const struct week week = calendar ? week_of(reader, calendar, days) : days->week;
    if (!week_is_given(&week)) {
        import_tell(reader->import,
                    "the project's calendar has no working day, so the week is Monday to Friday");
        days->week = *week_standard();
    } else if (weeks_differ(&week, week_standard())) {
        plan_change_site(reader->outline.plan)->week = week;
    }
    give_days(reader, days, NULL);
}

void mspdi_read_worker_calendar(struct mspdi_reader *reader, const char *uid, struct member *worker)
{
    struct mspdi_calendar *calendar = calendar_with(reader, uid);
    if (!calendar) {
        return;
    }
    struct working_days days = resolve(reader, calendar);
    const struct week week = week_of(reader, calendar, &days);
    if (!week_is_given(&week)) {
        worker->out = true;
        import_tell(reader->import, "'%s' has no working day, and is taken out", worker->name);
    } else if (!working_days_equal(&days, &reader->site_days) &&
               count_days(reader, calendar->node, 0, reader->site_days.special_count)) {
        if (weeks_differ(&week, plan_week(reader->outline.plan, NULL))) {
            worker->week = week;
        }
        give_days(reader, &days, worker);
    }
    free(days.specials);
}

static bool never_stops(const struct week *week)
{
    bool always = true;
    for (int day = 0; day < WEEK_DAYS; day++) {
        always &= week->days[day].shifts[0].to - week->days[day].shifts[0].from == DAY;
    }
    return always;
}

enum task_hours mspdi_task_hours(struct mspdi_reader *reader, const struct node *task,
                                 const char **name)
{
    struct mspdi_calendar *calendar = calendar_with(reader, xml_text(task, "CalendarUID"));
    if (!calendar) {
        calendar = calendar_with(reader, xml_text(reader->project, "CalendarUID"));
    }
    if (!calendar) {
        return HOURS_OF_SITE;
    }
    if (!calendar->is_compared) {
        struct working_days days = resolve(reader, calendar);
        const struct week week = week_of(reader, calendar, &days);
        calendar->is_compared = true;
        calendar->task_hours = working_days_equal(&days, &reader->site_days) ? HOURS_OF_SITE
                               : never_stops(&week) && !days.special_count   ? HOURS_ROUND_THE_CLOCK
                                                                             : HOURS_OF_ITS_OWN;
        free(days.specials);
    }
    *name = xml_text(calendar->node, "Name");
    return calendar->task_hours;
}

void mspdi_free_calendars(struct mspdi_reader *reader)
{
    for (int i = 0; i < reader->calendar_count; i++) {
        free(reader->calendars[i].days);
    }
    free(reader->calendars);
    free(reader->site_days.specials);
    names_free(&reader->calendar_uids);
}
