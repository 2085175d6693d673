#ifndef CREWPLAN_UI_ACTIONS_TELLING_H
#define CREWPLAN_UI_ACTIONS_TELLING_H

#include "ui/app/app.h"

#define TELLING_KEY "J"

extern const struct action_group telling_actions;

/* The words for the key of the messages, if going there is the next step; or "". */
struct label telling_hint(const struct app *app);
/* Records the schedule on screen, if there is one, without a question. */
void telling_issue(struct app *app);

#endif
