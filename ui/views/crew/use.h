#ifndef CREWPLAN_UI_VIEWS_CREW_USE_H
#define CREWPLAN_UI_VIEWS_CREW_USE_H

#include "ui/app/app.h"

/* Each trade's and resource's use over time, against what there is. */

/* The rows that it takes to show all of it. */
int crew_use_height(const struct app *app);
/* Scrolls to the member with this id, if it is given. */
void crew_draw_use(struct app *app, struct rect area, int selected, bool hides_site);

#endif
