#ifndef CREWPLAN_UI_VIEWS_LEARN_HEATMAP_H
#define CREWPLAN_UI_VIEWS_LEARN_HEATMAP_H

#include "ui/views/learn/state.h"

/* The width that the heatmap would like. */
int heatmap_width(const struct learn_screen *screen, int most, int height);
void heatmap_draw(struct app *app, struct rect area);
/* Between colours that follow the values present and the learner's fixed ones. */
void heatmap_switch_scale(struct app *app);
const char *heatmap_needs_table(const struct app *app);

#endif
