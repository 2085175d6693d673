#ifndef CREWPLAN_EDITORS_MEMBERS_H
#define CREWPLAN_EDITORS_MEMBERS_H

#include "editors/editor.h"

/* The editors of a worker's trades, of how many such workers there are, and of a thing's supply. */
extern const struct editor skills_editor, speed_editor, headcount_editor, supply_editor;

#endif
