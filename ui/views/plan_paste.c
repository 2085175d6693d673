#include "ui/views/plan.h"

#include <stdlib.h>
#include <string.h>

/* Names go in first, so that a row may wait for a task further down the block. */
enum pass { NAMES, THE_REST };

static bool set_cell(struct plan *draft, int row, int column, enum pass pass, const char *text,
                     struct error *error)
{
    const struct target target = {row, column - FIRST_WORKER_COLUMN};
    if ((column == NAME_COLUMN) != (pass == NAMES)) {
        return true;
    }
    if (column == NAME_COLUMN) {
        const struct field *field = row < draft->task_count ? &task_name_field : &task_new_field;
        return (row < TASK_LIMIT || fail(error, "that passes the limit of 20,000 tasks")) &&
               field->set(draft, target, text, error);
    }
    if (row >= draft->task_count) {
        return fail(error, "there is no task for this row; paste names with it, or add one");
    }
    if (target.worker >= draft->workers.count) {
        return !*text || fail(error, "there is no worker for this column; add one first");
    }
    return (column == AFTER_COLUMN ? &task_after_field : &task_time_field)
        ->set(draft, target, text, error);
}

static bool fill(struct plan *draft, const char *block, int top, int left, enum pass pass,
                 int *rows, struct error *error)
{
    int column = 0;
    for (*rows = 0; block[column ? 0 : strspn(block, "\n")];) {
        const size_t length = strcspn(block, "\t\n");
        char *text = string_trimmed(block, length);
        const bool set = set_cell(draft, top + *rows, left + column, pass, text, error);
        free(text);
        if (!set) {
            return fail_within(error, "row %d, column %d: ", *rows + 1, column + 1);
        }
        column = block[length] == '\t' ? column + 1 : 0;
        *rows += !column;
        block += length + (block[length] != '\0');
    }
    *rows += column > 0;
    return true;
}

void matrix_paste(struct app *app, const char *block)
{
    struct plan *draft = app_draft(app);
    struct error error;
    const int top = MAX(app->task, 0);
    const int left = draft->task_count ? matrix_column(app) : NAME_COLUMN;
    int rows = 0;
    if (!fill(draft, block, top, left, NAMES, &rows, &error) ||
        !fill(draft, block, top, left, THE_REST, &rows, &error)) {
        app_say(app, BAD, "Nothing was pasted: %s", error.message);
        plan_free(draft);
    } else if (!rows) {
        plan_free(draft);
    } else if (app_commit(app, draft, EDIT_CHANGES, "Pasted %s", label_count(rows, "row").text)) {
        matrix_select(app, top, left);
    }
}
