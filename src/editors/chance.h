#ifndef CREWPLAN_EDITORS_CHANCE_H
#define CREWPLAN_EDITORS_CHANCE_H

#include "editors/editor.h"

/* The editors of changing times, ranges and events. */
extern const struct editor change_editor, range_editor, events_editor, event_editor;

#endif
