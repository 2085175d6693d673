#ifndef CREWPLAN_UI_VIEWS_LEARN_TEACHING_H
#define CREWPLAN_UI_VIEWS_LEARN_TEACHING_H

#include "ui/app/app.h"

extern const struct action_group teaching_actions;

#endif
