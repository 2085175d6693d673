#ifndef CREWPLAN_UI_VIEWS_CREW_H
#define CREWPLAN_UI_VIEWS_CREW_H

#include "study/crew.h"
#include "ui/app.h"

/* The Crew screen. Its rows are the workers, then the resources, then the site's fields. */
struct crew_screen {
    int row, column, first_row;
    struct watch watch; /* its answer is a struct crew_study */
};

void crew_select(struct app *app, int row, int column);
/* Draws the rows of the workers and the resources. */
void crew_draw_table(struct app *app, struct rect area);
void crew_click(struct app *app, int row, int column);

#endif
