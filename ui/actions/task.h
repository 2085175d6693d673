#ifndef CREWPLAN_UI_ACTIONS_TASK_H
#define CREWPLAN_UI_ACTIONS_TASK_H

#include "ui/app/app.h"

extern const struct action_group task_actions;

void task_open_form(struct app *app);
void task_delete(struct app *app);

#endif
