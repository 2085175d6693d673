#ifndef CREWPLAN_IO_WORKBOOK_HEADER_H
#define CREWPLAN_IO_WORKBOOK_HEADER_H

#include "io/workbook/cell_grid.h"

/* The row of a grid that looks most like the header of a table of tasks. */

enum { HEADER_ROWS_SEARCHED = 60, HEADER_SCORE_OF_TASKS = 7 };

struct header {
    int row;                          /* or -1 */
    int score;                        /* the more of a plan its headings promise, the higher */
    int name_column, duration_column; /* or -1 */
    bool has_times;                   /* by a duration, a start or a finish */
    bool has_links;
};

struct header header_find(const struct cell_grid *grid);
/* Makes one row of headings that merged cells spread over two, as Actual above Start and End. */
void header_join_rows(struct cell_grid *grid);

#endif
