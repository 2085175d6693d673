#ifndef CREWPLAN_UI_MODEL_STATE_FOLDER_H
#define CREWPLAN_UI_MODEL_STATE_FOLDER_H

#include "base/text.h"

/* Adds the path of a file in crewplan's XDG state folder. False if the user has no such folder. */
bool state_path(const char *name, struct text *path);
void state_make_folders(const char *path);

#endif
