#ifndef CREWPLAN_UI_ACTIONS_HANDING_H
#define CREWPLAN_UI_ACTIONS_HANDING_H

#include "ui/app/app.h"

/* Asks who takes over the rest of the selected task, which is under way. */
void handing_ask(struct app *app);
const char *handing_needs_started(const struct app *app);
/* Books leave for a worker or a trade, and then asks the same of each task that it stops. */
void handing_ask_leave(struct app *app, struct target whose);
/* The same in a table's cell, which holds all of their leave. */
void handing_edit_leave(struct app *app, struct target whose);

#endif
