#ifndef CREWPLAN_UI_ACTIONS_PATHS_H
#define CREWPLAN_UI_ACTIONS_PATHS_H

#include "ui/overlay/overlay.h"

/* For a prompt that takes a path. */
size_t path_complete(const struct app *app, struct subject subject, const char *typed,
                     struct pieces *candidates);
/* Trimmed, with a leading ~/ spelt out. */
char *path_expand(const char *typed);

#endif
