#ifndef CREWPLAN_UI_ACTIONS_OBSTACLES_H
#define CREWPLAN_UI_ACTIONS_OBSTACLES_H

#include "ui/app/app.h"

/* Common values of an action's `why_not`. */
const char *needs_plan(const struct app *app);
const char *needs_schedule(const struct app *app);
const char *needs_task(const struct app *app);
const char *needs_workers(const struct app *app);
const char *needs_dates(const struct app *app);
const char *needs_dated_schedule(const struct app *app);

#endif
