#ifndef CREWPLAN_UI_VIEWS_PLAN_PASTE_H
#define CREWPLAN_UI_VIEWS_PLAN_PASTE_H

#include "ui/app/app.h"

/* Fills cells from the cursor on with rows that tabs divide, as one edit. Asks first if that
 * would lose something that the user may have meant to keep. */
void matrix_paste(struct app *app, const char *block);

#endif
