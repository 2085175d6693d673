#ifndef CREWPLAN_UI_ACTIONS_SPLITTING_H
#define CREWPLAN_UI_ACTIONS_SPLITTING_H

#include "ui/app/app.h"

/* Asks where to split the selected task. */
void splitting_ask(struct app *app);
const char *splitting_needs_work(const struct app *app);

#endif
