#ifndef CREWPLAN_UI_VIEWS_LAB_GENERAL_H
#define CREWPLAN_UI_VIEWS_LAB_GENERAL_H

#include "ui/app/app.h"

/* Those of the planner's general actions that have nothing to do with a plan. */
extern const struct action_group lab_general_actions;

#endif
