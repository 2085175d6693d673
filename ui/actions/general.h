#ifndef CREWPLAN_UI_ACTIONS_GENERAL_H
#define CREWPLAN_UI_ACTIONS_GENERAL_H

#include "ui/app/app.h"

extern const struct action_group general_actions;

#endif
