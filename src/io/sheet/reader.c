#include "io/sheet/reader.h"

#include <string.h>

enum { CLOCK_DAY = 24 * DECIMAL_ONE };

const char *sheet_field(const struct sheet_reader *reader, int row, enum column_role role)
{
    return sheet_text(&reader->sheet, row, reader->column_of[role]);
}

bool sheet_fail_in(const struct sheet_reader *reader, int row, int column)
{
    if (column >= 0 && column < reader->column_count && *reader->columns[column].title) {
        fail_within(reader->error, "under '%.60s', ", reader->columns[column].title);
    }
    return fail_placed(reader->error, sheet_position(&reader->sheet, row, column));
}

enum unit sheet_unit_given(const struct sheet_reader *reader, int row, int column)
{
    const char *text = sheet_field(reader, row, COLUMN_UNIT);
    const enum unit unit = *text ? spelling_unit(spelling_word(text).text) : UNIT_PLAIN;
    return unit ? unit : reader->columns[column].heading.unit;
}

bool sheet_read_length(struct sheet_reader *reader, int row, int column, struct length *length)
{
    const char *text = sheet_text(&reader->sheet, row, column);
    const struct heading *heading = &reader->columns[column].heading;
    struct error *error = reader->error;
    const decimal day = heading->role == COLUMN_ELAPSED ? CLOCK_DAY : reader->base.day_hours;
    if (!spelling_length(text, reader->mark, day, length, error)) {
        return sheet_fail_in(reader, row, column);
    }
    if (heading->role != COLUMN_LAG && (length->percent || length->amount.value < 0)) {
        fail(error, "'%.40s' is %s; write a time of 0 or more", text,
             length->percent ? "a percentage" : "negative");
        return sheet_fail_in(reader, row, column);
    }
    if (heading->clock && !length->amount.unit && length->amount.value % DECIMAL_ONE) {
        fail(error, "'%.40s' may be hours and minutes, or a decimal; write 1:30 or 1.5h", text);
        return sheet_fail_in(reader, row, column);
    }
    if (!length->amount.unit && !length->percent) {
        const enum unit given = sheet_unit_given(reader, row, column);
        const enum unit unit = given ? given : reader->bare_unit;
        length->elapsed = heading->elapsed;
        length->amount.unit = unit == reader->base.unit && !length->elapsed ? UNIT_PLAIN : unit;
    }
    if (length->rounded) {
        import_omit(reader->import, sheet_position(&reader->sheet, row, column),
                    "the decimals of %s after the third", text);
    }
    return amount_within_limit(length->amount, &reader->base, error) ||
           sheet_fail_in(reader, row, column);
}

bool sheet_read_clock_time(const struct sheet_reader *reader, const char *text,
                           struct amount *amount)
{
    struct length length;
    if (!spelling_length(text, reader->mark ? reader->mark : MARK_POINT, CLOCK_DAY, &length,
                         reader->error)) {
        return false;
    }
    *amount = length.amount;
    if (!amount->unit && reader->bare_unit != reader->base.unit) {
        amount->unit = reader->bare_unit;
    }
    return (!length.percent && amount->value >= 0) ||
           fail(reader->error, "'%.40s' must be a time of 0 or more, such as 24h", text);
}

bool sheet_read_moment(const struct sheet_reader *reader, int row, enum column_role role,
                       struct moment *moment)
{
    const char *text = sheet_field(reader, row, role);
    struct error *error = reader->error;
    struct length length;
    if (spelling_is_none(text)) {
        return true;
    }
    if (reader->base.dated) {
        return (spelling_date(text, reader->order, moment, error) &&
                moment_within_limit(*moment, &reader->base, error)) ||
               sheet_fail_in(reader, row, reader->column_of[role]);
    }
    return (spelling_length(text, reader->mark, reader->base.day_hours, &length, error) &&
            moment_parse(amount_label(length.amount).text, &reader->base, moment, error)) ||
           sheet_fail_in(reader, row, reader->column_of[role]);
}

static const char *entry_end(const char *at, const char *separators)
{
    /* A quote counts only where a name begins, and so not in 5" pipe. */
    bool name_begins = true;
    for (int depth = 0; *at && (depth || !strchr(separators, *at)); at++) {
        const char *closing = name_begins && *at == '"' ? strchr(at + 1, '"') : NULL;
        if (closing) {
            at = closing;
        } else if (*at != ' ') {
            name_begins = strchr(",;|\n", *at) != NULL;
            depth = MAX(0, depth + (*at == '(' || *at == '[') - (*at == ')' || *at == ']'));
        }
    }
    return at;
}

struct pieces sheet_split(const char *text, const char *separators)
{
    struct pieces entries = {0};
    while (*text) {
        const char *end = entry_end(text, separators);
        if (string_skip_blanks(text) < end) {
            PUSH(entries.items, entries.count, string_trimmed(text, (size_t)(end - text)));
        }
        text = end + (*end != '\0');
    }
    return entries;
}

int64_t sheet_working_days(const struct week *week, struct moment from, struct moment to)
{
    const int64_t first = date_day_of(from.value);
    const int64_t span = MAX(date_day_of(to.value) - first + 1, 0);
    int64_t count = 0;
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (week->days[date_weekday(first + day)].count) {
            count += span / WEEK_DAYS + (day < span % WEEK_DAYS);
        }
    }
    return count;
}
