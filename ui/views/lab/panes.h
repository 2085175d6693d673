#ifndef CREWPLAN_UI_VIEWS_LAB_PANES_H
#define CREWPLAN_UI_VIEWS_LAB_PANES_H

#include "ui/app/app.h"

/* The problem, the numbers, the methods and the picture. The pane in use gets the room first. */
void lab_panes_draw(struct app *app, struct rect area);

#endif
