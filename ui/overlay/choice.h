#ifndef CREWPLAN_UI_OVERLAY_CHOICE_H
#define CREWPLAN_UI_OVERLAY_CHOICE_H

#include "ui/overlay/overlay.h"

/* A question answered with one key. `options` reads "y yes|n no"; Esc is always there. */
typedef void choice_made(struct app *app, struct subject subject, int key);
void choice_open(struct app *app, const char *question, const char *options, choice_made *made,
                 struct subject subject);

#endif
