#ifndef CREWPLAN_UI_APP_FOLD_H
#define CREWPLAN_UI_APP_FOLD_H

#include "ui/app/app.h"

/*
 * Done tasks fold away, so that the room goes to what is still to do. Until the user says
 * otherwise, they do so when the tasks are too many for the screen. The selected task always shows.
 */

bool fold_is_on(const struct app *app);
/* The indexes of the tasks that show, in order. */
int *fold_list_shown(const struct app *app, int *count);
/* Moves the selection off a task that would be folded away. */
void fold_leave_done(struct app *app);

void fold_toggle(struct app *app);
const char *fold_needs_done(const struct app *app);

#endif
