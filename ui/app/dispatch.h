#ifndef CREWPLAN_UI_APP_DISPATCH_H
#define CREWPLAN_UI_APP_DISPATCH_H

#include "ui/app/app.h"

/* From an event to whatever takes it: a hot spot, the top overlay, the view or one of its actions.
 */

void dispatch_event(struct app *app, const struct event *event);
/* As if the key were pressed, during another event. */
void dispatch_key(struct app *app, int key);

/* What the key does on this screen, or NULL. */
const struct action *action_for_key(const struct app *app, int key);
/* The action's keys, or "" if this screen gives them to another. */
const char *action_keys(const struct app *app, const struct action *action);
/* Its help as it is shown, and the further words that find it. */
struct label action_help(const struct action *action);
const char *action_words(const struct action *action);
/* Why it cannot run now, or NULL. */
const char *action_obstacle(const struct app *app, const struct action *action);
/* Runs it, or says why it cannot run. */
void action_run(struct app *app, const struct action *action);

#endif
