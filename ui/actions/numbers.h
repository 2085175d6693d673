#ifndef CREWPLAN_UI_ACTIONS_NUMBERS_H
#define CREWPLAN_UI_ACTIONS_NUMBERS_H

#include "ui/app/app.h"

/* One more or one fewer of a trade, a worker or a piece of equipment, given by id. */
void numbers_change(struct app *app, int member, int by);
/* The same for the selected trade or worker. With neither, they ask of what. */
void numbers_more(struct app *app);
void numbers_fewer(struct app *app);

#endif
