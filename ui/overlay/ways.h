#ifndef CREWPLAN_UI_OVERLAY_WAYS_H
#define CREWPLAN_UI_OVERLAY_WAYS_H

#include "ui/app/app.h"

/* A form with a row for each way of doing a task, and rows that add, share and pin. */
void ways_form_open(struct app *app, int task);

#endif
