#ifndef CREWPLAN_UI_VIEWS_LEARN_SPREAD_H
#define CREWPLAN_UI_VIEWS_LEARN_SPREAD_H

#include "ui/views/learn/state.h"

void learn_ask_spread(struct learn_screen *screen);
void learn_take_spread(struct learn_screen *screen);

#endif
