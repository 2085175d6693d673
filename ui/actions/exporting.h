#ifndef CREWPLAN_UI_ACTIONS_EXPORTING_H
#define CREWPLAN_UI_ACTIONS_EXPORTING_H

#include "ui/app/app.h"

enum sheet_form { SHEET_PAGE, SHEET_TEXT };

void file_ask_export(struct app *app);
/* These need a dated schedule. `worker` is an index, or WHOLE_CREW. */
void file_ask_sheet(struct app *app, enum sheet_form form, int worker, struct span period);
void file_print_today(struct app *app);
void file_print_tomorrow(struct app *app);
void file_print_look_ahead(struct app *app);
/* What to call files that come from a plan: its own name without folder or extension. */
char *file_stem(const char *path);

#endif
