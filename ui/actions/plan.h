#ifndef CREWPLAN_UI_ACTIONS_PLAN_H
#define CREWPLAN_UI_ACTIONS_PLAN_H

#include "ui/app/app.h"

extern const struct action_group plan_actions;

void plan_ask_resource(struct app *app);

#endif
