#ifndef CREWPLAN_EDITORS_LINKS_H
#define CREWPLAN_EDITORS_LINKS_H

#include "editors/editor.h"

/* The editors of what a task waits for, of what waits for it, and of the task whose lead it shares.
 */
extern const struct editor links_editor, followers_editor, same_as_editor;

#endif
