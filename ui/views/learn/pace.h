#ifndef CREWPLAN_UI_VIEWS_LEARN_PACE_H
#define CREWPLAN_UI_VIEWS_LEARN_PACE_H

#include "ui/views/learn/state.h"

/* Before each frame: keeps the training run on the plan as it stands, and moves it on at its pace.
 */
double learn_tick(struct app *app, bool showing);
/* From the beginning, keeping the last run's curve. */
void learn_restart(struct learn_screen *screen);
/* The same with another learner, or other weights to start from. */
void learn_use(struct learn_screen *screen, const struct method *method);
/* Goes to a position and pauses. What takes more than a moment goes on between frames. */
void learn_seek(struct learn_screen *screen, int64_t position, bool by_episode);
/* The position that it is at, or on its way to. */
int64_t learn_position(const struct learn_screen *screen);
/* Sets up a screen that has not run yet. */
void learn_prepare(struct learn_screen *screen, const struct lesson *lesson);
void learn_release(void *state);
const char *learn_speed_name(const struct learn_screen *screen);
void learn_change_speed(struct learn_screen *screen, int by);

#endif
