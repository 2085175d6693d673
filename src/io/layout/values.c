#include "io/layout/values.h"

#include "editors/field.h"
#include "plan/checks.h"
#include "plan/value.h"

#include <string.h>

const struct field *sheet_field_headed(enum field_owner owner, const char *title)
{
    const struct label word = spelling_word(title);
    EACH_FIELD (field, owner) {
        if (field->column.title && spelling_among(word.text, field->column.words)) {
            return field;
        }
    }
    return NULL;
}

/* A spreadsheet saves a price as it shows it. */
static struct label without_currency(const char *text)
{
    static const char *const signs[] = {"£", "$", "€"};
    for (int i = 0; i < COUNT(signs); i++) {
        const char *sign = strstr(text, signs[i]);
        const char *rest = sign ? sign + strlen(signs[i]) : NULL;
        if (sign && (sign == text || !*rest)) {
            return label_of("%.*s%s", (int)(sign - text), text, rest);
        }
    }
    return label_of("%s", text);
}

bool sheet_read_number(const struct sheet_reader *reader, const char *text, decimal *number)
{
    struct length length;
    const enum decimal_mark mark = reader->mark ? reader->mark : MARK_POINT;
    if (!spelling_length(without_currency(text).text, mark, DECIMAL_ONE, &length, reader->error)) {
        return false;
    }
    *number = length.amount.value;
    return (*number >= 0 && !length.amount.unit && !length.percent) ||
           fail(reader->error, "'%.40s' must be a plain number, 0 or more", text);
}

/* A spreadsheet respells a lone date when it saves the file. */
static bool read_moment(const struct sheet_reader *reader, const char *text, struct moment *moment)
{
    const struct timebase base = plan_timebase(reader->outline.plan);
    return base.dated ? spelling_date(text, reader->order, moment, reader->error)
                      : moment_parse(text, &base, moment, reader->error);
}

static bool read_periods(const struct sheet_reader *reader, const char *text,
                         struct periods *periods)
{
    const struct timebase base = plan_timebase(reader->outline.plan);
    struct pieces entries = sheet_split(text, ",;");
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        struct period period = {0};
        if (strstr(entries.items[i], "..")) {
            read = period_parse(entries.items[i], &base, &period, reader->error);
        } else if ((read = read_moment(reader, entries.items[i], &period.from))) {
            period.to = period.from;
            read = period_check(period, &base, reader->error);
        }
        PUSH(periods->items, periods->count, period);
    }
    pieces_free(&entries);
    return read;
}

static bool read_choice(const struct field *field, const char *text, int *choice,
                        struct error *error)
{
    for (int i = 0; field->choices[i]; i++) {
        if (string_equal(spelling_word(text).text, spelling_word(field->choices[i]).text)) {
            *choice = i;
            return true;
        }
    }
    return fail(error, "a %s is %s, not '%.40s'", field->key, field_choices(field).text, text);
}

static bool read_whole(const struct sheet_reader *reader, const struct field *field,
                       const char *text, int *whole)
{
    decimal number = 0;
    const bool read = sheet_read_number(reader, text, &number) &&
                      whole_validate(number, field->key, reader->error);
    *whole = read ? (int)(number / DECIMAL_ONE) : 0;
    return read;
}

bool sheet_read_value(struct sheet_reader *reader, const struct field *field, int index,
                      const char *text, struct position at)
{
    struct plan *plan = reader->outline.plan;
    void *record = plan_change_record(plan, field->owner, index);
    void *value = value_place(field, record);
    value_set_given(field, record, true);
    switch (field->type) {
    case FIELD_LABEL:
        string_replace(value, outline_name(&reader->outline, text, at));
        return true;
    case FIELD_NUMBER:
        return sheet_read_number(reader, text, value) &&
               (!field->check || field->check(VALUE(decimal, field, record), reader->error));
    case FIELD_WHOLE:
        return read_whole(reader, field, text, value);
    case FIELD_START:
        return spelling_date(text, reader->order, value, reader->error);
    case FIELD_MOMENT:
        return read_moment(reader, text, value);
    case FIELD_PERIODS:
        return read_periods(reader, text, value);
    case FIELD_WEEK:
        return week_parse(text, value, reader->error);
    case FIELD_CHOICE:
        return read_choice(field, text, value, reader->error);
    case FIELD_FLAG:
        *(bool *)value = spelling_is_yes(text);
        return true;
    default:
        return field_set(field, plan, (struct target){.index = index}, text, reader->error);
    }
}

static void spell_periods(const struct periods *periods, struct text *out)
{
    for (int i = 0; i < periods->count; i++) {
        text_addf(out, "%s%s", i ? ", " : "", period_label(periods->items[i]).text);
    }
}

void sheet_spell_value(const struct plan *plan, const struct field *field, int index,
                       struct text *out)
{
    const void *record = plan_record(plan, field->owner, index);
    if (!value_is_given(field, record)) {
        return;
    }
    switch (field->type) {
    case FIELD_NUMBER:
        text_add(out, decimal_label(VALUE(decimal, field, record)).text);
        break;
    case FIELD_WHOLE:
        text_addf(out, "%d", VALUE(int, field, record));
        break;
    case FIELD_NAME:
    case FIELD_EVENT:
        text_add(out, VALUE(char *, field, record));
        break;
    case FIELD_START:
    case FIELD_MOMENT:
        text_add(out, moment_label(VALUE(struct moment, field, record)).text);
        break;
    case FIELD_PERIODS:
        spell_periods(value_at(field, record), out);
        break;
    case FIELD_WEEK:
        week_describe(value_at(field, record), out);
        break;
    default:
        field_show(field, plan, (struct target){.index = index}, out);
    }
}
