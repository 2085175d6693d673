#ifndef CREWPLAN_UI_OVERLAY_FORM_H
#define CREWPLAN_UI_OVERLAY_FORM_H

#include "ui/overlay/overlay.h"

/* Rows of names and values, each edited through a prompt. */
struct form_row {
    const char *name, *help;
    struct text value;
};

struct form_kind {
    void (*title)(const struct app *app, struct subject subject, struct text *out);
    /* False past the last row. */
    bool (*row)(const struct app *app, struct subject subject, int index, struct form_row *row);
    void (*edit)(struct app *app, struct subject subject, int index);
    void (*clear)(struct app *app, struct subject subject, int index);
};

void form_open(struct app *app, const struct form_kind *kind, struct subject subject);

#endif
