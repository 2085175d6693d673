#ifndef CREWPLAN_ENGINE_BOUNDS_CLASHES_H
#define CREWPLAN_ENGINE_BOUNDS_CLASHES_H

#include "schedule/problem.h"

/*
 * Tasks that come before one task, or after it, may need the same room or person, and so take
 * longer together than any chain of them. `times` has the earliest, or the latest, of each.
 */

/* When those before it can all have ended; TICK_ALWAYS if that tells nothing. */
tick clashes_least_start(const struct problem *problem, const struct span *times, int task);
/* When those after it must begin; TICK_NEVER if that tells nothing. */
tick clashes_greatest_end(const struct problem *problem, const struct span *times, int task);

#endif
