#include "io/primavera/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void p6_refuse(struct p6_reader *reader, struct p6_record record, const char *format, ...)
{
    if (reader->failed) {
        return;
    }
    struct text message = {0};
    if (record.table) {
        text_addf(&message, "in %s, ",
                  p6_table_name((enum p6_table_id)(record.table - reader->file->tables)));
    }
    va_list arguments;
    va_start(arguments, format);
    text_addv(&message, format, arguments);
    va_end(arguments);
    reader->failed =
        !fail_at(reader->outline.error, p6_position(record), "%s", text_string(&message));
    text_free(&message);
}

static struct label field_with(struct p6_record record, const char *fields, const char *text)
{
    struct label field = {""};
    for (; *fields && p6_text(record, field.text) != text; fields += strspn(fields, " ")) {
        field = label_copy(fields, strcspn(fields, " "));
        fields += strlen(field.text);
    }
    return field;
}

double p6_number(struct p6_reader *reader, struct p6_record record, const char *fields,
                 double absent)
{
    const char *text = p6_text(record, fields);
    struct label spelt = label_of("%s", text);
    /* The decimal mark is the exporting computer's, and thousands are never grouped. */
    char *comma = strchr(spelt.text, ',');
    if (comma) {
        *comma = '.';
    }
    char *end = NULL;
    const double number = strtod(spelt.text, &end);
    if (*text &&
        (end == spelt.text || (*end && !string_equal(end, "%")) || !(fabs(number) < 1e15))) {
        p6_refuse(reader, record, "%s must be a number, not '%.40s'",
                  field_with(record, fields, text).text, text);
        return absent;
    }
    return *text ? number : absent;
}

int64_t p6_minutes(struct p6_reader *reader, struct p6_record record, const char *fields)
{
    const double minutes = p6_number(reader, record, fields, 0) * reader->minutes_per_unit;
    if (fabs(minutes) > (double)DATED_LIMIT) {
        p6_refuse(reader, record, "%s is over the limit of 50 years",
                  field_with(record, fields, p6_text(record, fields)).text);
        return 0;
    }
    return llround(minutes);
}

struct moment p6_moment(struct p6_reader *reader, struct p6_record record, const char *fields)
{
    const char *text = p6_text(record, fields);
    struct label spelt = label_of("%s", text);
    struct moment moment = {0};
    struct error error;
    /* A workbook marks actual dates with A, and those of constraints with a star. */
    size_t length = strlen(spelt.text);
    while (length && strchr("A* ", spelt.text[length - 1])) {
        spelt.text[--length] = '\0';
    }
    if (length && !string_starts(text, "1899-") &&
        !moment_parse_date(spelt.text, &moment, &error) &&
        !spelling_date(spelt.text, reader->order, &moment, &error)) {
        p6_refuse(reader, record, "%s: %s", field_with(record, fields, text).text, error.message);
        return (struct moment){0};
    }
    return moment;
}

int p6_row(const struct p6_reader *reader, struct p6_record record, const char *field)
{
    return names_find(&reader->rows, p6_text(record, field));
}
