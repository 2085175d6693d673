#include "io/workbook/cell_grid.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

void cell_grid_free(struct cell_grid *grid)
{
    for (int row = 0; row < grid->row_count; row++) {
        free(grid->rows[row].cells);
    }
    free(grid->rows);
    free(grid->merges);
    arena_free(&grid->arena);
    *grid = (struct cell_grid){0};
}

struct grid_cell cell_grid_at(const struct cell_grid *grid, int row, int column)
{
    return row >= 0 && row < grid->row_count && column >= 0 && column < grid->rows[row].count
               ? grid->rows[row].cells[column]
               : (struct grid_cell){0};
}

const char *cell_grid_text(const struct cell_grid *grid, int row, int column)
{
    const struct grid_cell cell = cell_grid_at(grid, row, column);
    return cell.text && cell.kind < CELL_ERROR ? cell.text : "";
}

void cell_grid_set(struct cell_grid *grid, int row, int column, struct grid_cell cell)
{
    struct grid_row *cells = &grid->rows[row];
    grid->cell_count += MAX(column + 1 - cells->count, 0);
    if (grid->cell_count > GRID_CELL_LIMIT) {
        return;
    }
    while (cells->count <= column) {
        PUSH(cells->cells, cells->count, (struct grid_cell){0});
    }
    cells->cells[column] = cell;
    grid->width = MAX(grid->width, cells->count);
}

static bool refuse_size(struct error *error)
{
    return fail(error, "the sheet is over the limit of 10,000,000 cells or 64 MB of text; copy "
                       "the table of tasks into a new one");
}

bool cell_grid_within_limit(const struct cell_grid *grid, struct error *error)
{
    return grid->cell_count <= GRID_CELL_LIMIT || refuse_size(error);
}

void cell_grid_clear_row(struct cell_grid *grid, int row)
{
    free(grid->rows[row].cells);
    grid->rows[row].cells = NULL;
    grid->rows[row].count = 0;
}

int cell_grid_filled(const struct cell_grid *grid, int row)
{
    int filled = 0;
    for (int column = 0; row < grid->row_count && column < grid->rows[row].count; column++) {
        filled += *cell_grid_text(grid, row, column) != '\0';
    }
    return filled;
}

int cell_grid_row_from(const struct cell_grid *grid, int number)
{
    int low = 0;
    for (int high = grid->row_count; low < high;) {
        const int middle = (low + high) / 2;
        if (grid->rows[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void cell_grid_fill_merges(struct cell_grid *grid, int first_row)
{
    for (int i = 0; i < grid->merge_count; i++) {
        const struct grid_range *merge = &grid->merges[i];
        const int top = cell_grid_row_from(grid, merge->top);
        const int end = cell_grid_row_from(grid, merge->bottom + 1);
        const struct grid_cell cell = cell_grid_at(grid, top, merge->left);
        if (!cell.text || top < first_row || grid->rows[top].number != merge->top) {
            continue;
        }
        for (int row = top + 1; row < end; row++) {
            if (grid->rows[row].count) {
                cell_grid_set(grid, row, merge->left, cell);
            }
        }
    }
}

bool cell_grid_to_sheet(const struct cell_grid *grid, const int *columns, int count,
                        struct sheet *sheet, struct error *error)
{
    *sheet = (struct sheet){0};
    if ((int64_t)grid->row_count * count > GRID_CELL_LIMIT ||
        !cell_grid_within_limit(grid, error)) {
        return refuse_size(error);
    }
    size_t bytes = 0;
    for (int row = 0, last = 0; row < grid->row_count; row++) {
        const int number = grid->rows[row].number;
        struct sheet_row added = {.line = number,
                                  .first = sheet->cell_count,
                                  .count = count,
                                  .after_gap = number > last + 1};
        for (int i = 0; i < count; i++) {
            const struct grid_cell cell = cell_grid_at(grid, row, columns[i]);
            const char *text = cell_grid_text(grid, row, columns[i]);
            const size_t length = strlen(text);
            bytes += length;
            if (bytes > FILE_LIMIT) {
                return refuse_size(error);
            }
            added.filled += length > 0;
            added.extent = length ? i + 1 : added.extent;
            PUSH(sheet->cells, sheet->cell_count,
                 (struct sheet_cell){length ? arena_text(&sheet->arena, text, length) : "",
                                     cell.blanks + SHEET_INDENT_STEP * cell.indent});
        }
        if (added.filled) {
            PUSH(sheet->rows, sheet->row_count, added);
            last = number;
        } else {
            sheet->cell_count = added.first;
        }
    }
    return true;
}

struct label cell_grid_column_name(int column)
{
    struct label name = {""};
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        name = label_of("%c%s", 'A' + (rest - 1) % 26, name.text);
    }
    return name;
}

char *cell_grid_reference(const char *sheet, int number, int column)
{
    const char *quote = strpbrk(sheet, " !-+,;()&") ? "'" : "";
    struct text name = {0};
    text_addf(&name, "%s%s%s!%s%d", quote, sheet, quote, cell_grid_column_name(column).text,
              number);
    return name.bytes;
}
