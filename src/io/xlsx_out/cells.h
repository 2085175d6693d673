#ifndef CREWPLAN_IO_XLSX_OUT_CELLS_H
#define CREWPLAN_IO_XLSX_OUT_CELLS_H

#include "io/xlsx_out/file.h"

/* The sheets of a workbook, and what goes in their cells. Rows and columns count from 0. */

#define XLSX_DATE "ddd d mmm yyyy"
#define XLSX_DATE_TIME "ddd d mmm yyyy hh:mm"
#define XLSX_HEADING_FILL "#33475b"
#define XLSX_WHITE "#ffffff"
#define XLSX_RULE "#dde2e7"

enum xlsx_align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* Its strings must outlast the workbook. Colours are "#rrggbb", or NULL for none. */
struct xlsx_style {
    const char *number_format, *ink, *fill;
    const char *line_below, *line_left;
    int points; /* or 0 for the usual size */
    int indent;
    enum xlsx_align align;
    bool bold, wraps;
};

struct xlsx_sheet {
    struct xlsx_file *file;
    lxw_worksheet *cells;
};

struct xlsx_place {
    int row, column;
};

lxw_color_t xlsx_colour(const char *colour);

/* For A4 landscape, with its name and the number of the page at the foot. */
struct xlsx_sheet xlsx_add_sheet(struct xlsx_file *file, const char *name);
/* Keeps what is above and left of `body` in view, and on every page up to the cell `last`. */
void xlsx_fix_headings(struct xlsx_sheet sheet, struct xlsx_place body, struct xlsx_place last);
/* The width is in digits. The style, which may be NULL, is for the cells that are not written. */
void xlsx_set_column(struct xlsx_sheet sheet, int column, double width,
                     const struct xlsx_style *style);

/* How many lines the text wraps to in a column of that width. */
int xlsx_count_lines(const char *text, int width);
/* Makes room for them, which not every program does by itself. A row of level 1 can be folded. */
void xlsx_set_row(struct xlsx_sheet sheet, int row, int lines, int level);

/* Never a formula or a number. What a cell has no room for is cut, and counted in the file. */
void xlsx_put_text(struct xlsx_sheet sheet, struct xlsx_place at, const char *text,
                   struct xlsx_style style);
/* The same in one cell that reaches to `last`. */
void xlsx_put_across(struct xlsx_sheet sheet, struct xlsx_place at, struct xlsx_place last,
                     const char *text, struct xlsx_style style);
void xlsx_put_number(struct xlsx_sheet sheet, struct xlsx_place at, double number,
                     struct xlsx_style style);
/* In minutes since 1970. One before March 1900, which Excel cannot count, is written as text. */
void xlsx_put_date(struct xlsx_sheet sheet, struct xlsx_place at, int64_t minutes,
                   struct xlsx_style style);

#endif
