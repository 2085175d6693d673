#ifndef CREWPLAN_PLAN_EDITOR_CALENDAR_H
#define CREWPLAN_PLAN_EDITOR_CALENDAR_H

#include "plan/editor.h"

/* The editors of moments, periods and weeks. */
extern const struct editor moment_editor, start_editor, now_editor, periods_editor,
    more_periods_editor, week_editor, site_week_editor;

editor_show editor_show_moment;

#endif
