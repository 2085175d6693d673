#ifndef CREWPLAN_UI_VIEWS_CREW_DAYS_H
#define CREWPLAN_UI_VIEWS_CREW_DAYS_H

#include "ui/app/app.h"

/* Each worker's days, visits, idle paid hours and cost, beside a calendar of who is on site. */

struct days_scroll {
    int worker, week; /* the first in view */
};

/* The rows that it takes to show all of it. */
int crew_days_height(const struct app *app);
/* Keeps the selected worker in view. */
void crew_draw_days(struct app *app, struct rect area, struct days_scroll *scroll);

#endif
