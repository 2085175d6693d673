#ifndef CREWPLAN_SCHEDULE_VARYING_H
#define CREWPLAN_SCHEDULE_VARYING_H

#include "schedule/problem.h"

/*
 * Placement for a task whose time depends on its start: by a step (Mor and Mosheiov) and by steady
 * growth (Skowronska and Gawiejnowicz). On either side of the step a later start never ends sooner,
 * so each side has one earliest and one latest placement.
 */

/* The work of a task that starts then. */
tick varying_work(const struct activity *activity, const struct mode *mode, tick start);

/*
 * The placement that ends first, even if that means waiting for the step; a no-wait mode never
 * waits. If the task has grown too long for its `pause` rule, it is placed as if it had none.
 */
struct span varying_earliest(const struct activity *activity, const struct mode *mode,
                             struct span ready);
struct span varying_latest(const struct activity *activity, const struct mode *mode,
                           struct span limit);

#endif
