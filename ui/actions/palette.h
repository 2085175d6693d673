#ifndef CREWPLAN_UI_ACTIONS_PALETTE_H
#define CREWPLAN_UI_ACTIONS_PALETTE_H

#include "ui/app/app.h"

/* Every action of the screen, as a list to choose from. */
void palette_open(struct app *app);

#endif
