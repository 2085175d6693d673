#ifndef CREWPLAN_UI_VIEWS_LEARN_CURVES_H
#define CREWPLAN_UI_VIEWS_LEARN_CURVES_H

#include "ui/views/learn/state.h"

void curves_draw(struct app *app, struct rect area);
/* Opens the list in which curves are switched on and off. */
void curves_choose(struct app *app);

#endif
