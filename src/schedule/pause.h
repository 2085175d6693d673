#ifndef CREWPLAN_SCHEDULE_PAUSE_H
#define CREWPLAN_SCHEDULE_PAUSE_H

#include "schedule/problem.h"

bool place_keeps_pause(enum pause pause, tick work, struct span span);
/* How far so much work is beyond the longest that the task's `pause` rule can fit in a week, or 0.
 */
tick place_excess(const struct activity *activity, const struct mode *mode, tick work);

/* It is too long for the weekly hours, and no extra ones are left. */
static inline bool place_is_hopeless(const struct activity *activity, const struct mode *mode,
                                     tick work, tick start)
{
    return start >= mode->calendar->extra_until && place_excess(activity, mode, work);
}

#endif
