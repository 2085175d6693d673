#ifndef CREWPLAN_UI_WIDGETS_OFFER_H
#define CREWPLAN_UI_WIDGETS_OFFER_H

#include "ui/app/app.h"

/* One row on the schedule that is on offer: what it gains, what that takes, and the key. */
void offer_draw(struct app *app, struct offer offer, struct rect row);

#endif
