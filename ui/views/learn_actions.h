#ifndef CREWPLAN_UI_VIEWS_LEARN_ACTIONS_H
#define CREWPLAN_UI_VIEWS_LEARN_ACTIONS_H

#include "ui/app.h"

extern const struct action_group learn_actions, teaching_actions;

const char *learn_needs_problem(const struct app *app);
const char *learn_needs_course(const struct app *app);

#endif
