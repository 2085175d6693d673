#ifndef CREWPLAN_UI_VIEWS_LEARN_YARDSTICKS_H
#define CREWPLAN_UI_VIEWS_LEARN_YARDSTICKS_H

#include "ui/views/learn/state.h"
#include "ui/widgets/plot.h"

/* Before each frame. They are worked out in the background, once a learner with no table is on. */
void learn_update_yardsticks(struct learn_screen *screen, const struct document *document);
/* The plan has changed. */
void learn_drop_yardsticks(struct learn_screen *screen);

/* Makes room for them on a plot's axis, if the learner has no table. */
void yardsticks_fit(const struct learn_screen *screen, double *low, double *high);
struct stroke yardsticks_stroke(const struct learn_screen *screen, int id);
/* One row of the mean finish and what it is held against, which is also the key to those lines. */
void yardsticks_draw_figures(const struct learn_screen *screen, struct rect row);

#endif
