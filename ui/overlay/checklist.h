#ifndef CREWPLAN_UI_OVERLAY_CHECKLIST_H
#define CREWPLAN_UI_OVERLAY_CHECKLIST_H

#include "ui/app/app.h"

/*
 * What should have happened by the draft's `now`, to be put right and then recorded in one edit.
 * Takes the draft. The document must have a schedule, with something to catch up on. `then` runs
 * once it is recorded, and may be NULL.
 */
void checklist_open(struct app *app, struct plan *draft, app_step *then);
/* In the open checklist, asks what is left of a task, in place of `then`, if the task has a line.
 */
void checklist_ask_left(struct app *app, int task);

/* The help of a prompt that progress/reading.h reads. */
extern const char checklist_done_help[];

#endif
