#include "io/xlsx_out/table.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "plan/timebase.h"

#include <stdlib.h>
#include <string.h>

/* In digits. Longer text wraps. A heading leaves room for the button of its filter. */
enum { WIDEST = 28, WIDEST_NAME = 40, WIDEST_HEADING = 10, BUTTON = 2, MARGIN = 1 };
/* Beyond this, the print would be too small on one page. */
enum { WIDEST_PAGE = 240 };

static int widest_of(const struct xlsx_table *table)
{
    return table->rows.column ? WIDEST : WIDEST_NAME;
}

static void widen(struct xlsx_table *table, int width)
{
    const int column = table->rows.column;
    while (table->column_count <= column) {
        PUSH(table->widths, table->column_count, 0);
    }
    table->widths[column] = MAX(table->widths[column], MIN(width, widest_of(table)));
}

/* A long heading takes two lines rather than widen a column of numbers. */
static int heading_width(const char *heading)
{
    const int width = utf8_width(heading);
    const bool can_wrap = width > WIDEST_HEADING && strchr(heading, ' ');
    return can_wrap ? MAX(width / 2, WIDEST_HEADING - BUTTON) : width;
}

static bool put_as_number(struct xlsx_table *table, struct xlsx_place at, const char *cell)
{
    char *end = NULL;
    const double number = strtod(cell, &end);
    if (*end || cell[strspn(cell, "-.0123456789")]) {
        return false;
    }
    xlsx_put_number(table->sheet, at, number, (struct xlsx_style){0});
    widen(table, (int)strlen(cell));
    return true;
}

static bool put_as_date(struct xlsx_table *table, struct xlsx_place at, const char *cell)
{
    struct moment moment;
    struct error error;
    if (!moment_parse_date(cell, &moment, &error)) {
        return false;
    }
    const char *format = moment.kind == MOMENT_DATE ? XLSX_DATE : XLSX_DATE_TIME;
    xlsx_put_date(table->sheet, at, moment.value, (struct xlsx_style){.number_format = format});
    widen(table, (int)strlen(format));
    return true;
}

static void put(struct sheet_writer *rows, enum sheet_content content, const char *cell)
{
    static const struct xlsx_style heading = {
        .ink = XLSX_WHITE, .fill = XLSX_HEADING_FILL, .bold = true, .wraps = true};
    struct xlsx_table *table = (struct xlsx_table *)rows;
    const struct xlsx_place at = {rows->row, rows->column};
    if (rows->in_headings) {
        const int width = MIN(heading_width(cell), widest_of(table) - BUTTON);
        xlsx_put_text(table->sheet, at, cell, heading);
        widen(table, width + BUTTON);
        table->lines = MAX(table->lines, xlsx_count_lines(cell, width));
    } else if (*cell && (content == CONTENT_TEXT ||
                         !(put_as_number(table, at, cell) || put_as_date(table, at, cell)))) {
        xlsx_put_text(table->sheet, at, cell, (struct xlsx_style){.wraps = true});
        widen(table, utf8_width(cell));
        table->lines = MAX(table->lines, xlsx_count_lines(cell, widest_of(table)));
    }
}

static void end_row(struct sheet_writer *rows)
{
    struct xlsx_table *table = (struct xlsx_table *)rows;
    xlsx_set_row(table->sheet, rows->row, table->lines, 0);
    table->lines = 0;
}

struct xlsx_table xlsx_table_begin(struct xlsx_sheet sheet, int heading_row)
{
    return (struct xlsx_table){
        {.put = put, .end_row = end_row, .row = heading_row}, sheet, .heading_row = heading_row};
}

void xlsx_table_filter(const struct xlsx_table *table)
{
    worksheet_autofilter(table->sheet.cells, (lxw_row_t)table->heading_row, 0,
                         (lxw_row_t)(table->rows.row - 1), (lxw_col_t)(table->column_count - 1));
}

/* By a rule for the whole range, since a matrix may have millions of empty cells. */
static void draw_lines(const struct xlsx_table *table, struct xlsx_place last)
{
    static char always[] = "=TRUE";
    lxw_format *format = workbook_add_format(table->sheet.file->book);
    if (!format) {
        memory_exhausted();
    }
    format_set_bottom(format, LXW_BORDER_THIN);
    format_set_bottom_color(format, xlsx_colour(XLSX_RULE));
    worksheet_conditional_format_range(
        table->sheet.cells, (lxw_row_t)table->heading_row, 0, (lxw_row_t)last.row,
        (lxw_col_t)last.column,
        &(lxw_conditional_format){
            .type = LXW_CONDITIONAL_TYPE_FORMULA, .value_string = always, .format = format});
}

int xlsx_table_width(const struct xlsx_table *table)
{
    int total = 0;
    for (int column = 0; column < table->column_count; column++) {
        total += table->widths[column] + MARGIN;
    }
    return total;
}

void xlsx_table_end(struct xlsx_table *table)
{
    const struct xlsx_place last = {table->rows.row - 1, table->column_count - 1};
    for (int column = 0; column < table->column_count; column++) {
        xlsx_set_column(table->sheet, column, table->widths[column] + MARGIN, NULL);
    }
    draw_lines(table, last);
    xlsx_fix_headings(table->sheet, (struct xlsx_place){table->heading_row + 1, 1}, last);
    worksheet_fit_to_pages(table->sheet.cells,
                           (uint16_t)(1 + xlsx_table_width(table) / WIDEST_PAGE), 0);
    free(table->widths);
}
