#ifndef CREWPLAN_UI_OVERLAY_RECORD_H
#define CREWPLAN_UI_OVERLAY_RECORD_H

#include "ui/app/app.h"

/* A form with every field of the site, a task, a worker, a trade or a resource. */
void record_form_open(struct app *app, enum field_owner owner, struct target target);

#endif
