#ifndef CREWPLAN_IO_XLSX_OUT_TABLE_H
#define CREWPLAN_IO_XLSX_OUT_TABLE_H

#include "io/text/sheet_writer.h"
#include "io/xlsx_out/cells.h"

/* Takes the rows that would make a CSV file, and gives them real numbers, dates and widths. */
struct xlsx_table {
    struct sheet_writer rows;
    struct xlsx_sheet sheet;
    int heading_row;
    int *widths;
    int column_count;
    int lines; /* that the row being written needs */
};

struct xlsx_table xlsx_table_begin(struct xlsx_sheet sheet, int heading_row);
/* Lets the reader sort and filter the rows written so far. */
void xlsx_table_filter(const struct xlsx_table *table);
/* In digits. */
int xlsx_table_width(const struct xlsx_table *table);
void xlsx_table_end(struct xlsx_table *table);

#endif
