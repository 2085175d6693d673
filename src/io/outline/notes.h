#ifndef CREWPLAN_IO_OUTLINE_NOTES_H
#define CREWPLAN_IO_OUTLINE_NOTES_H

#include "plan/parts.h"

/* Adds "HEADING: TEXT" on a line of its own, unless the text is blank. `heading` may be NULL. */
void note_add(struct task *task, const char *heading, const char *text);

#endif
