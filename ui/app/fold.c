#include "ui/app/fold.h"

static bool is_done(const struct plan *plan, int task)
{
    return plan->tasks[task]->progress.stage == STAGE_DONE;
}

const char *fold_needs_done(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    int done = 0;
    for (int t = 0; t < plan->task_count; t++) {
        done += is_done(plan, t);
    }
    return !done ? "No task is done yet." : done == plan->task_count ? "Every task is done." : NULL;
}

bool fold_is_on(const struct app *app)
{
    /* About the rows that the Plan screen's table is sure of. */
    const bool is_crowded = app_plan(app)->task_count > app->height / 2 - 1;
    return (app->folding == FOLD_IF_CROWDED ? is_crowded : app->folding == FOLD_ALWAYS) &&
           !fold_needs_done(app);
}

int *fold_list_shown(const struct app *app, int *count)
{
    const struct plan *plan = app_plan(app);
    const bool folds = fold_is_on(app);
    int *shown = NEW(int, plan->task_count);
    *count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        if (!folds || t == app->task || !is_done(plan, t)) {
            shown[(*count)++] = t;
        }
    }
    return shown;
}

void fold_leave_done(struct app *app)
{
    const struct plan *plan = app_plan(app);
    const bool folds = app->task >= 0 && fold_is_on(app);
    while (folds && is_done(plan, app->task)) {
        app->task = (app->task + 1) % plan->task_count;
    }
}

void fold_toggle(struct app *app)
{
    app->folding = fold_is_on(app) ? FOLD_NEVER : FOLD_ALWAYS;
    fold_leave_done(app);
}
