#include "io/layout/tables.h"

#include "io/layout/header.h"
#include "io/outline/row_list.h"

#include <string.h>

enum { ROWS_PER_ODD_ONE = 5 };

static bool row_has(const struct sheet *sheet, int row, const char *words)
{
    for (int column = 0; column < sheet->rows[row].extent; column++) {
        const char *text = sheet_text(sheet, row, column);
        if (*text > '9' && spelling_among(spelling_word(text).text, words)) {
            return true;
        }
    }
    return false;
}

/* The grid beside a header that is repeated for each phase may show other days. */
static bool repeats_header(const struct sheet *sheet, int header, int row)
{
    enum { ENOUGH = 3 };
    int same = 0;
    for (int column = 0; header != NO_ROW && column < sheet->rows[header].extent && same < ENOUGH;
         column++) {
        const char *title = sheet_text(sheet, header, column);
        if (!string_equal(sheet_text(sheet, row, column), title)) {
            return same >= 2 && (spelling_is_date(title) || spelling_is_length(title));
        }
        same += *title != '\0';
    }
    return same == ENOUGH || (same && sheet->rows[row].extent == sheet->rows[header].extent);
}

static bool begins_with(const struct sheet *sheet, int row, int column, const char *words)
{
    return spelling_among(spelling_word(sheet_text(sheet, row, column)).text, words);
}

/* The table that this row heads, or NULL. `other` stands for one that is of no use. */
static struct sheet_table *table_headed(struct sheet_reader *reader, int row,
                                        struct sheet_table *other)
{
    const struct sheet *sheet = &reader->sheet;
    if (begins_with(sheet, row, 0, "setting") && begins_with(sheet, row, 1, "value")) {
        return &reader->settings;
    }
    if (!sheet->rows[row].after_gap &&
        !begins_with(sheet, row, 1, "rate count trades capacity people stock")) {
        return NULL;
    }
    const struct row_profile profile = sheet_profile_row(sheet, row);
    if (profile.values) {
        return NULL;
    }
    if ((row_has(sheet, row, "worker name resource") || begins_with(sheet, row, 0, "trade")) &&
        row_has(
            sheet, row,
            "rate standardrate away email defaultrole count headcount trades dayrate callout")) {
        return &reader->crew;
    }
    if (begins_with(sheet, row, 0, RESOURCE_FIELD(name)->column.words) &&
        begins_with(sheet, row, 1, "capacity people stock")) {
        return &reader->things;
    }
    if (!sheet->rows[row].after_gap && !begins_with(sheet, row, 1, "rate")) {
        return NULL;
    }
    return profile.known >= 2 && profile.names_tasks ? other : NULL;
}

/* Such a row is no task wherever it stands, while "Sum" is none only at the end. */
static bool names_figures(const char *name)
{
    return *name != '\'' &&
           spelling_among(spelling_word(name).text,
                          "total totals grandtotal subtotal subtotals zwischensumme soustotal rate "
                          "rates hourlyrate dayrate rateperhour");
}

bool sheet_names_total(const char *name)
{
    return names_figures(name) || (*name != '\'' && spelling_among(spelling_word(name).text,
                                                                   "sum summe gesamt totaal 합계"));
}

static const char *first_text(const struct sheet *sheet, int row)
{
    int column = 0;
    while (column < sheet->rows[row].extent && !*sheet_text(sheet, row, column)) {
        column++;
    }
    return sheet_text(sheet, row, column);
}

/* A line of dashes or the like under the header. */
static bool is_rule(const struct sheet *sheet, int row)
{
    bool rule = strlen(first_text(sheet, row)) >= 3;
    for (int column = 0; rule && column < sheet->rows[row].extent; column++) {
        const char *text = sheet_text(sheet, row, column);
        rule = !text[strspn(text, "-=_:")];
    }
    return rule;
}

static bool is_comment(const struct sheet *sheet, int row)
{
    return sheet->rows[row].count == 1 && *sheet_text(sheet, row, 0) == '#';
}

static void omit_row(const struct sheet_reader *reader, int row, const char *why)
{
    import_omit(reader->import, sheet_position(&reader->sheet, row, 0), "the row '%.60s', %s",
                first_text(&reader->sheet, row), why);
}

/* Gives the header's row, or with none the first row of tasks. */
static int skip_titles(const struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    struct row_list titles = {0};
    int row = 0;
    for (; row < sheet->row_count &&
           (reader->header == NO_ROW ? sheet->rows[row].filled < 2 : row < reader->header);
         row++) {
        if (row != reader->upper_header) {
            row_list_add(&titles, sheet_position(sheet, row, 0), first_text(sheet, row), "");
        }
    }
    if (titles.count) {
        import_omit(reader->import, titles.first, "%s above the table: %s",
                    label_count(titles.count, "row").text, row_list_text(&titles));
    }
    row_list_free(&titles);
    return row;
}

bool sheet_find_tables(struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    if (!sheet->row_count) {
        return fail(reader->error, "the sheet is empty; it needs a header and a row for each task");
    }
    sheet_find_header(reader);
    int row = skip_titles(reader);
    struct sheet_table other = {0};
    struct sheet_table *table = NULL;
    for (row += reader->header != NO_ROW; row < sheet->row_count; row++) {
        if (repeats_header(sheet, reader->header, row) ||
            repeats_header(sheet, reader->upper_header, row) || is_rule(sheet, row)) {
            continue;
        }
        struct sheet_table *headed = table_headed(reader, row, &other);
        if (headed) {
            table = headed->end ? &other : headed;
            table->header = row;
        }
        if (headed && table == &other) {
            omit_row(reader, row, "and the second table that it heads");
        }
        if (table) {
            table->end = row + 1;
        } else if (is_comment(sheet, row)) {
            omit_row(reader, row, "which is a comment");
        } else if (reader->header != NO_ROW && names_figures(first_text(sheet, row))) {
            omit_row(reader, row, "which holds figures and is no task");
        } else {
            PUSH(reader->rows, reader->row_count, row);
        }
    }
    if (reader->row_count > 1 &&
        sheet_names_total(first_text(sheet, reader->rows[reader->row_count - 1]))) {
        omit_row(reader, reader->rows[--reader->row_count], "which adds up the others");
    }
    return reader->row_count > 0 || reader->settings.end || reader->crew.end ||
           reader->things.end ||
           fail_at(reader->error, sheet_position(sheet, reader->header, 0),
                   "there are no tasks here; each needs a row with its name and its time, in "
                   "cells that commas, semicolons or tabs separate");
}

bool sheet_check_rows(const struct sheet_reader *reader)
{
    const struct sheet *sheet = &reader->sheet;
    /* In a workbook, which has no separator, cells cannot slip. */
    const int upper = reader->upper_header == NO_ROW ? 0 : sheet->rows[reader->upper_header].count;
    const int width = reader->header == NO_ROW || !sheet->separator
                          ? 0
                          : MAX(sheet->rows[reader->header].count, upper);
    int short_row = NO_ROW;
    int short_count = 0;
    bool padded = false;
    for (int i = 0; width && i < reader->row_count; i++) {
        const struct sheet_row *row = &sheet->rows[reader->rows[i]];
        if (row->extent > width && !reader->columns[row->extent - 1].picture &&
            reader->columns[row->extent - 1].heading.role != COLUMN_AFTER) {
            return fail_at(reader->error, sheet_position(sheet, reader->rows[i], width),
                           "this row has %d cells and the header has %d; put quotes round a cell "
                           "that holds '%c', or give the column a heading",
                           row->extent, width, sheet->separator);
        }
        padded |= row->count >= width && row->extent < row->count;
        if (row->count < sheet->rows[reader->header].extent && row->filled > 1) {
            short_row = short_count++ ? short_row : reader->rows[i];
        }
    }
    /* Someone who leaves empty cells off the end of a row does so more than once. */
    const bool odd_one_out =
        padded && short_count && short_count * ROWS_PER_ODD_ONE <= reader->row_count;
    return !odd_one_out ||
           fail_at(reader->error, sheet_position(sheet, short_row, sheet->rows[short_row].count),
                   "this row has %d cells where the others have %d, so a value is missing and "
                   "those after it are in the wrong columns; add it, or a '%c' where it is empty",
                   sheet->rows[short_row].count, width, sheet->separator);
}
