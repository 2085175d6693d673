#ifndef CREWPLAN_EDITORS_NEEDS_H
#define CREWPLAN_EDITORS_NEEDS_H

#include "editors/editor.h"

/* The editors of what a task holds, and of what it leaves closed. */
extern const struct editor needs_editor, closings_editor;

/* The id of one of these kinds of plan/edit.h, named in part or in the plural. "+Mixer" adds it. */
bool needs_find(struct plan *plan, const char *entry, unsigned kinds, int *id, struct error *error);
/* "Bathroom", "2 labourers" or "Sand 10". */
bool needs_read(struct plan *plan, const char *entry, struct need *need, struct error *error);
void needs_show(const struct plan *plan, struct need need, struct text *out);
/* Also makes the task need it. */
bool needs_close(struct plan *plan, int task, struct closing closing, struct error *error);

#endif
