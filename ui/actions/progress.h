#ifndef CREWPLAN_UI_ACTIONS_PROGRESS_H
#define CREWPLAN_UI_ACTIONS_PROGRESS_H

#include "ui/app/app.h"

void progress_ask_today(struct app *app);
void progress_toggle_done(struct app *app);
void progress_mark_under_way(struct app *app);
/* The selected task if it has missed its appointment, or else the first that has. */
void progress_rebook(struct app *app);
const char *progress_needs_missed(const struct app *app);

#endif
