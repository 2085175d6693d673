#ifndef CREWPLAN_IO_WORKBOOK_WORKSHEET_H
#define CREWPLAN_IO_WORKBOOK_WORKSHEET_H

#include "io/workbook/cell_grid.h"
#include "io/workbook/shared.h"

/*
 * Reads a worksheet's part, and stops once it has `row_limit` rows. The grid borrows the shared
 * strings. Free it whatever the result.
 */
bool worksheet_read(struct archive *archive, const char *part, const struct shared *shared,
                    int row_limit, struct cell_grid *grid, struct error *error);

#endif
