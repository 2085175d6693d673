#ifndef CREWPLAN_EDITORS_LINKS_H
#define CREWPLAN_EDITORS_LINKS_H

#include "editors/editor.h"

/* The editors of what a task waits for, and of what it holds. */
extern const struct editor links_editor, needs_editor;

#endif
