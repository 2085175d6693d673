#include "io/sheet/shape.h"

#include "io/sheet/roles.h"

static void find_workers(struct sheet_reader *reader)
{
    for (int column = 0; column < reader->column_count; column++) {
        const bool titled = *reader->columns[column].title != '\0';
        if (!*sheet_role_at(reader, column) && column < reader->column_of[COLUMN_NAME] &&
            sheet_counts_rows(reader, column)) {
            *sheet_role_at(reader, column) = COLUMN_ID;
        } else if (!*sheet_role_at(reader, column) && titled) {
            const struct cell_counts counts = sheet_count_cells(reader, column);
            if (counts.lengths + counts.cannot >= counts.other) {
                *sheet_role_at(reader, column) = COLUMN_TIMES;
            }
        }
    }
    sheet_index_roles(reader);
}

/* Whether rows that repeat a task offer other workers for it, rather than being other tasks. */
static bool rows_are_pairs(const struct sheet_reader *reader)
{
    const enum column_role who =
        sheet_has(reader, COLUMN_WORKER) ? COLUMN_WORKER : COLUMN_RESOURCES;
    if (!sheet_has(reader, who) || sheet_has(reader, COLUMN_LEVEL) ||
        sheet_has(reader, COLUMN_OUTLINE) || sheet_has(reader, COLUMN_WAY)) {
        return false;
    }
    static const enum column_role shared[] = {COLUMN_ID, COLUMN_AFTER, COLUMN_START, COLUMN_GROUP};
    struct names first = {0};
    int repeats = 0;
    bool agree = true;
    for (int i = 0; agree && i < reader->row_count; i++) {
        const int row = reader->rows[i];
        const char *name = sheet_field(reader, row, COLUMN_NAME);
        const int earlier = *name || !i ? names_find(&first, name) : reader->rows[i - 1];
        if (earlier < 0) {
            names_add(&first, name, row);
            continue;
        }
        repeats++;
        agree = !string_equal(sheet_field(reader, row, who), sheet_field(reader, earlier, who));
        for (int k = 0; agree && *name && k < COUNT(shared); k++) {
            const char *text = sheet_field(reader, row, shared[k]);
            agree = !*text || string_equal(text, sheet_field(reader, earlier, shared[k]));
        }
    }
    names_free(&first);
    return agree && repeats && (who == COLUMN_WORKER || repeats * 5 >= reader->row_count * 2);
}

/* Beside a task's duration, "Elapsed" tells how long it has run so far. */
static void check_elapsed(struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_ELAPSED];
    for (int i = 0; column != NO_COLUMN && !reader->columns[column].chosen && i < reader->row_count;
         i++) {
        if (!spelling_is_none(sheet_field(reader, reader->rows[i], COLUMN_ELAPSED)) &&
            !spelling_is_none(sheet_field(reader, reader->rows[i], COLUMN_DURATION))) {
            *sheet_role_at(reader, column) = COLUMN_UNKNOWN;
        }
    }
    sheet_index_roles(reader);
}

void sheet_find_shape(struct sheet_reader *reader)
{
    check_elapsed(reader);
    const enum column_role due = column_role_of(TASK_FIELD(due));
    reader->shape = (enum sheet_shape)import_chosen(reader->import, IMPORT_SHAPE);
    /* With nothing else to give a length, as in Asana's lists, the due date is the planned end. */
    if (sheet_has(reader, COLUMN_START) && sheet_has(reader, due) &&
        !sheet_has(reader, COLUMN_FINISH) && !sheet_has(reader, COLUMN_DURATION) &&
        (sheet_has(reader, COLUMN_RESOURCES) || sheet_has(reader, COLUMN_WORKER)) &&
        !reader->columns[reader->column_of[due]].chosen) {
        *sheet_role_at(reader, reader->column_of[due]) = COLUMN_FINISH;
        sheet_index_roles(reader);
    }
    const bool has_dates = sheet_has(reader, COLUMN_START) && sheet_has(reader, COLUMN_FINISH);
    const int worker = reader->column_of[COLUMN_WORKER];
    /* Over times, "Operator" is a worker's name. */
    if (!sheet_has(reader, COLUMN_DURATION) && !has_dates && worker != NO_COLUMN &&
        !reader->columns[worker].chosen && !sheet_count_cells(reader, worker).other) {
        *sheet_role_at(reader, worker) = COLUMN_UNKNOWN;
        sheet_index_roles(reader);
    }
    const bool names_people =
        sheet_has(reader, COLUMN_WORKER) || sheet_has(reader, COLUMN_RESOURCES);
    if (reader->shape == SHAPE_MATRIX ||
        (!reader->shape && !sheet_has(reader, COLUMN_DURATION) && !has_dates && !names_people)) {
        find_workers(reader);
    }
    if (!reader->shape) {
        const bool matrix =
            sheet_has(reader, COLUMN_TIMES) || sheet_has(reader, COLUMN_ANYONE) ||
            ((sheet_has(reader, COLUMN_TAKES) || sheet_has(reader, COLUMN_ELAPSED)) &&
             !sheet_has(reader, COLUMN_DURATION));
        reader->shape = matrix ? SHAPE_MATRIX : rows_are_pairs(reader) ? SHAPE_PAIRS : SHAPE_LIST;
    }
    for (int column = 0; reader->shape == SHAPE_MATRIX && !sheet_has(reader, COLUMN_DURATION) &&
                         column < reader->column_count;
         column++) {
        enum column_role *role = sheet_role_at(reader, column);
        *role = *role == COLUMN_WORKER || *role == COLUMN_RESOURCES ? COLUMN_IGNORE : *role;
    }
    sheet_index_roles(reader);
}
