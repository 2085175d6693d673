#include "io/sheet/conventions.h"

#include <stdlib.h>
#include <string.h>

/* Steps through the filled cells of the columns that a test picks. Start with `.column = -1`. */
struct cursor {
    int column, index, row;
    const char *text;
};

static bool next_cell(const struct sheet_reader *reader, bool (*picks)(enum column_role),
                      struct cursor *cursor)
{
    while (cursor->column < reader->column_count) {
        if (cursor->column < 0 || cursor->index == reader->row_count ||
            !picks(reader->columns[cursor->column].heading.role)) {
            *cursor = (struct cursor){.column = cursor->column + 1};
            continue;
        }
        cursor->row = reader->rows[cursor->index++];
        cursor->text = sheet_text(&reader->sheet, cursor->row, cursor->column);
        if (!spelling_is_none(cursor->text)) {
            return true;
        }
    }
    return false;
}

/* A row under the header that holds only units, such as "(days)". */
static void take_row_of_units(struct sheet_reader *reader)
{
    bool units = false;
    for (int column = 0; reader->row_count && column < reader->column_count; column++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[0], column);
        if (column_holds_lengths(reader->columns[column].heading.role) && *text) {
            units = strlen(text) < 20 && spelling_unit(spelling_word(text).text);
            if (!units) {
                return;
            }
        }
    }
    for (int column = 0; units && column < reader->column_count; column++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[0], column);
        reader->columns[column].heading.unit = spelling_unit(spelling_word(text).text);
    }
    if (units) {
        memmove(reader->rows, reader->rows + 1, (size_t)--reader->row_count * sizeof *reader->rows);
    }
}

static void find_mark(struct sheet_reader *reader)
{
    reader->mark = (enum decimal_mark)import_chosen(reader->import, IMPORT_DECIMAL);
    for (struct cursor cursor = {.column = -1};
         !reader->mark && next_cell(reader, column_holds_lengths, &cursor);) {
        reader->mark = spelling_mark_shown(cursor.text);
    }
    if (reader->mark == MARK_COMMA) {
        import_tell(reader->import, "numbers have a decimal comma");
    } else if (!reader->mark && reader->sheet.separator == ';') {
        reader->mark = MARK_DOUBTFUL;
    }
}

static void find_order(struct sheet_reader *reader)
{
    static const char *const firsts[] = {"", "day", "month", "year"};
    for (struct cursor cursor = {.column = -1};
         !reader->order && next_cell(reader, column_holds_dates, &cursor);) {
        reader->order = spelling_order_shown(cursor.text);
        if (reader->order) {
            import_tell(reader->import, "dates have the %s first, as '%s' shows",
                        firsts[reader->order], cursor.text);
        }
    }
}

static bool marks_a_start(enum column_role role)
{
    return role == COLUMN_START || role == COLUMN_ACTUAL_START;
}

static void stop_using(struct sheet_reader *reader, enum column_role role)
{
    const int column = reader->column_of[role];
    if (column != NO_COLUMN) {
        reader->columns[column].heading.role = COLUMN_IGNORE;
        reader->column_of[role] = NO_COLUMN;
    }
}

static bool find_start(struct sheet_reader *reader, struct site *site)
{
    const char *chosen = reader->import->options.values[IMPORT_START].text;
    if (*chosen && !spelling_date(chosen, ORDER_UNKNOWN, &site->start, reader->error)) {
        return false;
    }
    const bool given = site->start.kind != MOMENT_NONE;
    for (struct cursor cursor = {.column = -1};
         !given && next_cell(reader, marks_a_start, &cursor);) {
        struct moment moment;
        if (spelling_date(cursor.text, reader->order, &moment, reader->error)) {
            const int64_t day = date_day_of(moment.value) * DAY;
            if (!site->start.kind || day < site->start.value) {
                site->start = (struct moment){MOMENT_DATE, UNIT_PLAIN, day};
            }
        } else if (!spelling_is_length(cursor.text)) {
            return sheet_fail_in(reader, cursor.row, cursor.column);
        }
    }
    if (site->start.kind) {
        return true;
    }
    for (struct cursor cursor = {.column = -1}; next_cell(reader, column_holds_dates, &cursor);) {
        const enum column_role role = reader->columns[cursor.column].heading.role;
        const bool is_result = role == COLUMN_START || role == COLUMN_FINISH;
        if (is_result) {
            import_omit(reader->import, sheet_position(&reader->sheet, cursor.row, cursor.column),
                        "'%s', since the sheet has no start date",
                        reader->columns[cursor.column].title);
            stop_using(reader, role);
        } else if (spelling_is_date(cursor.text)) {
            fail(reader->error,
                 "'%.40s' is a date, but nothing says when the job starts; add a column 'Start', "
                 "or give --start DATE",
                 cursor.text);
            return sheet_fail_in(reader, cursor.row, cursor.column);
        }
    }
    return true;
}

/* How many tasks last as long as their dates say, by each way of counting a bare number. */
struct agreement {
    int tasks, weekdays, every_day, hours, weeks;
};

static struct agreement compare_with_dates(const struct sheet_reader *reader)
{
    struct agreement agreement = {0};
    for (int i = 0; reader->column_of[COLUMN_FINISH] != NO_COLUMN && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        struct moment start;
        struct moment finish;
        struct length length;
        struct error unread;
        if (!spelling_date(sheet_field(reader, row, COLUMN_START), reader->order, &start,
                           &unread) ||
            !spelling_date(sheet_field(reader, row, COLUMN_FINISH), reader->order, &finish,
                           &unread) ||
            !spelling_length(sheet_field(reader, row, COLUMN_DURATION), reader->mark, DECIMAL_ONE,
                             &length, &unread) ||
            !length.amount.value || length.elapsed ||
            (length.amount.unit && length.amount.unit != UNIT_DAYS)) {
            continue;
        }
        const int64_t days = divide_up(length.amount.value, DECIMAL_ONE);
        const int64_t weekdays = sheet_working_days(week_standard(), start, finish);
        agreement.tasks++;
        agreement.weekdays += days == weekdays;
        agreement.every_day += days == date_day_of(finish.value) - date_day_of(start.value) + 1;
        agreement.weeks +=
            divide_up((int64_t)5 * length.amount.value, DECIMAL_ONE) == weekdays && days < weekdays;
        agreement.hours += llabs(divide_up(days, 8) - weekdays) <= 1 && days > 2 * weekdays;
    }
    return agreement;
}

struct units_seen {
    enum unit largest, of_heading;
    struct cursor bare; /* a number with no unit; its text is NULL if there is none */
};

static struct units_seen survey_units(const struct sheet_reader *reader)
{
    struct units_seen seen = {0};
    for (struct cursor cursor = {.column = -1}; next_cell(reader, column_holds_lengths, &cursor);) {
        const enum unit of_heading = sheet_unit_given(reader, cursor.row, cursor.column);
        struct length length;
        struct error unread;
        seen.of_heading = seen.of_heading ? seen.of_heading : of_heading;
        if ((seen.bare.text && !cursor.text[strspn(cursor.text, "0123456789.")]) ||
            !spelling_length(cursor.text, MARK_POINT, DECIMAL_ONE, &length, &unread)) {
            continue;
        }
        seen.largest = MAX(seen.largest, length.amount.unit);
        if (!length.amount.unit && !of_heading && length.amount.value && !seen.bare.text) {
            seen.bare = cursor;
        }
    }
    return seen;
}

/* A lag such as 3FS+2d shows that the sheet counts in time, and MS Project counts in days. */
static bool links_have_units(const struct sheet_reader *reader)
{
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_field(reader, reader->rows[i], COLUMN_AFTER);
        for (const char *sign = strpbrk(text, "+-="); sign; sign = strpbrk(sign + 1, "+-=")) {
            struct length length;
            struct error unread;
            const struct label lag =
                label_of("%.*s", (int)MIN(strcspn(sign + 1, ",;"), 40), sign + 1);
            if (spelling_length(lag.text, MARK_POINT, DECIMAL_ONE, &length, &unread) &&
                length.amount.unit) {
                return true;
            }
        }
    }
    return false;
}

static bool find_unit(struct sheet_reader *reader, struct site *site, struct agreement agreement)
{
    enum unit unit = (enum unit)import_chosen(reader->import, IMPORT_UNIT);
    if (!unit && (site->unit || reader->settings.end)) {
        return true;
    }
    const struct units_seen seen = survey_units(reader);
    const enum unit usual = reader->shape == SHAPE_LIST ? UNIT_DAYS : UNIT_HOURS;
    unit = unit ? unit : seen.of_heading;
    if (!unit && agreement.tasks && seen.bare.text) {
        const int days = MAX(agreement.weekdays, agreement.every_day);
        unit = agreement.hours > MAX(days, agreement.weeks) ? UNIT_HOURS
               : agreement.weeks > days                     ? UNIT_WEEKS
                                                            : UNIT_DAYS;
        import_tell(reader->import, "bare numbers count %s, %s (or else --unit)",
                    import_choices(IMPORT_UNIT)->words[unit - 1],
                    days || unit != UNIT_DAYS ? "going by the dates"
                                              : "though no task's dates agree");
    } else if (!unit && seen.bare.text && seen.largest) {
        fail(reader->error,
             "'%.40s' has no unit, though other times have; add it, or give --unit hours or "
             "--unit days",
             seen.bare.text);
        return sheet_fail_in(reader, seen.bare.row, seen.bare.column);
    } else if (!unit && seen.largest) {
        unit = seen.largest;
    } else if (!unit && (site->start.kind || links_have_units(reader))) {
        unit = usual;
        import_tell(reader->import, "times are taken as %s (or else --unit)",
                    import_choices(IMPORT_UNIT)->words[unit - 1]);
    }
    reader->bare_unit = unit;
    if (unit) {
        string_replace(&site->unit, import_choices(IMPORT_UNIT)->words[MIN(unit, UNIT_DAYS) - 1]);
    }
    return true;
}

bool sheet_find_conventions(struct sheet_reader *reader)
{
    struct site *site = plan_change_site(reader->outline.plan);
    take_row_of_units(reader);
    find_mark(reader);
    find_order(reader);
    if (!find_start(reader, site)) {
        return false;
    }
    const struct agreement agreement = compare_with_dates(reader);
    if (!find_unit(reader, site, agreement)) {
        return false;
    }
    reader->base = plan_timebase(reader->outline.plan);
    if (reader->base.dated && !reader->settings.end) {
        const bool every_day = reader->base.unit == UNIT_DAYS &&
                               agreement.every_day > agreement.weekdays &&
                               agreement.every_day * 4 >= agreement.tasks * 3;
        for (int day = 0; every_day && day < WEEK_DAYS; day++) {
            site->week.days[day] = week_standard()->days[0];
        }
        import_tell(reader->import, "tasks are planned afresh from %s, working %s",
                    moment_label(site->start).text,
                    every_day ? "every day, since the durations count weekends"
                              : "Monday to Friday, with no holidays");
    }
    return true;
}
