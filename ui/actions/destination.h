#ifndef CREWPLAN_UI_ACTIONS_DESTINATION_H
#define CREWPLAN_UI_ACTIONS_DESTINATION_H

#include "ui/app/app.h"

/* Something to write to a file that the user names. Another file is never replaced unasked. */
struct destination {
    const char *title, *help;
    const char *extension; /* added to a name that has none */
    bool replaces_plan;    /* the plan's own file may be written without a question */
    /* Refuses a name of the wrong kind. */
    bool (*check)(const char *path, struct error *error);
    bool (*write)(struct app *app, const char *path, struct error *error);
};

/* `then` runs once it is written, and may be NULL. */
void destination_ask(struct app *app, const struct destination *destination, const char *initial,
                     app_step *then);

/* Puts "FILE:LINE:COLUMN: " before the message. Returns false. */
bool fail_in_file(struct error *error, const char *path);

#endif
