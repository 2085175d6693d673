#ifndef CREWPLAN_EDITORS_TIMES_H
#define CREWPLAN_EDITORS_TIMES_H

#include "editors/editor.h"

/* The editors of who can do a task, in which ways, and how fast. */
extern const struct editor times_editor, one_time_editor, slower_editor, ways_editor,
    one_way_editor, share_editor;

#endif
