#ifndef CREWPLAN_UI_ACTIONS_WORKER_H
#define CREWPLAN_UI_ACTIONS_WORKER_H

#include "ui/app/app.h"

extern const struct action_group worker_actions;

void worker_delete(struct app *app);
void worker_ask_speed(struct app *app);
void worker_reorder(struct app *app, int by);

#endif
