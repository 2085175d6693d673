#ifndef CREWPLAN_UI_LOOP_H
#define CREWPLAN_UI_LOOP_H

#include "ui/app/app.h"

/* The event loop, which alone knows every view. */

/* Starts the app on the start screen. End it with app_free. */
void loop_init(struct app *app, const struct request *request);
/* Takes in background work. Gives the seconds until the next frame is due, or a negative number. */
double loop_tick(struct app *app);
/* Until the user quits, or a signal ends the program. */
void loop_run(struct app *app);

#endif
