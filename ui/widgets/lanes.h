#ifndef CREWPLAN_UI_WIDGETS_LANES_H
#define CREWPLAN_UI_WIDGETS_LANES_H

#include "ui/widgets/chart.h"

/*
 * Gives the chart a lane for each task, under its group's, but for done ones if it hides those.
 * Returns, per lane, whether it is folded.
 */
bool *lanes_by_task(struct chart *chart, const struct pieces *folded);

/* The task of a lane that is nearest in time to `at`, or -1 if it is empty. */
int lanes_nearest(const struct chart *chart, int lane, tick at);
/* The task that follows or precedes `task` in a lane, or `task` itself at the end. */
int lanes_neighbour(const struct chart *chart, int lane, int task, int direction);

/* The place of a group among the folded ones, or -1. */
int lanes_find_fold(const struct pieces *folded, const char *group);

#endif
