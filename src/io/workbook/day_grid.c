#include "io/workbook/day_grid.h"

#include "io/layout/periods.h"

#include <stdlib.h>

enum { FEWEST_PERIODS = 3, ROWS_ABOVE = 3, COLUMNS_SEARCHED = 60 };

static enum likeness likeness_of(const struct cell_grid *grid, int row, int column)
{
    return period_likeness(cell_grid_text(grid, row, column));
}

bool day_grid_has_scale(const struct cell_grid *grid)
{
    for (int row = 0; row < MIN(grid->row_count, HEADER_ROWS_SEARCHED); row++) {
        int periods = 0;
        long last = -1;
        for (int column = 0; column < MIN(grid->rows[row].count, COLUMNS_SEARCHED); column++) {
            char *end = NULL;
            const char *text = cell_grid_text(grid, row, column);
            const long number = strtol(text, &end, 10);
            periods += *text && (*end ? period_likeness(text) != NO_PERIOD : number == last + 1);
            last = *text ? number % GRID_ROWS : last;
        }
        if (periods > FEWEST_PERIODS) {
            return true;
        }
    }
    return false;
}

/* Under an empty heading, the scale may be in the rows round the header. */
static enum likeness likeness_of_column(const struct cell_grid *grid, const struct header *header,
                                        int column)
{
    enum likeness best = likeness_of(grid, header->row, column);
    if (!best && *cell_grid_text(grid, header->row, column)) {
        return NO_PERIOD;
    }
    /* Links may run on under empty headings, and look like numbered days. */
    const bool scale_beneath =
        !header->has_links ||
        (header->name_column >= 0 && !*cell_grid_text(grid, header->row + 1, header->name_column));
    for (int row = header->row - ROWS_ABOVE; row <= header->row + scale_beneath; row++) {
        const enum likeness likeness = likeness_of(grid, row, column);
        best = MAX(best, likeness);
    }
    return best;
}

/* A title such as Weeks, merged over the chart, stands in the chart's first column. */
static void include_title(const struct cell_grid *grid, const struct header *header,
                          struct grid_range *found)
{
    for (int i = 0; i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        if (merge->top == grid->rows[header->row].number && merge->right > found->left &&
            merge->left > header->name_column) {
            found->left = MIN(found->left, merge->left);
        }
    }
}

bool day_grid_find(const struct cell_grid *grid, const struct header *header, int first,
                   struct grid_range *found)
{
    const enum likeness needed = header->has_times ? PERHAPS_PERIOD : PERIOD;
    int periods = 0;
    for (int column = MAX(first, header->name_column + 1); header->row >= 0 && column < grid->width;
         column++) {
        const enum likeness likeness = likeness_of_column(grid, header, column);
        if (likeness >= needed) {
            found->left = periods++ ? found->left : column;
        } else if (!likeness && *cell_grid_text(grid, header->row, column)) {
            if (periods >= FEWEST_PERIODS) {
                break;
            }
            periods = 0;
        }
        found->right = column;
    }
    if (periods >= FEWEST_PERIODS) {
        include_title(grid, header, found);
    }
    return periods >= FEWEST_PERIODS;
}
