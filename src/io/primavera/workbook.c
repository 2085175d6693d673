#include "io/primavera/workbook.h"

#include "io/primavera/calendars.h"

#include <math.h>
#include <string.h>

enum { WORKING_DAY = 8 * HOUR };

enum date_order p6_infer_date_order(const struct p6_file *file)
{
    static const char *const fields[] = {P6_START, P6_FINISH, "base_start_date", "base_end_date"};
    enum date_order order = ORDER_UNKNOWN;
    EACH_RECORD (record, file, P6_TASK) {
        for (int i = 0; !order && i < COUNT(fields); i++) {
            const char *text = p6_text(record, fields[i]);
            order = spelling_order_shown(label_copy(text, strcspn(text, " *")).text);
        }
    }
    return order ? order : file->stated_order;
}

/* From a heading such as "Original Duration(d)". */
static enum unit stated_unit(const struct p6_file *file)
{
    const struct p6_table *table = &file->tables[P6_TASK];
    const char *heading =
        p6_text((struct p6_record){table, table->first - 1}, P6_DURATION " remain_drtn_hr_cnt");
    const char *bracket = strrchr(heading, '(');
    const enum unit unit =
        bracket ? unit_named(label_copy(bracket + 1, strcspn(bracket + 1, ")")).text) : UNIT_PLAIN;
    return unit ? unit : UNIT_HOURS;
}

static double unit_minutes(enum unit unit, int week_days)
{
    const double sizes[] = {[UNIT_MINUTES] = 1,
                            [UNIT_HOURS] = HOUR,
                            [UNIT_DAYS] = WORKING_DAY,
                            [UNIT_WEEKS] = (double)WORKING_DAY * week_days};
    return sizes[unit];
}

/* How many activities last from their start to their finish. Durations are rounded to the unit. */
static int count_fits(struct p6_reader *reader, enum unit unit, int week_days)
{
    const struct workdays calendar = p6_plain_week(week_days);
    const double size = unit_minutes(unit, week_days);
    int fits = 0;
    for (int row = 0; row < reader->activity_count; row++) {
        const struct p6_record record = reader->activities[row].record;
        const bool of_baseline =
            !*p6_text(record, "target_drtn_hr_cnt total_drtn_hr_cnt remain_drtn_hr_cnt");
        const struct moment start =
            p6_moment(reader, record, of_baseline ? "base_start_date" : P6_START);
        const struct moment end =
            p6_moment(reader, record, of_baseline ? "base_end_date" : P6_FINISH);
        const double length =
            size * p6_number(reader, record, P6_DURATION " remain_drtn_hr_cnt", 0);
        const int64_t last = end.value + (date_time_of(end.value) ? 0 : DAY);
        fits += start.kind && end.kind && length > 0 &&
                fabs((double)workdays_between(&calendar, start.value, last) - length) <=
                    MIN(length / 2, WORKING_DAY * 0.75);
    }
    return fits;
}

void p6_infer_time(struct p6_reader *reader)
{
    static const char *const names[] = {"", "minutes", "hours", "days", "weeks"};
    struct import *import = reader->outline.import;
    const enum unit chosen = (enum unit)import_chosen(import, IMPORT_UNIT);
    const enum unit stated = chosen ? chosen : stated_unit(reader->file);
    const enum unit units[] = {stated, UNIT_DAYS, UNIT_HOURS};
    enum unit unit = stated;
    int week_days = 5;
    int best = 0;
    for (int i = 0; i < (chosen ? 1 : COUNT(units)); i++) {
        for (int days = 5; days <= WEEK_DAYS; days++) {
            const int fits = count_fits(reader, units[i], days);
            if (fits > best) {
                best = fits;
                unit = units[i];
                week_days = days;
            }
        }
    }
    reader->minutes_per_unit = unit_minutes(unit, week_days);
    reader->calendars[0] = (struct p6_calendar){.days = p6_plain_week(week_days),
                                                .day_length = WORKING_DAY,
                                                .is_read = true,
                                                .is_like_site = true};
    if (unit != stated) {
        import_tell(import,
                    "durations and lags are headed as %s, but the dates of %d show that "
                    "they are %s; --unit overrides this",
                    names[stated], best, names[unit]);
    }
    import_tell(import,
                "the workbook has no calendars or limits on units, so the week is %d days of 8 "
                "hours, with no holidays, and each resource is one person",
                week_days);
}

void p6_name_groups(struct p6_reader *reader)
{
    static const char *const sides[][2] = {{"task_id", "task__projwbs__wbs_full_name"},
                                           {"pred_task_id", "predtask__projwbs__wbs_full_name"}};
    struct outline *outline = &reader->outline;
    struct names named = {0}; /* by code: twice the link's row, plus the side */
    EACH_RECORD (link, reader->file, P6_TASKPRED) {
        for (int side = 0; side < COUNT(sides); side++) {
            const char *code =
                p6_text(p6_find(reader->file, P6_TASK, p6_text(link, sides[side][0])), "wbs_id");
            if (*code && string_starts(p6_text(link, sides[side][1]), code) &&
                names_find(&named, code) < 0) {
                names_add(&named, code, 2 * link.row + side);
            }
        }
    }
    for (int row = 0; row < reader->activity_count; row++) {
        const struct p6_record record = reader->activities[row].record;
        const char *code = p6_text(record, "wbs_id");
        const char *name = p6_text(record, "wbs_name");
        const int found = names_find(&named, code);
        if (!*name && found >= 0) {
            const struct p6_record link = {&reader->file->tables[P6_TASKPRED], found / 2};
            name = string_skip_blanks(p6_text(link, sides[found % 2][1]) + strlen(code));
        }
        if (*name || *code) {
            plan_change_task(outline->plan, row)->group =
                string_copy(outline_name(outline, *name ? name : code, p6_position(record)));
        }
    }
    names_free(&named);
}
