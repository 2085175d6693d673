#ifndef CREWPLAN_UI_VIEWS_LAB_EDITING_H
#define CREWPLAN_UI_VIEWS_LAB_EDITING_H

#include "ui/app/app.h"

/* Changes to the instance at the cursor. Each is checked as a file would be. */

void editing_ask_value(struct app *app);
/* The whole list that the cursor is in, as one line. */
void editing_ask_list(struct app *app);
void editing_ask_item(struct app *app);
void editing_delete_item(struct app *app);
void editing_raise(struct app *app);
void editing_lower(struct app *app);

const char *editing_needs_cell(const struct app *app);
const char *editing_needs_item(const struct app *app);
const char *editing_needs_number(const struct app *app);

#endif
