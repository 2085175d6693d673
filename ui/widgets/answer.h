#ifndef CREWPLAN_UI_WIDGETS_ANSWER_H
#define CREWPLAN_UI_WIDGETS_ANSWER_H

#include "study/difference.h"
#include "ui/app/app.h"

/* Cuts off the top of the area for the finish, and what the last edit did to it. */
void answer_draw(struct app *app, struct rect *area);

/* "▲ 1d 2h later", in the colour of its direction. */
void answer_put_difference(struct pen *pen, const struct difference *difference,
                           const struct timebase *base);

#endif
