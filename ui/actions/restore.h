#ifndef CREWPLAN_UI_ACTIONS_RESTORE_H
#define CREWPLAN_UI_ACTIONS_RESTORE_H

#include "ui/app/app.h"

/* Keeps a copy of unsaved work, and offers back what another planner left. */

/* At the start: offers it, or only mentions it if it is of another plan. */
void restore_begin(struct app *app);
/* Restoring it replaces the open plan. */
void restore_offer(struct app *app);
/* Call before each frame. Gives the seconds until it next has work, or a negative number. */
double restore_tick(struct app *app);

#endif
