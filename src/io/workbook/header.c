#include "io/workbook/header.h"

#include "io/text/headings.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <string.h>

enum { HEADINGS_READ = 60, LONGEST_HEADING = 90, JOINED_ROWS = 3 };

static struct heading heading_of(const char *text)
{
    return *text && !isdigit((unsigned char)*text) && strlen(text) <= LONGEST_HEADING
               ? heading_read(text)
               : (struct heading){0};
}

static bool is_value(const char *text)
{
    return isdigit((unsigned char)*text) && (spelling_is_length(text) || spelling_is_date(text));
}

static struct header judge_row(const struct cell_grid *grid, int row)
{
    struct header header = {.row = row, .name_column = -1, .duration_column = -1};
    bool seen[COLUMN_ROLES] = {false};
    int name_rank = 0;
    int known = 0;
    int over_values = 0;
    for (int column = 0, read = 0; column < grid->rows[row].count && read < HEADINGS_READ;
         column++) {
        const char *text = cell_grid_text(grid, row, column);
        const struct heading heading = heading_of(text);
        read += *text != '\0';
        if (heading.role == COLUMN_NAME && (!seen[COLUMN_NAME] || heading.rank < name_rank)) {
            header.name_column = column;
            name_rank = heading.rank;
        } else if (heading.role == COLUMN_DURATION && !seen[COLUMN_DURATION]) {
            header.duration_column = column;
        }
        known += heading.role > COLUMN_IGNORE && !seen[heading.role];
        seen[heading.role] = true;
        over_values += *text && !isdigit((unsigned char)*text) && over_values < 2 &&
                       (!heading.role || column_holds_lengths(heading.role)) &&
                       is_value(cell_grid_text(grid, row + 1, column));
    }
    header.has_times = seen[COLUMN_DURATION] || seen[COLUMN_START] || seen[COLUMN_FINISH];
    const bool timed = seen[COLUMN_DURATION] || (seen[COLUMN_START] && seen[COLUMN_FINISH]);
    header.score = 4 * seen[COLUMN_NAME] + (timed ? 4 : 2 * over_values) +
                   3 * (seen[COLUMN_AFTER] || seen[COLUMN_BEFORE]) +
                   (seen[COLUMN_RESOURCES] || seen[COLUMN_WORKER]) + MIN(known, 4) / 2;
    return header;
}

struct header header_find(const struct cell_grid *grid)
{
    struct header best = {.row = -1, .name_column = -1, .duration_column = -1};
    for (int row = 0; row < MIN(grid->row_count - 1, HEADER_ROWS_SEARCHED); row++) {
        if (cell_grid_filled(grid, row) > 1) {
            const struct header header = judge_row(grid, row);
            best = header.score > best.score ? header : best;
        }
        /* The tables beneath the tasks have headers too. */
        if (best.name_column >= 0 && best.score >= HEADER_SCORE_OF_TASKS) {
            break;
        }
    }
    return best;
}

/* The rows that the merged heading of the tasks' names covers. */
static bool find_tall_heading(const struct cell_grid *grid, int *top, int *end)
{
    const struct header header = header_find(grid);
    for (int i = 0; header.row >= 0 && i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        const int number = grid->rows[header.row].number;
        if (merge->top <= number && merge->bottom >= number && merge->bottom > merge->top &&
            merge->bottom - merge->top <= JOINED_ROWS) {
            *top = cell_grid_row_from(grid, merge->top);
            *end = cell_grid_row_from(grid, merge->bottom + 1);
            if (*end - *top > 1 && heading_of(cell_grid_text(grid, *top, merge->left)).role) {
                return true;
            }
        }
    }
    return false;
}

static struct grid_cell joined(struct cell_grid *grid, struct grid_cell above,
                               struct grid_cell beneath)
{
    if (!above.text || above.kind != CELL_VALUE || beneath.kind != CELL_VALUE ||
        strlen(above.text) + strlen(beneath.text) > LONGEST_HEADING) {
        return above.kind == CELL_DATE ? above : beneath;
    }
    const bool is_unit = spelling_unit(spelling_word(beneath.text).text) != UNIT_PLAIN;
    const struct label both =
        label_of(is_unit && *beneath.text != '(' ? "%s (%s)" : "%s %s", above.text, beneath.text);
    /* Actual Days is no task's duration, even if it is not known for what it is. */
    const bool qualifies =
        spelling_among(spelling_word(above.text).text, "actual actuals baseline real ist");
    if (qualifies || heading_of(both.text).role) {
        beneath.text = sheet_cell_trimmed(&grid->arena, both.text, strlen(both.text)).text;
    }
    return beneath;
}

void header_join_rows(struct cell_grid *grid)
{
    int top = 0;
    int end = 0;
    if (!find_tall_heading(grid, &top, &end)) {
        return;
    }
    for (int i = 0, spread = 0; i < grid->merge_count && spread < GRID_COLUMNS; i++) {
        const struct grid_range *merge = &grid->merges[i];
        const struct grid_cell above = cell_grid_at(grid, top, merge->left);
        for (int column = merge->left + 1; merge->top == grid->rows[top].number &&
                                           merge->bottom == merge->top && column <= merge->right;
             column++, spread++) {
            if (*cell_grid_text(grid, top + 1, column)) {
                cell_grid_set(grid, top, column, above);
            }
        }
    }
    for (int row = top + 1; row < end; row++) {
        for (int column = 0; column < grid->rows[row].count; column++) {
            if (*cell_grid_text(grid, row, column)) {
                cell_grid_set(
                    grid, top, column,
                    joined(grid, cell_grid_at(grid, top, column), cell_grid_at(grid, row, column)));
            }
        }
        cell_grid_clear_row(grid, row);
    }
}
