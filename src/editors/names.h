#ifndef CREWPLAN_EDITORS_NAMES_H
#define CREWPLAN_EDITORS_NAMES_H

#include "editors/editor.h"

/* The editors that name a task, a worker or a resource. */
extern const struct editor name_editor, new_task_editor, new_member_editor;

#endif
