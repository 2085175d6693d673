#ifndef CREWPLAN_IO_OUTLINE_START_TO_FINISH_H
#define CREWPLAN_IO_OUTLINE_START_TO_FINISH_H

#include "io/outline/outline.h"

/*
 * To other planners Friday 17:00 and Monday 08:00 are one moment, so a task may end at the first to
 * meet a start at the second. A plan's start-to-finish link goes by the clock, and would end it at
 * 08:01. This restates such links from start to start, less the task's length.
 */
void outline_restate_start_to_finish(struct outline *outline);

#endif
