#include "io/workbook/read.h"

#include "io/sheet/read.h"
#include "io/workbook/choice.h"
#include "io/workbook/day_grid.h"
#include "io/workbook/table.h"

#include <limits.h>
#include <stdlib.h>

#define RECALCULATE "open the workbook in Excel or LibreOffice, and save it"

enum { CELLS_LISTED = 8 };

/* A position counts the table's columns, which need not be the sheet's. */
static int grid_column(const struct table *table, struct position at)
{
    return table->column_count ? table->columns[CLAMP(at.column, 1, table->column_count) - 1] : 0;
}

/* One remark for all such cells in the columns that the plan might have used. */
static void report_flaws(const struct table *table, enum cell_kind kind, struct import *import)
{
    const struct cell_grid *grid = &table->grid;
    struct position at = {0, 0};
    const char *first = NULL;
    struct text others = {0};
    int count = 0;
    for (int row = table->header.row + 1; row < grid->row_count; row++) {
        for (int i = 0; i < table->column_count; i++) {
            const struct grid_cell cell = cell_grid_at(grid, row, table->columns[i]);
            if (cell.kind != kind ||
                (i < import->column_count && import->columns[i].role == COLUMN_IGNORE)) {
                continue;
            }
            if (!count++) {
                at = (struct position){grid->rows[row].number, i + 1};
                first = cell.text;
            } else if (count <= CELLS_LISTED) {
                text_addf(&others, "%s%s%d", count == 2 ? ", as also in " : ", ",
                          cell_grid_column_name(table->columns[i]).text, grid->rows[row].number);
            }
        }
    }
    if (count > CELLS_LISTED) {
        text_addf(&others, " and %d more", count - CELLS_LISTED);
    }
    if (first && kind == CELL_ERROR) {
        import_omit(import, at, "the error %.20s%s", first, text_string(&others));
    } else if (first) {
        import_omit(import, at, "a formula with no saved value%s; " RECALCULATE,
                    text_string(&others));
    }
    text_free(&others);
}

static void place_remarks(const struct table *table, struct import *import)
{
    for (int i = 0; i < import->remark_count; i++) {
        struct remark *remark = &import->remarks[i];
        if (remark->at.line) {
            remark->cell = cell_grid_reference(table->sheet_name, remark->at.line,
                                               grid_column(table, remark->at));
            remark->at.line = 0;
        }
    }
}

/* The error keeps its column, by which the preview finds the one at fault. */
static void place_error(const struct table *table, bool others_offered, struct error *error)
{
    const struct position at = error->at;
    const int column = grid_column(table, at);
    const int row = cell_grid_row_from(&table->grid, at.line);
    const struct grid_cell cell =
        at.line ? cell_grid_at(&table->grid, row, column) : (struct grid_cell){0};
    if (cell.kind == CELL_ERROR) {
        fail(error, "this cell shows the error %.20s; mend its formula, or type a value",
             cell.text);
    } else if (cell.kind == CELL_UNCALCULATED) {
        fail(error, "this formula has no saved value; " RECALCULATE);
    } else if (others_offered && (table->header.score < HEADER_SCORE_OF_TASKS)) {
        const struct error cause = *error;
        fail(error, "%.900s; or choose another sheet with --sheet", cause.message);
    }
    if (at.line) {
        char *name = cell_grid_reference(table->sheet_name, at.line, column);
        fail_within(error, "%s: ", name);
        free(name);
    } else {
        fail_within(error, "in the sheet '%s', ", table->sheet_name);
    }
    fail_placed(error, (struct position){0, at.column});
}

/* A later error names its task, and would give the place as a line of text. */
static void forget_places(struct plan *plan)
{
    for (int i = 0; i < plan->task_count; i++) {
        plan_change_task(plan, i)->at = (struct position){0, 0};
    }
}

static bool found_times(const struct import *import)
{
    int ends = 0;
    for (int i = 0; i < import->column_count; i++) {
        const struct import_column *column = &import->columns[i];
        if (*column->sample && column_holds_lengths(column->role)) {
            return true;
        }
        ends += *column->sample && (column->role == COLUMN_START || column->role == COLUMN_FINISH);
    }
    return ends == 2;
}

static struct plan *read_table(struct table *table, struct import *import, struct error *error)
{
    const bool has_scale = day_grid_has_scale(&table->grid);
    struct sheet sheet;
    if (!table_extract(table, &sheet, import, error)) {
        sheet_free(&sheet);
        return NULL;
    }
    struct plan *plan = sheet_read_cells(&sheet, import, error);
    if (!plan && has_scale && !import->options.column_count && !found_times(import)) {
        fail_at(error, (struct position){0, 0},
                "the times are only drawn, as coloured or marked cells under days or weeks, and "
                "those are not read; add a column 'Duration', or columns 'Start' and 'Finish'");
    }
    report_flaws(table, CELL_ERROR, import);
    report_flaws(table, CELL_UNCALCULATED, import);
    return plan;
}

struct plan *workbook_read_plan(struct workbook *book, struct import *import, struct error *error)
{
    import->foreign = true;
    const int chosen = workbook_choose_sheet(book, import, error);
    if (chosen < 0) {
        return NULL;
    }
    struct table table = {.sheet_name = workbook_sheet_name(book, chosen)};
    struct plan *plan = NULL;
    if (workbook_read_grid(book, chosen, INT_MAX, &table.grid, error)) {
        plan = read_table(&table, import, error);
        place_remarks(&table, import);
        if (plan) {
            forget_places(plan);
        } else {
            place_error(&table, workbook_sheet_count(book) > 1, error);
        }
    }
    table_free(&table);
    return plan;
}
