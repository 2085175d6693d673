#ifndef CREWPLAN_EDITORS_PROGRESS_H
#define CREWPLAN_EDITORS_PROGRESS_H

#include "editors/editor.h"

/* The editors of who is to do a task, and of what has been done. */
extern const struct editor pin_worker_editor, started_editor, ended_editor, left_editor,
    done_by_editor, helpers_editor, way_name_editor;

#endif
