#ifndef CREWPLAN_SCHEDULE_PAUSE_H
#define CREWPLAN_SCHEDULE_PAUSE_H

#include "schedule/problem.h"

bool place_keeps_pause(enum pause pause, tick work, struct span span);
/* How far so much work is beyond the longest that the task's `pause` rule can ever fit, or 0. */
tick place_excess(const struct activity *activity, const struct mode *mode, tick work);

#endif
