#ifndef CREWPLAN_UI_ACTIONS_MOVEMENT_H
#define CREWPLAN_UI_ACTIONS_MOVEMENT_H

#include "ui/app/app.h"

/* The keys that move any screen's cursor. */
extern const struct action_group move_actions;

#endif
