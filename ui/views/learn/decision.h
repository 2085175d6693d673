#ifndef CREWPLAN_UI_VIEWS_LEARN_DECISION_H
#define CREWPLAN_UI_VIEWS_LEARN_DECISION_H

#include "ui/views/learn/state.h"

/* The heatmap of Q over ready tasks and workers. It keeps the cursor within them. */
void decision_draw_map(struct app *app, const struct moment_table *table, struct rect area);
/* One row on the choice, or on the cell under the cursor. */
void decision_draw_choice(const struct learn_screen *screen, const struct moment_table *table,
                          struct rect row);
/* Two rows: the error, and what it did to one weight. */
void decision_draw_update(const struct learn_screen *screen, struct rect area);

#endif
