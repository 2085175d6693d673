#include "io/layout/reader.h"

#include <string.h>

enum { CLOCK_DAY = 24 * DECIMAL_ONE };

const char *sheet_value(const struct sheet_reader *reader, int row, int column)
{
    const char *text = sheet_text(&reader->sheet, row, column);
    if (!*text || column >= reader->column_count || !reader->columns[column].placeholders) {
        return text;
    }
    /* Full-width digits are digits too. */
    const bool wordy =
        !strpbrk(text, "0123456789") && !strpbrk(spelling_word(text).text, "0123456789");
    if (wordy && spelling_is_undecided(text)) {
        return "";
    }
    /* What formulas make of an empty date. */
    const bool from_nothing =
        reader->columns[column].heading.role == COLUMN_DURATION
            ? *text == '-' && strspn(text + 1, "0123456789") == 5
            : strlen(text) > 7 &&
                  (strstr(text, "1899") || strstr(text, "/1900") || string_starts(text, "1900-"));
    return reader->columns[column].placeholders == PLACEHOLDERS_ANY &&
                   (wordy || from_nothing || *text == '#')
               ? ""
               : text;
}

const char *sheet_field(const struct sheet_reader *reader, int row, enum column_role role)
{
    return sheet_value(reader, row,
                       role == COLUMN_NAME && reader->name_column ? reader->name_column[row]
                                                                  : reader->column_of[role]);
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
        if (heading->months) {
            length->amount.value =
                (int32_t)MIN((int64_t)length->amount.value * MONTH_WEEKS, INT32_MAX);
        }
        length->amount.unit = unit == reader->base.unit && !length->elapsed ? UNIT_PLAIN : unit;
    }
    if (!length->elapsed && heading->role != COLUMN_ELAPSED) {
        length->amount = sheet_in_own_weeks(reader, length->amount);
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

struct amount sheet_in_own_weeks(const struct sheet_reader *reader, struct amount amount)
{
    const int64_t days = week_fit_day_count(reader->week.days);
    if (amount.unit != UNIT_WEEKS || !days || days == week_fit_day_count(MONDAY_TO_FRIDAY)) {
        return amount;
    }
    return (struct amount){(int32_t)CLAMP(amount.value * days, -INT32_MAX, INT32_MAX), UNIT_DAYS};
}

bool sheet_read_period(const char *text, decimal *number, enum unit *unit)
{
    enum { LAST_PERIOD = 9999 };
    const size_t letters = strcspn(text, "0123456789");
    const enum unit named = letters && letters < 12
                                ? spelling_unit(spelling_word(label_copy(text, letters).text).text)
                                : UNIT_PLAIN;
    struct error unread;
    *unit = named >= UNIT_DAYS ? named : *unit;
    return (!letters || named >= UNIT_DAYS) && decimal_parse(text + letters, number, &unread) &&
           *number <= (decimal)LAST_PERIOD * DECIMAL_ONE;
}

struct label sheet_plain_id(const struct sheet *sheet, const char *id)
{
    id += *id == '#';
    size_t length = strlen(id);
    const char *point = strchr(id, '.');
    if (id[strspn(id, "0123456789.")]) {
        return label_copy(id, length);
    }
    if (point && !strchr(point + 1, '.') &&
        (sheet_is_workbook(sheet) || !point[1 + strspn(point + 1, "0")])) {
        while (id[length - 1] == '0') {
            length--;
        }
    }
    length -= length > 1 && id[length - 1] == '.';
    for (; length > 1 && *id == '0' && id[1] != '.'; length--) {
        id++;
    }
    return label_copy(id, length);
}
