#ifndef CREWPLAN_IO_EXPORT_BARS_H
#define CREWPLAN_IO_EXPORT_BARS_H

#include "chart/lane.h"
#include "io/export/export.h"

/* What the charts of pages, pictures and workbooks have in common. */

#define INK "#1f2933"
#define FAINT_INK "#66727f"
#define GRID "#dde2e7"
#define ALARM "#c62828"
#define KEEP_OUT "#d9662b"
#define DONE "#d5d9dd"
#define NOW "#1565c0"
#define AWAY "#efe9df"
#define FIRST_TINT "#9ecae9"

/* A lane for each task that is exported, and for the whole crew one above each group. */
struct lane *bars_task_lanes(const struct export *export, int *count);
/* The colours of bars, which repeat. */
const char *bars_tint(int number);
/* Each task's colour, which is that of its group or else of its lead. Free only the array. */
const char **bars_tints(const struct outcome *outcome);

#endif
