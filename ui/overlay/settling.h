#ifndef CREWPLAN_UI_OVERLAY_SETTLING_H
#define CREWPLAN_UI_OVERLAY_SETTLING_H

#include "ui/app/app.h"

/*
 * The search first wins back the finish and only then undoes needless changes, so what it shows on
 * the way is not fit for a crew that has a schedule already. If that is so now, this returns true,
 * and runs the step when the search has ended or the user will not wait, unless `why_not` then
 * objects.
 */
bool settling_defers(struct app *app, app_step *step, const char *(*why_not)(const struct app *));
void settling_tick(struct app *app);

#endif
