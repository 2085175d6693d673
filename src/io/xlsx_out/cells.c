#include "io/xlsx_out/cells.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "io/text/escape.h"
#include "plan/date.h"

#include <stdlib.h>
#include <string.h>

enum { PAPER_A4 = 9, USUAL_POINTS = 10, LINE_POINTS = 13 };
/* Excel's limits on the text in a cell, and on the height of a row. */
enum { CELL_UNITS = 32767, MOST_LINES = 31 };
/* Excel's numbers for 1 January 1970 and 1 March 1900. */
enum { SERIAL_OF_1970 = 25569, FIRST_TRUE_SERIAL = 61 };

struct xlsx_format {
    struct xlsx_style style;
    lxw_format *format;
};

static bool styles_equal(const struct xlsx_style *a, const struct xlsx_style *b)
{
    return a->fill == b->fill && a->ink == b->ink && a->number_format == b->number_format &&
           a->line_below == b->line_below && a->line_left == b->line_left &&
           a->points == b->points && a->indent == b->indent && a->align == b->align &&
           a->bold == b->bold && a->wraps == b->wraps;
}

lxw_color_t xlsx_colour(const char *colour)
{
    return (lxw_color_t)strtol(colour + 1, NULL, 16);
}

static void apply_colours(const struct xlsx_style *style, lxw_format *format)
{
    if (style->ink) {
        format_set_font_color(format, xlsx_colour(style->ink));
    }
    if (style->fill) {
        format_set_bg_color(format, xlsx_colour(style->fill));
    }
    if (style->line_below) {
        format_set_bottom(format, LXW_BORDER_THIN);
        format_set_bottom_color(format, xlsx_colour(style->line_below));
    }
    if (style->line_left) {
        format_set_left(format, LXW_BORDER_THIN);
        format_set_left_color(format, xlsx_colour(style->line_left));
    }
}

static lxw_format *format_of(struct xlsx_file *file, const struct xlsx_style *style)
{
    static const uint8_t alignments[] = {LXW_ALIGN_LEFT, LXW_ALIGN_CENTER, LXW_ALIGN_RIGHT};
    for (int i = 0; i < file->format_count; i++) {
        if (styles_equal(&file->formats[i].style, style)) {
            return file->formats[i].format;
        }
    }
    lxw_format *format = workbook_add_format(file->book);
    if (!format) {
        memory_exhausted();
    }
    format_set_font_size(format, style->points ? style->points : USUAL_POINTS);
    format_set_align(format, alignments[style->align]);
    format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
    format_set_indent(format, (uint8_t)style->indent);
    if (style->number_format) {
        format_set_num_format(format, style->number_format);
    }
    if (style->bold) {
        format_set_bold(format);
    }
    if (style->wraps) {
        format_set_text_wrap(format);
    }
    apply_colours(style, format);
    PUSH(file->formats, file->format_count, (struct xlsx_format){*style, format});
    return format;
}

struct xlsx_sheet xlsx_add_sheet(struct xlsx_file *file, const char *name)
{
    lxw_worksheet *cells = workbook_add_worksheet(file->book, name);
    if (!cells) {
        memory_exhausted();
    }
    worksheet_set_landscape(cells);
    worksheet_set_paper(cells, PAPER_A4);
    worksheet_set_margins(cells, 0.4, 0.4, 0.4, 0.65);
    worksheet_set_footer(cells, "&L&9&A&R&9Page &P of &N");
    /* A worker may well be called 007. */
    worksheet_ignore_errors(cells, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576");
    return (struct xlsx_sheet){file, cells};
}

void xlsx_fix_headings(struct xlsx_sheet sheet, struct xlsx_place body, struct xlsx_place last)
{
    worksheet_freeze_panes(sheet.cells, (lxw_row_t)body.row, (lxw_col_t)body.column);
    worksheet_repeat_rows(sheet.cells, 0, (lxw_row_t)(body.row - 1));
    worksheet_repeat_columns(sheet.cells, 0, (lxw_col_t)(body.column - 1));
    worksheet_print_area(sheet.cells, 0, 0, (lxw_row_t)last.row, (lxw_col_t)last.column);
}

void xlsx_set_column(struct xlsx_sheet sheet, int column, double width,
                     const struct xlsx_style *style)
{
    worksheet_set_column(sheet.cells, (lxw_col_t)column, (lxw_col_t)column, width,
                         style ? format_of(sheet.file, style) : NULL);
}

int xlsx_count_lines(const char *text, int width)
{
    int lines = 0;
    /* The letters of the cells are narrower than the digits in which widths are counted. */
    for (width += width / 8; *text && lines < MOST_LINES; lines++) {
        const size_t fits = utf8_wrap(text, width);
        const size_t paragraph = strcspn(text, "\n");
        text += MIN(fits, paragraph);
        text += *text == ' ' || *text == '\n';
    }
    return lines;
}

void xlsx_set_row(struct xlsx_sheet sheet, int row, int lines, int level)
{
    if (lines > 1 || level) {
        worksheet_set_row_opt(sheet.cells, (lxw_row_t)row,
                              LXW_DEF_ROW_HEIGHT + LINE_POINTS * (MAX(lines, 1) - 1), NULL,
                              &(lxw_row_col_options){.level = (uint8_t)level});
    }
}

/* How many bytes of the text make at most so many UTF-16 units, in which Excel counts. */
static size_t bytes_within(const char *text, int units)
{
    const char *end = text;
    for (const char *next = text; *next; end = next) {
        units -= utf8_next(&next) > 0xFFFF ? 2 : 1;
        if (units < 0) {
            break;
        }
    }
    return (size_t)(end - text);
}

static void cut_to_fit(struct xlsx_sheet sheet, struct xlsx_place at, struct text *text)
{
    if (bytes_within(text_string(text), CELL_UNITS) == text->length) {
        return;
    }
    text->length = bytes_within(text->bytes, CELL_UNITS - 1);
    text_add(text, "…");
    if (!sheet.file->cut_count++) {
        char cell[LXW_MAX_CELL_NAME_LENGTH];
        lxw_rowcol_to_cell(cell, (lxw_row_t)at.row, (lxw_col_t)at.column);
        sheet.file->first_cut = label_of("%s!%s", sheet.cells->name, cell);
    }
}

void xlsx_put_text(struct xlsx_sheet sheet, struct xlsx_place at, const char *text,
                   struct xlsx_style style)
{
    struct text safe = {0};
    escape_workbook_text(&safe, text);
    cut_to_fit(sheet, at, &safe);
    /* The format keeps it text when somebody edits the cell. */
    style.number_format = *text ? "@" : NULL;
    worksheet_write_string(sheet.cells, (lxw_row_t)at.row, (lxw_col_t)at.column, text_string(&safe),
                           format_of(sheet.file, &style));
    text_free(&safe);
}

void xlsx_put_across(struct xlsx_sheet sheet, struct xlsx_place at, struct xlsx_place last,
                     const char *text, struct xlsx_style style)
{
    if (last.row > at.row || last.column > at.column) {
        worksheet_merge_range(sheet.cells, (lxw_row_t)at.row, (lxw_col_t)at.column,
                              (lxw_row_t)last.row, (lxw_col_t)last.column, "",
                              format_of(sheet.file, &style));
    }
    xlsx_put_text(sheet, at, text, style);
}

void xlsx_put_number(struct xlsx_sheet sheet, struct xlsx_place at, double number,
                     struct xlsx_style style)
{
    worksheet_write_number(sheet.cells, (lxw_row_t)at.row, (lxw_col_t)at.column, number,
                           format_of(sheet.file, &style));
}

void xlsx_put_date(struct xlsx_sheet sheet, struct xlsx_place at, int64_t minutes,
                   struct xlsx_style style)
{
    const double serial = SERIAL_OF_1970 + (double)minutes / DAY;
    if (serial >= FIRST_TRUE_SERIAL) {
        xlsx_put_number(sheet, at, serial, style);
        return;
    }
    const struct label day = date_iso_label(date_day_of(minutes));
    const struct label time = date_time_label(date_time_of(minutes));
    xlsx_put_text(sheet, at,
                  strchr(style.number_format, 'h') ? label_of("%s %s", day.text, time.text).text
                                                   : day.text,
                  style);
}
