#ifndef CREWPLAN_UI_VIEWS_LEARN_WEIGHTS_H
#define CREWPLAN_UI_VIEWS_LEARN_WEIGHTS_H

#include "ui/views/learn/state.h"

/* The weights of a choice, and those of the state where they fit below or beside them. */
void weights_draw(const struct learn_screen *screen, struct rect area);

#endif
