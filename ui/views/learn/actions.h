#ifndef CREWPLAN_UI_VIEWS_LEARN_ACTIONS_H
#define CREWPLAN_UI_VIEWS_LEARN_ACTIONS_H

#include "ui/app/app.h"

extern const struct action_group learn_actions;

#endif
