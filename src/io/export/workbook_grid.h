#ifndef CREWPLAN_IO_EXPORT_WORKBOOK_GRID_H
#define CREWPLAN_IO_EXPORT_WORKBOOK_GRID_H

#include "chart/slices.h"
#include "io/export/export.h"
#include "io/xlsx_out/cells.h"

/* A sheet with a title, a few columns that stay in view, and beside them a column for each slice.
 */

enum { TITLE_ROWS = 2, GRID_FIRST_ROW = TITLE_ROWS + 3 };

#define DAY_OFF "#eef1f4"

struct grid_column {
    const char *heading;
    int width; /* in digits */
    enum xlsx_align align;
};

struct grid {
    const struct export *export;
    struct xlsx_sheet sheet;
    struct slices slices;
    int column_count;   /* before the slices */
    double slice_width; /* in digits; a day off may be narrower */
    int row_count;
};

/* The plan's name, and its dates in a sentence, over so many columns that are `width` digits wide.
 */
void workbook_put_title(const struct export *export, struct xlsx_sheet sheet, int column_count,
                        int width);

/* From the first start to the last end of what is exported, within the period. */
struct span grid_extent(const struct export *export);
/* Writes everything above the rows, and sets the sheet up for printing. `key` explains the cells.
 */
void grid_put_frame(const struct grid *grid, const struct grid_column *columns, const char *key);

/* How a slice looks where nothing is in it. */
struct xlsx_style grid_background(const struct grid *grid, int slice);
/* Fills a row with that, for the cells that are not written afterwards. */
void grid_clear_row(const struct grid *grid, int row);
/* These count rows from the first beneath the headings. */
void grid_put_label(const struct grid *grid, int row, int column, const char *text,
                    struct xlsx_style style);
/* Two cells: its first and its last day, or undated its numbers. */
void grid_put_span(const struct grid *grid, int row, int column, struct span span,
                   struct xlsx_style style);

static inline struct xlsx_place grid_place(const struct grid *grid, int row, int slice)
{
    return (struct xlsx_place){GRID_FIRST_ROW + row, grid->column_count + slice};
}

#endif
