#include "ui/actions/obstacles.h"

const char *needs_plan(const struct app *app)
{
    return document_is_open(&app->document) ? NULL : "Open a plan first.";
}

const char *needs_schedule(const struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    return outcome && outcome->problem->task_count ? NULL : "That needs a schedule first.";
}

const char *needs_task(const struct app *app)
{
    return app->task >= 0 ? NULL : "Select a task first.";
}

const char *needs_workers(const struct app *app)
{
    return app_plan(app)->workers.count ? NULL : "Add a worker first, with w.";
}

const char *needs_dates(const struct app *app)
{
    return app_plan(app)->site->start.kind ? NULL : "Set the start date first, with D.";
}

const char *needs_dated_schedule(const struct app *app)
{
    return needs_schedule(app) ? needs_schedule(app) : needs_dates(app);
}
