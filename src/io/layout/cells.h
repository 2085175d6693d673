#ifndef CREWPLAN_IO_LAYOUT_CELLS_H
#define CREWPLAN_IO_LAYOUT_CELLS_H

#include "base/error.h"
#include "base/memory.h"

/* The cells of a sheet, trimmed. Rows with nothing in them are left out. */

enum { SHEET_INDENT_STEP = 2 }; /* the blanks that make one level */

struct sheet_cell {
    const char *text;
    int indent;
};

struct sheet_row {
    int line;
    int first, count; /* in the sheet's cells */
    int filled;       /* how many are not empty */
    int extent;       /* up to the last of those */
    bool after_gap;
};

struct sheet {
    char separator;
    bool has_levels; /* its indents were set as such, and are no stray blanks */
    struct sheet_row *rows;
    int row_count;
    struct sheet_cell *cells;
    int cell_count;
    struct arena arena;
};

/* Finds the separator itself. Free the sheet whatever the result. */
bool sheet_parse(const struct text *text, struct sheet *sheet, struct error *error);
void sheet_free(struct sheet *sheet);

/* A cell with a copy of the text, whose leading blanks become its indent. */
struct sheet_cell sheet_cell_trimmed(struct arena *arena, const char *text, size_t length);
static inline bool sheet_is_workbook(const struct sheet *sheet)
{
    return !sheet->separator;
}

/* "" where there is no such cell. */
const char *sheet_text(const struct sheet *sheet, int row, int column);
/* The line, and the number of the cell in it. */
struct position sheet_position(const struct sheet *sheet, int row, int column);

#endif
