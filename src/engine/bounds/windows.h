#ifndef CREWPLAN_ENGINE_BOUNDS_WINDOWS_H
#define CREWPLAN_ENGINE_BOUNDS_WINDOWS_H

#include "schedule/problem.h"

/* "Is there a schedule no later than this in all, that ends by then?" TICK_NEVER sets no limit. */
struct decision_bound {
    tick late, finish;
};

/* What a decision bound leaves of each task's time and modes, by links and by clashes among linked
 * tasks. */
struct windows {
    const struct problem *problem;
    struct decision_bound decision;
    struct span *earliest, *latest; /* the least and the greatest start and end */
    bool possible;                  /* false if some task has no room at all */
};

struct windows windows_find(const struct problem *problem, struct decision_bound decision);
void windows_free(struct windows *windows);
bool windows_allow(const struct windows *windows, int task, int mode);

static inline bool windows_lie_within(const struct windows *windows, int task, struct span period)
{
    return windows->earliest[task].start >= period.start && windows->latest[task].end <= period.end;
}

#endif
