#include "ui/views/plan/paste.h"

#include "ui/overlay/choice.h"
#include "ui/views/plan/matrix.h"

#include <stdlib.h>
#include <string.h>

/* Names go in first, so that a row may wait for a task further down the block. */
enum pass { NAMES, THE_REST };
/* Each is the key that chooses it. */
enum placing { OVER_ROWS = 'r', AS_NEW_ROWS = 'a' };

/* A block, tried on a fork of the plan. */
struct paste {
    enum placing placing;
    int top, left;
    const struct app *app;
    struct lineup lineup;
    struct plan *draft; /* NULL if the block is refused */
    struct error error;
    int rows, cells;
    int accepted;               /* cells, which tells how far a refused block got */
    int renamed, first_renamed; /* tasks that were there before */
    int changed, emptied;       /* their other cells, which held something */
};

static bool set_name(struct paste *paste, int row, const char *text)
{
    struct plan *draft = paste->draft;
    const struct target target = {.index = row};
    if (paste->placing == AS_NEW_ROWS || row >= draft->task_count) {
        return (draft->task_count < TASK_LIMIT ||
                fail(&paste->error, "that passes the limit of 20,000 tasks")) &&
               field_set(&task_new_field, draft, target, text, &paste->error);
    }
    if (!string_equal(draft->tasks[row]->name, text) && !paste->renamed++) {
        paste->first_renamed = row;
    }
    return field_set(TASK_FIELD(name), draft, target, text, &paste->error);
}

static bool set_cell(struct paste *paste, int row, int column, const char *text)
{
    struct plan *draft = paste->draft;
    const int place = column - FIRST_WORKER_COLUMN;
    if (row >= draft->task_count) {
        return fail(&paste->error,
                    "there is no task for this row; paste names with it, or add one");
    }
    if (place >= paste->lineup.count) {
        return !*text || fail(&paste->error, "there is no worker for this column; add one first");
    }
    const int member = place < 0 ? 0 : lineup_member(draft, paste->lineup.entries[place])->id;
    const int shown = plan_task_index(app_plan(paste->app), draft->tasks[row]->id);
    const struct target target = {row, member,
                                  shown < 0 ? 0 : matrix_target(paste->app, shown, member).way};
    const struct field *field = column == AFTER_COLUMN ? TASK_FIELD(links) : &task_time_field;
    struct text was = {0};
    struct text is = {0};
    field_show(field, draft, target, &was);
    const bool set = field_set(field, draft, target, text, &paste->error);
    if (set && was.length) {
        field_show(field, draft, target, &is);
        paste->changed += !string_equal(text_string(&was), text_string(&is));
        paste->emptied += !is.length;
    }
    text_free(&was);
    text_free(&is);
    return set;
}

static bool fill(struct paste *paste, const char *block, enum pass pass)
{
    int column = 0;
    for (paste->rows = paste->cells = 0; block[column ? 0 : strspn(block, "\n")]; paste->cells++) {
        const size_t length = strcspn(block, "\t\n");
        const int row = paste->top + paste->rows;
        bool set = true;
        if ((paste->left + column == NAME_COLUMN) == (pass == NAMES)) {
            char *text = string_trimmed(block, length);
            set = pass == NAMES ? set_name(paste, row, text)
                                : set_cell(paste, row, paste->left + column, text);
            paste->accepted += set;
            free(text);
        }
        if (!set) {
            return fail_within(&paste->error, "row %d, column %d: ", paste->rows + 1, column + 1);
        }
        column = block[length] == '\t' ? column + 1 : 0;
        paste->rows += !column;
        block += length + (block[length] != '\0');
    }
    paste->rows += column > 0;
    return true;
}

static struct paste try_block(struct app *app, const char *block, enum placing placing)
{
    struct paste paste = {.placing = placing,
                          .top = placing == AS_NEW_ROWS ? app->task + 1 : MAX(app->task, 0),
                          .left = app_plan(app)->task_count ? matrix_column(app) : NAME_COLUMN,
                          .app = app,
                          .lineup = lineup_of(app),
                          .draft = app_draft(app)};
    if (!fill(&paste, block, NAMES) || !fill(&paste, block, THE_REST)) {
        plan_free(paste.draft);
        paste.draft = NULL;
    }
    lineup_free(&paste.lineup);
    return paste;
}

/* Takes the draft. */
static void commit(struct app *app, const struct paste *paste)
{
    if (!paste->draft) {
        app_say(app, BAD, "Nothing was pasted: %s", paste->error.message);
    } else if (!paste->rows) {
        plan_free(paste->draft);
    } else if (app_commit(app, paste->draft, EDIT_CHANGES, "Pasted %s%s%s",
                          label_count(paste->rows, "row").text, paste->changed ? " over " : "",
                          paste->changed ? label_count(paste->changed, "cell").text : "")) {
        matrix_select(app, paste->top, paste->left);
    }
}

/* A change is meant in the cell under the cursor, and to a value in a row that the block names. */
static bool may_be_unmeant(const struct app *app, const struct paste *paste)
{
    if (paste->left == NAME_COLUMN) {
        return paste->renamed || paste->emptied;
    }
    return paste->changed && (paste->cells > 1 || app->task < 0);
}

static void place_as_chosen(struct app *app, struct subject subject, int key)
{
    (void)subject;
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    const struct paste paste = try_block(app, text_string(&matrix->pasted), (enum placing)key);
    text_free(&matrix->pasted);
    commit(app, &paste);
}

static void ask(struct app *app, const char *block, const struct paste *over, bool may_add)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    struct text question = {0};
    text_addf(&question, "Pasting %s here would ", label_count(over->rows, "row").text);
    if (over->renamed) {
        text_addf(&question, "replace '%s'", app_plan(app)->tasks[over->first_renamed]->name);
        if (over->renamed > 1) {
            text_addf(&question, " and %s", label_count(over->renamed - 1, "more task").text);
        }
    } else {
        text_addf(&question, "overwrite %s", label_count(over->changed, "cell").text);
        if (over->emptied) {
            text_addf(&question, ", leaving %d empty", over->emptied);
        }
    }
    text_add(&question, ".");
    text_clear(&matrix->pasted);
    text_add(&matrix->pasted, block);
    choice_open(app, text_string(&question), may_add ? "a add below as new|r replace" : "r replace",
                place_as_chosen, (struct subject){0});
    text_free(&question);
}

void matrix_paste(struct app *app, const char *block)
{
    const struct paste over = try_block(app, block, OVER_ROWS);
    const struct paste added =
        over.renamed ? try_block(app, block, AS_NEW_ROWS) : (struct paste){0};
    if (!over.draft) {
        /* New rows may wait for the very task whose name they would have taken away. */
        commit(app, added.accepted > over.accepted ? &added : &over);
    } else if (may_be_unmeant(app, &over)) {
        ask(app, block, &over, added.draft != NULL);
        plan_free(over.draft);
        plan_free(added.draft);
    } else {
        commit(app, &over);
    }
}
