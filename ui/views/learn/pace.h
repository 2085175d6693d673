#ifndef CREWPLAN_UI_VIEWS_LEARN_PACE_H
#define CREWPLAN_UI_VIEWS_LEARN_PACE_H

#include "ui/views/learn/state.h"

/* Before each frame: keeps the training run on the plan as it stands, and moves it on at its pace.
 */
double learn_tick(struct app *app, bool showing);
/* From the beginning, keeping the last run's curve. */
void learn_restart(struct learn_screen *screen);
/* Sets up a screen that has not run yet. */
void learn_prepare(struct learn_screen *screen, const struct lesson *lesson);
void learn_release(void *state);
const char *learn_speed_name(const struct learn_screen *screen);
void learn_change_speed(struct learn_screen *screen, int by);

#endif
