#include "io/text/import.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "io/text/spelling.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LISTED_OF_A_SORT = 8 };

const struct import_choices *import_choices(enum import_setting setting)
{
    /* The words follow enum sheet_shape, enum unit, enum date_order and enum decimal_mark. */
    static const struct import_choices table[IMPORT_SETTINGS] = {
        {"--shape",
         "Shape",
         {"matrix", "list", "pairs"},
         {"a column for each worker", "a duration for each task", "a row for each task and worker"},
         "How the sheet is laid out"},
        {"--unit",
         "Unit",
         {"minutes", "hours", "days", "weeks"},
         {NULL},
         "What a bare number counts"},
        {"--dates",
         "Dates",
         {"dmy", "mdy", "ymd"},
         {"3/4/27 is 3 April", "3/4/27 is 4 March", "27/4/3 is 3 April"},
         "Whether the day or the month is first"},
        {"--decimal",
         "Decimal",
         {"point", "comma"},
         {"1,250.5", "1.250,5"},
         "The mark in 2.5 or 2,5"},
        {"--start", "Start", {NULL}, {NULL}, "The first day, such as 2027-03-01"},
        {"--encoding", "Encoding", {NULL}, {NULL}, "The code page, such as CP1250"},
        {"--sheet", "Sheet", {NULL}, {NULL}, "The sheet of the workbook that holds the tasks"},
        {"--project", "Project", {NULL}, {NULL}, "Which of the file's projects to read"},
    };
    return &table[setting];
}

static int word_number(const struct import_choices *choices, const char *value)
{
    for (int i = 0; choices->words[i]; i++) {
        if (strcasecmp(choices->words[i], value) == 0) {
            return i + 1;
        }
    }
    return 0;
}

bool import_set(struct import_options *options, enum import_setting setting, const char *value,
                struct error *error)
{
    const struct import_choices *choices = import_choices(setting);
    struct moment start;
    if (*value && setting == IMPORT_START && !spelling_date(value, ORDER_UNKNOWN, &start, error)) {
        return fail(error, "--start must be a date such as 2027-03-01, not '%.40s'", value);
    }
    if (*value && choices->words[0] && !word_number(choices, value)) {
        struct label list = label_of("%s", choices->words[0]);
        for (int i = 1; choices->words[i]; i++) {
            list = label_of("%s%s%s", list.text, choices->words[i + 1] ? ", " : " or ",
                            choices->words[i]);
        }
        return fail(error, "%s must be %s, not '%.40s'", choices->flag, list.text, value);
    }
    options->values[setting] = label_of("%s", value);
    return true;
}

void import_set_column(struct import_options *options, const char *column, enum column_role role)
{
    PUSH(options->columns, options->column_count,
         (struct column_choice){string_copy(column), role});
}

void import_options_free(struct import_options *options)
{
    for (int i = 0; i < options->column_count; i++) {
        free(options->columns[i].column);
    }
    free(options->columns);
    *options = (struct import_options){0};
}

int import_chosen(const struct import *import, enum import_setting setting)
{
    return word_number(import_choices(setting), import->options.values[setting].text);
}

PRINTF_LIKE(4, 0)
static void add_remark(struct import *import, enum remark_kind kind, struct position at,
                       const char *format, va_list arguments)
{
    int alike = 0;
    for (int i = 0; i < import->remark_count; i++) {
        if (import->remarks[i].topic == format && ++alike == LISTED_OF_A_SORT) {
            import->remarks[i].more++;
            return;
        }
    }
    struct text text = {0};
    text_addv(&text, format, arguments);
    PUSH(import->remarks, import->remark_count,
         (struct remark){kind, at, format, string_copy(text_string(&text)), 0, false, NULL});
    text_free(&text);
}

void import_tell(struct import *import, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(import, REMARK_READ, (struct position){0, 0}, format, arguments);
    va_end(arguments);
}

void import_omit(struct import *import, struct position at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_remark(import, REMARK_LEFT_OUT, at, format, arguments);
    va_end(arguments);
}

void remark_describe(const struct remark *remark, struct text *out)
{
    if (remark->cell) {
        utf8_add_printable(out, remark->cell);
        text_add(out, ": ");
    }
    text_add(out, remark->kind == REMARK_LEFT_OUT ? "left out: " : "");
    utf8_add_printable(out, remark->text);
    if (remark->more) {
        text_addf(out, " (and %d more like it)", remark->more);
    }
}

void import_free(struct import *import)
{
    for (int i = 0; i < import->remark_count; i++) {
        free(import->remarks[i].text);
        free(import->remarks[i].cell);
    }
    for (int i = 0; i < import->column_count; i++) {
        free(import->columns[i].heading);
        free(import->columns[i].sample);
    }
    for (int i = 0; i < IMPORT_SETTINGS; i++) {
        pieces_free(&import->offered[i]);
    }
    free(import->remarks);
    free(import->columns);
    *import = (struct import){0};
}
