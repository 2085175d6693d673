#ifndef CREWPLAN_IO_WORKBOOK_CELL_GRID_H
#define CREWPLAN_IO_WORKBOOK_CELL_GRID_H

#include "io/layout/cells.h"

/* A worksheet's cells, with what a CSV file would lose. Rows with nothing in them are left out. */

enum { GRID_COLUMNS = 16384, GRID_ROWS = 1 << 20, GRID_CELL_LIMIT = 10000000 };

/* The last two count as empty. */
enum cell_kind { CELL_VALUE, CELL_DATE, CELL_DATE_TIME, CELL_ERROR, CELL_UNCALCULATED };

struct grid_cell {
    const char *text;     /* NULL if it is empty */
    short blanks;         /* typed before the text */
    unsigned char indent; /* set as its alignment */
    bool has_formula;
    enum cell_kind kind;
};

struct grid_row {
    int number; /* from 1 */
    int level;  /* in the outline that folds rows away */
    bool hidden;
    struct grid_cell *cells;
    int count;
};

/* Rows by number and columns from 0, both ends included. */
struct grid_range {
    int top, bottom, left, right;
};

struct cell_grid {
    struct grid_row *rows;
    int row_count;
    int width;
    long cell_count;
    struct grid_range *merges;
    int merge_count;
    bool totals_above; /* a folded group belongs to the row above it, not beneath */
    struct arena arena;
};

void cell_grid_free(struct cell_grid *grid);
/* An empty cell where there is none. */
struct grid_cell cell_grid_at(const struct cell_grid *grid, int row, int column);
/* "" for an empty cell, an error or a formula with no value. */
const char *cell_grid_text(const struct cell_grid *grid, int row, int column);
/* Past the limit on cells it only counts, and grid_within_limit then fails. */
void cell_grid_set(struct cell_grid *grid, int row, int column, struct grid_cell cell);
bool cell_grid_within_limit(const struct cell_grid *grid, struct error *error);
void cell_grid_clear_row(struct cell_grid *grid, int row);
/* How many of a row's cells have text. */
int cell_grid_filled(const struct cell_grid *grid, int row);
/* The first row whose number is at least this, or row_count. */
int cell_grid_row_from(const struct cell_grid *grid, int number);
/* From this row on, gives each row that a merged cell covers its value. */
void cell_grid_fill_merges(struct cell_grid *grid, int first_row);

/* A sheet of these columns, which owns its texts. Free it whatever the result. */
bool cell_grid_to_sheet(const struct cell_grid *grid, const int *columns, int count,
                        struct sheet *sheet, struct error *error);

/* "A", "AB". */
struct label cell_grid_column_name(int column);
/* Tasks!C7, or 'Week 1'!C7. */
char *cell_grid_reference(const char *sheet, int number, int column);

#endif
