#ifndef CREWPLAN_UI_VIEWS_COMPARE_PANES_H
#define CREWPLAN_UI_VIEWS_COMPARE_PANES_H

#include "ui/actions/shared.h"
#include "ui/actions/worker.h"

/* Compare's views, or panes, share its tab. The title of a pane's first group is its name. */

extern const struct action_group pane_actions;

/* Ends the groups of a pane. */
#define COMPARE_ACTIONS &pane_actions, &worker_actions, SHARED_ACTIONS

/* Cuts off the top of the area for the row of panes. */
void panes_draw(struct app *app, struct rect *area);

#endif
