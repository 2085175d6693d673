#ifndef CREWPLAN_UI_ACTIONS_EXPORTING_H
#define CREWPLAN_UI_ACTIONS_EXPORTING_H

#include "ui/app/app.h"

void file_ask_export(struct app *app);
/* What to call files that come from a plan: its own name without folder or extension. */
char *file_stem(const char *path);

#endif
