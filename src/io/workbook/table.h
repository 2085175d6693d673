#ifndef CREWPLAN_IO_WORKBOOK_TABLE_H
#define CREWPLAN_IO_WORKBOOK_TABLE_H

#include "io/text/import.h"
#include "io/workbook/header.h"

/* The plain table in a worksheet that was laid out for the eye. */
struct table {
    struct cell_grid grid;
    const char *sheet_name;
    struct header header;
    int *columns; /* of the grid, for each column of the table */
    int column_count;
};

/* Undoes the layout of `grid`, with remarks. Free the sheet whatever the result. */
bool table_extract(struct table *table, struct sheet *sheet, struct import *import,
                   struct error *error);
void table_free(struct table *table);

#endif
