#ifndef CREWPLAN_UI_OVERLAY_HELP_H
#define CREWPLAN_UI_OVERLAY_HELP_H

#include "ui/app/app.h"

void help_open(struct app *app);

#endif
