#ifndef CREWPLAN_EDITORS_STEPS_H
#define CREWPLAN_EDITORS_STEPS_H

#include "editors/editor.h"

/* Each adds a task that needs nobody, next to the one that it concerns, and links the two. */
extern const struct editor delivery_editor, inspection_editor, drying_editor;

#endif
