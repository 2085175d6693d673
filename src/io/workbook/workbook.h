#ifndef CREWPLAN_IO_WORKBOOK_WORKBOOK_H
#define CREWPLAN_IO_WORKBOOK_WORKBOOK_H

#include "io/workbook/cell_grid.h"

/*
 * The worksheets of an .xlsx or .xlsm file, with each cell as text: a date is 2027-03-08 or
 * 2027-03-08 13:00, and a number has a decimal point. A row's `line` is its number in the sheet.
 */
struct workbook;

/* The bytes must outlast it. NULL on failure. */
struct workbook *workbook_open(const struct text *bytes, struct error *error);
void workbook_free(struct workbook *book);

int workbook_sheet_count(const struct workbook *book);
const char *workbook_sheet_name(const struct workbook *book, int index);
/* Whatever the letter case, or -1. */
int workbook_find_sheet(const struct workbook *book, const char *name);
/* Free the sheet whatever the result. */
bool workbook_read_sheet(struct workbook *book, int index, struct sheet *sheet,
                         struct error *error);

bool workbook_sheet_is_hidden(const struct workbook *book, int index);
/* At most so many rows, with their layout. Free the grid whatever the result, before the book. */
bool workbook_read_grid(struct workbook *book, int index, int row_limit, struct cell_grid *grid,
                        struct error *error);

#endif
