#ifndef CREWPLAN_UI_VIEWS_LEARN_STEP_H
#define CREWPLAN_UI_VIEWS_LEARN_STEP_H

#include "ui/views/learn/state.h"

void step_draw_choice(const struct learn_screen *screen, struct rect area);
void step_draw_update(const struct learn_screen *screen, struct rect area);
void step_draw_cursor(const struct learn_screen *screen, struct rect area);

#endif
