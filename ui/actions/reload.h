#ifndef CREWPLAN_UI_ACTIONS_RELOAD_H
#define CREWPLAN_UI_ACTIONS_RELOAD_H

#include "ui/app/app.h"

/* Opens the document's file again, staying on the same screen. */
bool reload_plan(struct app *app, struct error *error);
/* Call before each frame. Takes in someone else's change to the file, or warns if edits would go.
 */
void reload_if_changed(struct app *app);

#endif
