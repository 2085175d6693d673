#ifndef CREWPLAN_SCHEDULE_PASSES_H
#define CREWPLAN_SCHEDULE_PASSES_H

#include "schedule/problem.h"

/*
 * A loose link can point against the order in which tasks are walked, and is then met only on a
 * later pass. This is the one loop that repeats a walk until no task moves.
 */
enum pass { PASS_SETTLED, PASS_MOVED, PASS_FAILED };

/*
 * False if a pass fails or tasks keep moving. As in Bellman and Ford's algorithm, times that settle
 * do so with one pass for each such link; any that go on moving are on a cycle of links and queues.
 */
static inline bool passes_settle(const struct problem *problem,
                                 enum pass (*walk)(void *context, int number), void *context)
{
    /* Calendars can take a few more to round a time; and the cap keeps a cycle cheap to meet. */
    enum { SPARE_PASSES = 8, MOST_PASSES = 200 };
    enum pass pass = walk(context, 0);
    if (!problem->loose_link_count) {
        return pass != PASS_FAILED;
    }
    const int limit = MIN(problem->loose_link_count + SPARE_PASSES, MOST_PASSES);
    for (int number = 1; pass == PASS_MOVED && number < limit; number++) {
        pass = walk(context, number);
    }
    return pass == PASS_SETTLED;
}

#endif
