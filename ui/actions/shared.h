#ifndef CREWPLAN_UI_ACTIONS_SHARED_H
#define CREWPLAN_UI_ACTIONS_SHARED_H

#include "ui/actions/files.h"
#include "ui/actions/general.h"
#include "ui/actions/movement.h"
#include "ui/actions/plan.h"
#include "ui/actions/telling.h"

/* Ends the groups of every screen that shows a plan. */
#define SHARED_ACTIONS                                                                             \
    &plan_actions, &telling_actions, &file_actions, &general_actions, &move_actions, NULL

#endif
