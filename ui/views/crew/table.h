#ifndef CREWPLAN_UI_VIEWS_CREW_TABLE_H
#define CREWPLAN_UI_VIEWS_CREW_TABLE_H

#include "ui/app/app.h"

/* Draws the rows of the workers and the resources. */
void crew_draw_table(struct app *app, struct rect area);

#endif
