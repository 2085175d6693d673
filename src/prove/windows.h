#ifndef CREWPLAN_PROVE_WINDOWS_H
#define CREWPLAN_PROVE_WINDOWS_H

#include "schedule/problem.h"

/* "Is there a schedule no later than this in all, that ends by then?" TICK_NEVER sets no limit. */
struct claim {
    tick late, finish;
};

/* What a claim leaves of each task's time and options, by links alone. */
struct windows {
    const struct problem *problem;
    struct claim claim;
    struct span *latest; /* the greatest start and end; `earliest` in the job has the least */
    bool possible;       /* false if some task has no room at all */
};

struct windows windows_find(const struct problem *problem, struct claim claim);
void windows_free(struct windows *windows);
bool windows_allow(const struct windows *windows, int task, int option);

static inline bool windows_lie_within(const struct windows *windows, int task, struct span period)
{
    return windows->problem->jobs[task].earliest.start >= period.start &&
           windows->latest[task].end <= period.end;
}

#endif
