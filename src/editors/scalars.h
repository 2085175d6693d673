#ifndef CREWPLAN_EDITORS_SCALARS_H
#define CREWPLAN_EDITORS_SCALARS_H

#include "editors/editor.h"

/* The editors that serve any field of their type. */
extern const struct editor text_editor, group_editor, number_editor, day_hours_editor,
    amount_editor, choice_editor, flag_editor;

#endif
