#ifndef CREWPLAN_PLAN_EDITOR_CHANCE_H
#define CREWPLAN_PLAN_EDITOR_CHANCE_H

#include "plan/editor.h"

/* The editors of changing times, ranges and events. */
extern const struct editor change_editor, range_editor, events_editor, event_editor;

#endif
