#ifndef CREWPLAN_UI_OVERLAY_PROMPT_H
#define CREWPLAN_UI_OVERLAY_PROMPT_H

#include "ui/overlay/overlay.h"

/* A line to type at the foot of the screen. A wrong entry is refused and stays to be mended. */
struct prompt_kind {
    bool (*accept)(struct app *app, struct subject subject, const char *typed, struct error *error);
    /* The rest may be NULL. Shows how the text would be read, before it is accepted. */
    bool (*preview)(struct app *app, struct subject subject, const char *typed,
                    struct text *reading, struct error *error);
    /* Adds what could replace the text from the byte that it returns. */
    size_t (*complete)(const struct app *app, struct subject subject, const char *typed,
                       struct pieces *candidates);
    bool in_grid; /* Tab and the up and down keys accept, and move on */
};

struct prompt_words {
    const char *title, *help, *initial;
    bool keeps_initial; /* typing adds to it instead of replacing it */
};

void prompt_open(struct app *app, const struct prompt_kind *kind, struct subject subject,
                 struct prompt_words words);

#endif
