#ifndef CREWPLAN_UI_OVERLAY_METHOD_H
#define CREWPLAN_UI_OVERLAY_METHOD_H

#include "ui/app/app.h"

/* A form of a solver's settings. `current` gives them, and `apply` takes them when one changes. */
struct method_access {
    struct method (*current)(const struct app *app);
    bool (*apply)(struct app *app, const struct method *method, struct error *error);
};

void method_form_open(struct app *app, const struct method_access *access);

#endif
