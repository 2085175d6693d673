#ifndef CREWPLAN_IO_WORKBOOK_DAY_GRID_H
#define CREWPLAN_IO_WORKBOOK_DAY_GRID_H

#include "io/workbook/header.h"

/*
 * The next run of columns, from `first` on, that is headed by days, weeks or months. Such a Gantt
 * chart only draws what the table says. Its rows are not set.
 */
bool day_grid_find(const struct cell_grid *grid, const struct header *header, int first,
                   struct grid_range *found);

/* Whether any row near the top is such a scale, even with no header beside it. */
bool day_grid_has_scale(const struct cell_grid *grid);

#endif
