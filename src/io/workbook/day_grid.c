#include "io/workbook/day_grid.h"

#include "base/utf8.h"
#include "io/text/spelling.h"

#include <string.h>

#define DIGITS "0123456789"

enum { FEWEST_PERIODS = 3, ROWS_ABOVE = 3, LONGEST_PERIOD = 40 };

/* 7, M and W2 may also be workers, in a matrix. */
enum likeness { NO_PERIOD, PERHAPS_PERIOD, PERIOD };

static enum likeness likeness_of(const struct cell_grid *grid, int row, int column)
{
    const char *text = cell_grid_text(grid, row, column);
    if (!*text || strlen(text) > LONGEST_PERIOD) {
        return NO_PERIOD;
    }
    if (spelling_is_date(text)) {
        return PERIOD;
    }
    const struct label word = spelling_word(text);
    const char *letters = word.text + strspn(word.text, DIGITS);
    const struct label stem = label_copy(letters, strcspn(letters, DIGITS));
    const bool numbered = strpbrk(word.text, DIGITS) != NULL;
    if (numbered && spelling_among(stem.text, "day week wk month kw cw tag woche jour semaine mois "
                                              "dia semana mes minggu")) {
        return PERIOD;
    }
    const size_t length = strlen(stem.text);
    /* The letters are those of days, weeks and quarters, and not the O, M and P of an estimate. */
    return (numbered && !length) || (length > 1 && utf8_length(stem.text) == 1) ||
                   spelling_among(stem.text, "m t w r f s d l j v q") ||
                   spelling_among(stem.text, "mo tu we th fr sa su di mi do so sem sprint") ||
                   date_weekday_named(stem.text, length) >= 0 ||
                   date_month_named(stem.text, length) > 0
               ? PERHAPS_PERIOD
               : NO_PERIOD;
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
