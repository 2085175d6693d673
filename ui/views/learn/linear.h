#ifndef CREWPLAN_UI_VIEWS_LEARN_LINEAR_H
#define CREWPLAN_UI_VIEWS_LEARN_LINEAR_H

#include "ui/views/learn/state.h"

/* The rows of the area that the episode's chart may have. */
int linear_spare_rows(const struct learn_screen *screen, struct rect area);
void linear_draw(struct app *app, struct rect area);

#endif
