#ifndef CREWPLAN_UI_ACTIONS_COPYING_H
#define CREWPLAN_UI_ACTIONS_COPYING_H

#include "ui/app/app.h"

/* Both are about the selected task. */
void copying_task(struct app *app);
void copying_ask_group(struct app *app);

#endif
