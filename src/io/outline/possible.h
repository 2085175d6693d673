#ifndef CREWPLAN_IO_OUTLINE_POSSIBLE_H
#define CREWPLAN_IO_OUTLINE_POSSIBLE_H

#include "io/outline/outline.h"

/*
 * Other planners allow what a plan cannot: loops, records that contradict themselves, pins that
 * clash, crews that never meet. This gives way on each, with a remark, unless the file is a sheet.
 * Call it once every row is a task. False if the plan is not valid even so.
 */
bool outline_make_possible(struct outline *outline);

#endif
