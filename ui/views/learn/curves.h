#ifndef CREWPLAN_UI_VIEWS_LEARN_CURVES_H
#define CREWPLAN_UI_VIEWS_LEARN_CURVES_H

#include "ui/views/learn/state.h"

void curves_draw(const struct learn_screen *screen, struct rect area);

#endif
