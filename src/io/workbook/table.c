#include "io/workbook/table.h"

#include "io/workbook/day_grid.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_GAP = 3, DEEPEST_COLUMN = 8, MOST_CHARTS = 24 };

static struct position row_position(const struct cell_grid *grid, int row)
{
    return (struct position){grid->rows[row].number, 1};
}

static void clear_day_grids(struct table *table, struct import *import)
{
    struct cell_grid *grid = &table->grid;
    struct grid_range days = {.right = -1};
    for (int i = 0; i < MOST_CHARTS && day_grid_find(grid, &table->header, days.right + 1, &days);
         i++) {
        for (int row = 0; row < grid->row_count; row++) {
            for (int column = days.left; column <= days.right && column < grid->rows[row].count;
                 column++) {
                grid->rows[row].cells[column] = (struct grid_cell){0};
            }
        }
        import_omit(import, (struct position){0, 0},
                    "columns %s to %s, a chart of days or weeks that is only a picture",
                    cell_grid_column_name(days.left).text, cell_grid_column_name(days.right).text);
    }
    /* Such a row must not come back to life through a merged cell. */
    for (int row = 0; row < grid->row_count; row++) {
        int column = 0;
        while (column < grid->rows[row].count && !grid->rows[row].cells[column].text) {
            column++;
        }
        if (column == grid->rows[row].count) {
            cell_grid_clear_row(grid, row);
        }
    }
}

static void move_cell(struct cell_grid *grid, int row, int from, int to, int indent)
{
    struct grid_cell cell = cell_grid_at(grid, row, from);
    cell.indent = (unsigned char)MIN(cell.indent + indent, UINT8_MAX);
    cell_grid_set(grid, row, from, (struct grid_cell){0});
    cell_grid_set(grid, row, to, cell);
}

static bool numbers_its_neighbour(const struct table *table, int column)
{
    int pairs = 0;
    const int end = MIN(table->grid.row_count, table->header.row + HEADER_ROWS_SEARCHED);
    for (int row = table->header.row + 1; row < end; row++) {
        const char *number = cell_grid_text(&table->grid, row, column);
        const char *words = cell_grid_text(&table->grid, row, column + 1);
        if (*number && *words) {
            if (number[strspn(number, "0123456789.")] || isdigit((unsigned char)*words)) {
                return false;
            }
            pairs++;
        }
    }
    return pairs > 1;
}

/* A first heading that is merged over the tasks' numbers and their names is the names'. */
static void shift_wide_heading(struct table *table)
{
    struct cell_grid *grid = &table->grid;
    const int row = table->header.row;
    int first = 0;
    while (first < grid->width && !*cell_grid_text(grid, row, first)) {
        first++;
    }
    bool wide = false;
    for (int i = 0; row >= 0 && i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        wide |=
            merge->top == grid->rows[row].number && merge->left == first && merge->right > first;
    }
    if (wide && table->header.name_column <= first && !*cell_grid_text(grid, row, first + 1) &&
        numbers_its_neighbour(table, first)) {
        move_cell(grid, row, first, first + 1, 0);
        table->header.name_column = first + 1;
    }
}

/* The last column that the heading of the names is merged over. */
static int last_name_column(const struct table *table)
{
    const struct cell_grid *grid = &table->grid;
    const int first = table->header.name_column;
    for (int i = 0; i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        if (merge->top == grid->rows[table->header.row].number && merge->left == first) {
            return MIN(merge->right, first + DEEPEST_COLUMN);
        }
    }
    return first;
}

/* Under one wide heading, a name may be indented by starting in a later column. */
static void gather_names(struct table *table)
{
    struct cell_grid *grid = &table->grid;
    const int first = table->header.name_column;
    const int last = last_name_column(table);
    for (int row = table->header.row; row < grid->row_count; row++) {
        int filled = 0;
        for (int column = first; column <= last; column++) {
            filled += *cell_grid_text(grid, row, column) != '\0';
        }
        if (filled > 1) {
            return;
        }
    }
    for (int row = table->header.row + 1; row < grid->row_count; row++) {
        for (int column = first + 1; column <= last; column++) {
            if (*cell_grid_text(grid, row, column)) {
                move_cell(grid, row, column, first, column - first);
            }
        }
    }
}

/* A lone text merged across the table heads the tasks beneath it, or at the foot is a note. */
static void place_banners(struct table *table, struct import *import)
{
    struct cell_grid *grid = &table->grid;
    const int names = table->header.name_column;
    const int last_name = last_name_column(table);
    int *filled = NEW(int, grid->row_count);
    int first = grid->row_count;
    int last = table->header.row;
    for (int row = table->header.row + 1; row < grid->row_count; row++) {
        filled[row] = cell_grid_filled(grid, row);
        first = filled[row] ? MIN(first, row) : first;
        last = filled[row] > 1 ? row : last;
    }
    for (int i = 0; i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        const int row = cell_grid_row_from(grid, merge->top);
        const char *text = cell_grid_text(grid, row, merge->left);
        if (!*text || filled[row] != 1 || merge->left > names || merge->right < names ||
            (merge->left == names && merge->right <= last_name)) {
            continue;
        }
        if (row > last) {
            import_omit(import, row_position(grid, row), "the note '%.60s' beneath the table",
                        text);
            cell_grid_clear_row(grid, row);
        } else if (filled[first] == 1) {
            move_cell(grid, row, merge->left, names, 0);
        }
    }
    free(filled);
}

static bool is_named(const struct table *table, int row)
{
    return *cell_grid_text(&table->grid, row, table->header.name_column) != '\0';
}

/* Excel puts a group's total beneath it unless told otherwise, and there it is a formula. */
static bool omit_subtotals(struct table *table, struct import *import)
{
    struct cell_grid *grid = &table->grid;
    const int column = table->header.duration_column;
    bool omitted = false;
    for (int row = table->header.row + 2; row < grid->row_count; row++) {
        if (grid->rows[row].level < grid->rows[row - 1].level &&
            cell_grid_at(grid, row, column).has_formula &&
            !cell_grid_at(grid, row - 1, column).has_formula) {
            import_omit(import, row_position(grid, row),
                        "the row '%.60s', which adds up the group above it",
                        cell_grid_text(grid, row, table->header.name_column));
            cell_grid_clear_row(grid, row);
            omitted = true;
        }
    }
    return omitted;
}

/* Whether the sheet itself says which rows lie beneath which. Indents then say it for each. */
static bool find_levels(struct table *table, struct import *import)
{
    struct cell_grid *grid = &table->grid;
    const int names = table->header.name_column;
    int first = table->header.row + 1;
    while (first < grid->row_count && !is_named(table, first)) {
        first++;
    }
    int indented = 0;
    int deeper = 0;
    int shallower = 0;
    for (int row = first; row < grid->row_count; row++) {
        if (is_named(table, row)) {
            indented +=
                cell_grid_at(grid, row, names).indent > cell_grid_at(grid, first, names).indent;
            deeper += grid->rows[row].level > grid->rows[first].level;
            shallower += grid->rows[row].level < grid->rows[first].level;
        }
    }
    if (shallower && !grid->totals_above && !omit_subtotals(table, import)) {
        import_omit(import, row_position(grid, first),
                    "the folding of the rows, since no row stands above the first group");
    }
    /* One indented cell is more likely a slip than a group. */
    if (indented > 1 || !deeper || shallower) {
        return indented > 1;
    }
    for (int row = first; row < grid->row_count; row++) {
        if (is_named(table, row)) {
            grid->rows[row].cells[names].blanks = 0;
            grid->rows[row].cells[names].indent = (unsigned char)grid->rows[row].level;
        }
    }
    return true;
}

/* A filter or a folded group hides rows that are still part of the job. */
static void report_hidden_rows(const struct table *table, struct import *import)
{
    const struct cell_grid *grid = &table->grid;
    int count = 0;
    int first = 0;
    for (int row = table->header.row + 1; row < grid->row_count; row++) {
        if (grid->rows[row].hidden && cell_grid_filled(grid, row) && !count++) {
            first = grid->rows[row].number;
        }
    }
    if (count) {
        import_tell(import, "read %s too, %s row %d; delete any that is no part of the job",
                    label_count(count, "hidden row").text, count > 1 ? "from" : "which is", first);
    }
}

/* All but the empty margins, and the middle of a wide gap. */
static void choose_columns(struct table *table)
{
    const struct cell_grid *grid = &table->grid;
    bool *used = NEW(bool, grid->width);
    for (int row = 0; row < grid->row_count; row++) {
        for (int column = 0; column < grid->rows[row].count; column++) {
            used[column] |= grid->rows[row].cells[column].text != NULL;
        }
    }
    for (int column = 0, last = -1; column < grid->width; column++) {
        if (used[column]) {
            for (int kept = last < 0 ? column : MAX(last + 1, column - WIDEST_GAP); kept <= column;
                 kept++) {
                PUSH(table->columns, table->column_count, kept);
            }
            last = column;
        }
    }
    free(used);
}

bool table_extract(struct table *table, struct sheet *sheet, struct import *import,
                   struct error *error)
{
    struct cell_grid *grid = &table->grid;
    header_join_rows(grid);
    table->header = header_find(grid);
    clear_day_grids(table, import);
    shift_wide_heading(table);
    const bool named = table->header.name_column >= 0;
    if (named) {
        gather_names(table);
        place_banners(table, import);
    }
    cell_grid_fill_merges(grid, table->header.row + 1);
    const bool has_levels = named && find_levels(table, import);
    report_hidden_rows(table, import);
    choose_columns(table);
    const bool extracted =
        cell_grid_to_sheet(grid, table->columns, table->column_count, sheet, error);
    sheet->has_levels = has_levels;
    return extracted;
}

void table_free(struct table *table)
{
    cell_grid_free(&table->grid);
    free(table->columns);
}
