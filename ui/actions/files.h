#ifndef CREWPLAN_UI_ACTIONS_FILES_H
#define CREWPLAN_UI_ACTIONS_FILES_H

#include "ui/app/app.h"

extern const struct action_group file_actions;

/* Asks about unsaved work, if there is any, before `then`. */
void file_leave_plan(struct app *app, app_step *then);
void file_new(struct app *app);
void file_quit(struct app *app);
void file_ask_open(struct app *app);
bool file_open(struct app *app, const char *path, struct error *error);

#endif
