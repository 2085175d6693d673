#ifndef CREWPLAN_UI_WIDGETS_NOTICE_H
#define CREWPLAN_UI_WIDGETS_NOTICE_H

#include "ui/app/app.h"

/* What a running job needs from its manager, in one row of the headline, with the key for it. */

/* How many tasks should have begun between the plan's day and the computer's. */
int notice_count_behind(const struct app *app);
void notice_draw_behind(struct app *app, struct rect row);
/* Cuts a row off the top of the area, if an appointment is missed. */
void notice_draw_missed(struct app *app, struct rect *area);

#endif
