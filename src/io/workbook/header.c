#include "io/workbook/header.h"

#include "io/layout/header.h"
#include "io/text/headings.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <string.h>

enum { HEADINGS_READ = 60, LONGEST_HEADING = 90, JOINED_ROWS = 3, ROWS_AHEAD = 4 };

static struct heading heading_of(const char *text)
{
    return *text && !isdigit((unsigned char)*text) && strlen(text) <= LONGEST_HEADING
               ? heading_read(text)
               : (struct heading){0};
}

/* The first text under a heading, past the rows of a scale or of a group's name. */
static const char *text_beneath(const struct cell_grid *grid, int row, int column)
{
    int next = row + 1;
    while (next < row + ROWS_AHEAD && !*cell_grid_text(grid, next, column)) {
        next++;
    }
    return cell_grid_text(grid, next, column);
}

/* What stands under the headings tells of a table even where their language is not known. */
struct contents {
    int values, dates, words;
};

static void count_contents(const char *heading, enum column_role role, const char *beneath,
                           struct contents *contents)
{
    if (!*heading || isdigit((unsigned char)*heading) || !*beneath) {
        return;
    }
    if (!sheet_is_value(beneath)) {
        contents->words += !role || role == COLUMN_NOTE || role == COLUMN_GROUP;
    } else {
        contents->values += !role || column_holds_lengths(role) || column_holds_dates(role);
        contents->dates += spelling_is_date(beneath);
    }
}

static struct header judge_row(const struct cell_grid *grid, int row)
{
    struct header header = {.row = row, .name_column = -1, .duration_column = -1};
    bool seen[COLUMN_ROLES] = {false};
    int name_rank = 0;
    int known = 0;
    struct contents contents = {0};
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
        count_contents(text, heading.role, text_beneath(grid, row, column), &contents);
    }
    const bool dated = sheet_roles_are_dated(seen);
    const int for_names = seen[COLUMN_NAME] ? 4 : contents.words && known > 1 ? 3 : 0;
    const int for_times = seen[COLUMN_DURATION] || dated ? 4 + (seen[COLUMN_DURATION] && dated)
                                                         : 2 * MIN(contents.values, 2);
    header.has_times = seen[COLUMN_DURATION] || seen[COLUMN_START] || seen[COLUMN_FINISH] ||
                       (contents.dates > 1 && !seen[COLUMN_ACTUAL_START] && !seen[COLUMN_AFTER]);
    header.has_links = seen[COLUMN_AFTER] || seen[COLUMN_BEFORE];
    header.score = for_names + for_times + 3 * header.has_links +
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

/* The rows that the first heading covers, if it is merged downwards. */
static bool find_tall_heading(const struct cell_grid *grid, int *top, int *end)
{
    const struct header header = header_find(grid);
    if (header.row < 0) {
        return false;
    }
    int first = 0;
    while (!*cell_grid_text(grid, header.row, first)) {
        first++;
    }
    const int number = grid->rows[header.row].number;
    for (int i = 0; i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        if (merge->top <= number && merge->bottom >= number &&
            merge->bottom - merge->top <= JOINED_ROWS &&
            merge->left <= MAX(first, header.name_column)) {
            *top = cell_grid_row_from(grid, merge->top);
            *end = cell_grid_row_from(grid, merge->bottom + 1);
            if (*end - *top > 1 && *cell_grid_text(grid, *top, merge->left) &&
                !*cell_grid_text(grid, *end - 1, header.name_column)) {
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
        return above.text && above.kind != CELL_VALUE ? above : beneath;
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
