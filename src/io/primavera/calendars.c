/*
 * A calendar's data is a nest of entries (0||NAME(KEY|VALUE|...)(ENTRIES)). Under DaysOfWeek the
 * names 1 to 7 are Sunday to Saturday, under Exceptions the key d is a date, and s and f bound a
 * shift of the day before them. So it can be read in one pass, without following the nesting.
 */
#include "io/primavera/calendars.h"

#include <stdlib.h>
#include <string.h>

enum { INHERITANCE_LIMIT = 4, CHANGE_LIMIT = 50000, SERIAL_OF_1970 = 25569 };

struct workdays p6_plain_week(int days)
{
    struct workdays calendar = {0};
    for (int i = 0; i < days; i++) {
        calendar.week.days[i] = week_standard()->days[0];
    }
    return calendar;
}

static bool read_time(const char *values, const char *key, int *minutes)
{
    const char *cursor = strstr(values, key);
    cursor = cursor ? cursor + strlen(key) : NULL;
    if (!cursor || !date_scan_time(&cursor, minutes)) {
        return false;
    }
    cursor = string_skip_blanks(cursor);
    if (*cursor == 'A' || *cursor == 'P') {
        *minutes = *minutes % (12 * HOUR) + (*cursor == 'P' ? 12 * HOUR : 0);
    }
    return true;
}

static bool read_shift(const char *values, struct day_hours *hours)
{
    int from = 0;
    int to = 0;
    if (!read_time(values, "s|", &from) || !read_time(values, "f|", &to)) {
        return false;
    }
    from %= DAY;
    return (from && from == to) || hours_add_shift(hours, from, to > from ? to : DAY);
}

static void read_data(struct p6_reader *reader, struct p6_record record, struct workdays *calendar)
{
    struct day_hours *day = NULL;
    bool in_week = false;
    for (const char *at = strstr(p6_text(record, "clndr_data"), "||"); at && !reader->failed;
         at = strstr(at, "||")) {
        const struct label name = label_copy(at + 2, strcspn(at + 2, "("));
        at += strcspn(at, "(");
        at += *at == '(';
        const struct label values = label_copy(at, strcspn(at, ")"));
        at += strcspn(at, ")");
        if (string_equal(name.text, "DaysOfWeek")) {
            in_week = true;
            calendar->week = (struct week){0};
        } else if (*name.text < '0' || *name.text > '9') {
            in_week = false;
            day = NULL;
        } else if (string_starts(values.text, "d|")) {
            const long serial = strtol(values.text + 2, NULL, 10);
            workdays_change(calendar, CLAMP(serial, 0, DECIMAL_LIMIT) - SERIAL_OF_1970,
                            &(struct day_hours){0});
            day = &calendar->changes[calendar->change_count - 1].hours;
        } else if (in_week && !*values.text && *name.text >= '1' && *name.text <= '7') {
            day = &calendar->week.days[(*name.text - '2' + WEEK_DAYS) % WEEK_DAYS];
        } else if (day && *values.text && !read_shift(values.text, day)) {
            p6_refuse(reader, record,
                      "'%.60s' has a shift that is not like s|08:00|f|16:00, or over %d in a day: "
                      "'%.40s'",
                      p6_text(record, "clndr_name"), DAY_SHIFT_LIMIT, values.text);
        }
        if (calendar->change_count > CHANGE_LIMIT) {
            p6_refuse(reader, record, "a calendar is over the limit of 50,000 exceptions");
        }
    }
}

static void read_inherited(struct p6_reader *reader, struct p6_record record,
                           struct workdays *calendar, int depth)
{
    if (record.table && depth < INHERITANCE_LIMIT) {
        read_inherited(reader, p6_find(reader->file, P6_CALENDAR, p6_text(record, "base_clndr_id")),
                       calendar, depth + 1);
        read_data(reader, record, calendar);
    }
}

static struct p6_calendar *read_calendar(struct p6_reader *reader, struct p6_record record)
{
    struct p6_calendar *calendar = &reader->calendars[record.row];
    if (calendar->is_read) {
        return calendar;
    }
    const int64_t first = date_day_of(reader->outline.plan->site->start.value);
    calendar->is_read = true;
    calendar->days = p6_plain_week(5);
    read_inherited(reader, record, &calendar->days, 0);
    if (!week_is_given(&calendar->days.week)) {
        import_omit(
            reader->outline.import, p6_position(record),
            "the week of the calendar '%.60s', which has no working day; it is Monday to Friday",
            p6_text(record, "clndr_name"));
        calendar->days.week = *week_standard();
    }
    workdays_settle(&calendar->days);
    calendar->never_stops = true;
    for (int i = 0; i < WEEK_DAYS; i++) {
        const int length = hours_length(&calendar->days.week.days[i]);
        calendar->never_stops &= length && (!i || length == calendar->day_length);
        calendar->day_length = MAX(calendar->day_length, length);
    }
    calendar->never_stops &= workdays_agree(
        &calendar->days, &(struct workdays){.week = calendar->days.week}, first, reader->last_day);
    calendar->is_like_site = !reader->site || workdays_agree(&calendar->days, &reader->site->days,
                                                             first, reader->last_day);
    return calendar;
}

const struct p6_calendar *p6_calendar(struct p6_reader *reader, const char *id)
{
    const struct p6_record record = p6_find(reader->file, P6_CALENDAR, id);
    return record.table ? read_calendar(reader, record) : reader->site;
}

static struct p6_record commonest_calendar(const struct p6_reader *reader)
{
    int *uses = NEW(int, reader->file->tables[P6_CALENDAR].sheet.row_count + 1);
    struct p6_record best =
        p6_find(reader->file, P6_CALENDAR, p6_text(reader->project, "clndr_id"));
    for (int row = 0; row < reader->activity_count; row++) {
        const struct p6_record activity = reader->activities[row].record;
        const struct p6_record own =
            p6_find(reader->file, P6_CALENDAR, p6_text(activity, "clndr_id"));
        if (own.table && !p6_is(activity, "task_type", "ttmile ttfinmile") &&
            ++uses[own.row] > uses[best.row]) {
            best = own;
        }
    }
    free(uses);
    return best;
}

void p6_read_calendars(struct p6_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    const struct p6_record record = commonest_calendar(reader);
    reader->site = read_calendar(reader, record);
    if (record.table) {
        import_tell(reader->outline.import, "the site follows the calendar '%.60s'",
                    p6_text(record, "clndr_name"));
    } else if (!reader->file->is_workbook) {
        import_tell(reader->outline.import,
                    "the file has no calendar, so the week is Monday to Friday");
    }
    const double said = p6_number(reader, record, "day_hr_cnt", 0);
    const decimal day_hours = said >= 1 && said <= 24
                                  ? (decimal)(said * DECIMAL_ONE + 0.5)
                                  : (decimal)reader->site->day_length * DECIMAL_ONE / HOUR;
    plan_change_site(plan)->day_hours = day_hours == (decimal)8 * DECIMAL_ONE ? 0 : day_hours;
    workdays_give_site(&reader->site->days, plan);
    for (int row = 0; row < reader->activity_count; row++) {
        struct p6_activity *activity = &reader->activities[row];
        activity->calendar = p6_calendar(reader, p6_text(activity->record, "clndr_id"));
    }
}
