#include "io/sheet/conventions.h"

#include "io/layout/roles.h"
#include "io/text/wording.h"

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
        cursor->text = sheet_value(reader, cursor->row, cursor->column);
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
    const bool chosen = reader->mark != MARK_USUAL;
    for (struct cursor cursor = {.column = -1}; !chosen && reader->mark != MARK_DOUBTFUL &&
                                                next_cell(reader, column_holds_lengths, &cursor);) {
        const enum decimal_mark shown =
            strpbrk(cursor.text, ".,") ? spelling_mark_shown(cursor.text) : MARK_USUAL;
        if (shown) {
            reader->mark = reader->mark && reader->mark != shown ? MARK_DOUBTFUL : shown;
        }
    }
    if (reader->mark == MARK_COMMA) {
        import_tell(reader->import, "numbers have a decimal comma");
    } else if (!reader->mark && reader->sheet.separator == ';') {
        reader->mark = MARK_DOUBTFUL;
    }
}

/* The rows that have a start, with their finish under that role. The caller frees the items. */
static struct dated_rows gather_dates(const struct sheet_reader *reader, enum date_order order,
                                      enum column_role finish)
{
    const int column = reader->column_of[COLUMN_DURATION];
    const enum unit chosen = (enum unit)import_chosen(reader->import, IMPORT_UNIT);
    struct dated_rows rows = {0};
    for (int i = 0; sheet_has(reader, COLUMN_START) && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        struct dated_row dated = {0};
        struct length length = {0};
        struct error unread;
        if (!spelling_date(sheet_field(reader, row, COLUMN_START), order, &dated.start, &unread)) {
            continue;
        }
        if (!spelling_date(sheet_field(reader, row, finish), order, &dated.finish, &unread)) {
            dated.finish = (struct moment){0};
        }
        dated.has_length = !reader->timed_by_dates &&
                           spelling_length(sheet_field(reader, row, COLUMN_DURATION), reader->mark,
                                           (decimal)8 * DECIMAL_ONE, &length, &unread);
        dated.length = length.amount;
        if (dated.has_length && !dated.length.unit) {
            const enum unit given = sheet_unit_given(reader, row, column);
            dated.length.unit = given ? given : chosen;
        }
        dated.has_length |= spelling_is_yes(sheet_field(reader, row, COLUMN_MILESTONE));
        if (!length.elapsed) {
            PUSH(rows.items, rows.count, dated);
        }
    }
    return rows;
}

static bool has_doubtful_date(const struct sheet_reader *reader)
{
    for (struct cursor cursor = {.column = -1}; next_cell(reader, column_holds_dates, &cursor);) {
        struct moment moment;
        struct error unread;
        if (!spelling_date(cursor.text, ORDER_UNKNOWN, &moment, &unread)) {
            return true;
        }
    }
    return false;
}

/* Where no date gives the order away, only one may make the durations agree with the dates. */
static void find_order_by_lengths(struct sheet_reader *reader)
{
    struct week_fit fits[2];
    for (int i = 0; i < COUNT(fits); i++) {
        struct dated_rows rows =
            gather_dates(reader, i ? ORDER_MONTH_FIRST : ORDER_DAY_FIRST, COLUMN_FINISH);
        fits[i] = week_fit_lengths(&rows);
        free(rows.items);
    }
    const int best = fits[1].fitting > fits[0].fitting;
    if (fits[best].fitting >= 2 && fits[best].fitting == fits[best].compared &&
        2 * fits[!best].fitting <= fits[best].fitting) {
        reader->order = best ? ORDER_MONTH_FIRST : ORDER_DAY_FIRST;
        import_tell(reader->import,
                    "dates have the %s first, going by the durations (or else --dates)",
                    best ? "month" : "day");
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
    if (!reader->order && has_doubtful_date(reader)) {
        find_order_by_lengths(reader);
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

/* "Start week 3". Beside links and durations such numbers are only results. */
static void find_periods(struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_START];
    if (column == NO_COLUMN || reader->shape != SHAPE_LIST ||
        (sheet_has(reader, COLUMN_DURATION) &&
         (sheet_has(reader, COLUMN_AFTER) || sheet_has(reader, COLUMN_ACTUAL_FINISH)))) {
        return;
    }
    enum unit unit = reader->columns[column].heading.unit;
    decimal first = DECIMAL_ONE;
    int count = 0;
    for (int i = 0; i < reader->row_count; i++) {
        const char *text = sheet_value(reader, reader->rows[i], column);
        decimal number = 0;
        if (!spelling_is_none(text)) {
            if (!sheet_read_period(text, &number, &unit)) {
                return;
            }
            first = MIN(first, number);
            count++;
        }
    }
    reader->counts_periods = count > 0;
    reader->first_period = first;
    reader->columns[column].heading.unit = unit;
}

/* As in a line "Project start, 1 March 2027" above a table that has no dates. */
static void find_start_in_titles(struct sheet_reader *reader, struct site *site)
{
    const struct sheet *sheet = &reader->sheet;
    for (int row = 0; row < reader->header && !site->start.kind; row++) {
        const char *key = "";
        for (int column = 0; column < sheet->rows[row].extent && !site->start.kind; column++) {
            const char *text = sheet_text(sheet, row, column);
            struct moment moment;
            struct error unread;
            if (*text && spelling_is_date(text) && heading_read(key).role == COLUMN_START &&
                spelling_date(text, reader->order, &moment, &unread)) {
                site->start = moment;
            }
            key = *text ? text : key;
        }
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
         !given && !reader->counts_periods && next_cell(reader, marks_a_start, &cursor);) {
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
    find_start_in_titles(reader, site);
    if (site->start.kind) {
        return true;
    }
    for (struct cursor cursor = {.column = -1}; next_cell(reader, column_holds_dates, &cursor);) {
        const enum column_role role = reader->columns[cursor.column].heading.role;
        const bool is_result = role == COLUMN_START || role == COLUMN_FINISH;
        if (is_result && !reader->counts_periods) {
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

static void find_months(struct sheet_reader *reader, const struct site *site)
{
    for (int column = 0; column < reader->column_count; column++) {
        struct heading *heading = &reader->columns[column].heading;
        heading->months &= site->start.kind && !heading->unit &&
                           (heading->role == COLUMN_DURATION || heading->role == COLUMN_START);
        heading->unit = heading->months ? UNIT_WEEKS : heading->unit;
    }
}

static bool mostly_fits(struct week_fit fit)
{
    return 2 * fit.fitting > fit.compared;
}

/* Hours of effort, or a round number of weeks, say less of a task's length than its dates do. */
static bool dates_say_more(const struct sheet_reader *reader, struct week_fit fit)
{
    const struct sheet_column *duration = &reader->columns[reader->column_of[COLUMN_DURATION]];
    const enum unit unit = duration->heading.unit;
    return (fit.one_short && !sheet_has(reader, COLUMN_AFTER)) ||
           (!mostly_fits(fit) && !duration->chosen && !import_chosen(reader->import, IMPORT_UNIT) &&
            (wording_read(duration->title).effort || (unit && unit != UNIT_DAYS)));
}

static struct week_fit fit_lengths(struct sheet_reader *reader)
{
    const enum column_role due = column_role_of(TASK_FIELD(due));
    const bool by_due = !sheet_has(reader, COLUMN_FINISH);
    struct dated_rows rows = gather_dates(reader, reader->order, by_due ? due : COLUMN_FINISH);
    const struct week_fit fit = week_fit_lengths(&rows);
    free(rows.items);
    /* Due dates that the durations just reach are the planned ends as well. */
    if (by_due && !mostly_fits(fit)) {
        return (struct week_fit){0};
    }
    if (by_due) {
        reader->column_of[COLUMN_FINISH] = reader->column_of[due];
    }
    if (fit.compared && dates_say_more(reader, fit)) {
        reader->timed_by_dates = true;
        import_omit(
            reader->import,
            sheet_position(&reader->sheet, reader->header, reader->column_of[COLUMN_DURATION]),
            "'%.60s' wherever there are dates, since it %s",
            reader->columns[reader->column_of[COLUMN_DURATION]].title,
            fit.one_short ? "does not count the last day" : "does not agree with them");
    }
    return fit;
}

static void report_extra_days(const struct sheet_reader *reader, const struct periods *extra)
{
    enum { LISTED = 4 };
    struct text list = {0};
    for (int i = 0; i < MIN(extra->count, LISTED); i++) {
        text_separate(&list, ", ");
        text_add(&list, period_label(extra->items[i]).text);
    }
    if (extra->count) {
        import_tell(reader->import, "tasks are dated on days off, so these are worked too: %s%s",
                    text_string(&list), extra->count > LISTED ? " and more" : "");
    }
    text_free(&list);
}

static void find_week(struct sheet_reader *reader, struct site *site, struct week_fit fit)
{
    struct dated_rows rows = gather_dates(reader, reader->order, COLUMN_FINISH);
    const bool by_lengths = fit.compared && !reader->timed_by_dates;
    if (!by_lengths) {
        const bool one_short = fit.one_short;
        fit = week_fit_ends(&rows, sheet_has(reader, COLUMN_AFTER));
        fit.exclusive &= !one_short;
    }
    static const struct day_hours whole_day = {1, {{0, DAY}}};
    for (int day = 0; fit.days != MONDAY_TO_FRIDAY && day < WEEK_DAYS; day++) {
        if (fit.days & 1U << day) {
            site->week.days[day] = fit.round_the_clock ? whole_day : week_standard()->days[0];
        }
    }
    if (by_lengths && fit.days == EVERY_DAY) {
        reader->columns[reader->column_of[COLUMN_DURATION]].heading.elapsed = false;
    }
    reader->week = fit;
    import_tell(reader->import, "tasks are planned afresh from %s, working %s, %s",
                moment_label(site->start).text,
                fit.round_the_clock ? "round the clock" : week_fit_name(fit.days),
                fit.days == MONDAY_TO_FRIDAY ? "with no holidays"
                : by_lengths                 ? "since the durations and dates agree on that"
                                             : "since tasks start or end at weekends");
    if (fit.exclusive && sheet_has(reader, COLUMN_FINISH)) {
        import_tell(reader->import,
                    "a task ends as the day of its finish begins, going by the dates");
    }
    week_fit_extra_days(&rows, fit, &site->extra);
    report_extra_days(reader, &site->extra);
    free(rows.items);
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

static bool find_unit(struct sheet_reader *reader, struct site *site, struct week_fit fit)
{
    enum unit unit = (enum unit)import_chosen(reader->import, IMPORT_UNIT);
    if (!unit && (site->unit || reader->settings.end)) {
        return true;
    }
    const struct units_seen seen = survey_units(reader);
    const enum unit usual = reader->shape == SHAPE_LIST ? UNIT_DAYS : UNIT_HOURS;
    unit = unit ? unit : seen.of_heading;
    if (!unit && reader->counts_periods) {
        const struct heading *heading = &reader->columns[reader->column_of[COLUMN_START]].heading;
        unit = heading->unit;
    }
    if (!unit && fit.compared && seen.bare.text) {
        unit = fit.bare;
        import_tell(reader->import, "bare numbers count %s, %s (or else --unit)",
                    import_choices(IMPORT_UNIT)->words[unit - 1],
                    fit.fitting ? "going by the dates" : "though no task's dates agree");
    } else if (!unit && !sheet_has(reader, COLUMN_DURATION) && reader->shape == SHAPE_LIST &&
               site->start.kind && !reader->counts_periods) {
        unit = UNIT_DAYS;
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
    find_periods(reader);
    if (!find_start(reader, site)) {
        return false;
    }
    find_months(reader, site);
    const struct week_fit fit = fit_lengths(reader);
    if (!find_unit(reader, site, fit)) {
        return false;
    }
    reader->base = plan_timebase(reader->outline.plan);
    if (reader->base.dated && !reader->settings.end) {
        find_week(reader, site, fit);
    }
    if (reader->counts_periods) {
        import_tell(reader->import,
                    "'%.60s' numbers the periods from %s, and no task starts before its own",
                    reader->columns[reader->column_of[COLUMN_START]].title,
                    decimal_label(reader->first_period).text);
    }
    reader->calendars = calendar_cache_new(reader->outline.plan);
    return true;
}
