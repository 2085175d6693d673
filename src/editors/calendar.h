#ifndef CREWPLAN_EDITORS_CALENDAR_H
#define CREWPLAN_EDITORS_CALENDAR_H

#include "editors/editor.h"

/* The editors of moments, periods and weeks. */
extern const struct editor moment_editor, start_editor, now_editor, periods_editor,
    more_periods_editor, week_editor, site_week_editor;

editor_show editor_show_moment;

#endif
