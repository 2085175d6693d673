#ifndef CREWPLAN_SCHEDULE_PLACE_H
#define CREWPLAN_SCHEDULE_PLACE_H

#include "schedule/pause.h"
#include "schedule/varying.h"

/*
 * The placement rule for one task by itself: its calendar, its pauses, its pin and its links.
 * schedule/partial schedule.h adds the other tasks. A `ready` span is the least start and the least
 * end allowed, and a `limit` the greatest of each.
 */

/* Raises `ready` by one link from a task that takes `earlier`. */
static inline void place_follow(const struct problem *problem, const struct arc *arc,
                                struct span earlier, struct span *ready)
{
    const tick theirs = arc->from_finish ? earlier.end : earlier.start;
    const tick ours =
        arc->working
            ? calendar_reach(problem->site, calendar_count(problem->site, theirs) + arc->gap)
            : theirs + arc->gap;
    if (arc->to_finish) {
        ready->end = MAX(ready->end, ours);
    } else {
        ready->start = MAX(ready->start, ours);
    }
}

/* Lowers `limit` by one link to a task that takes `later`. */
static inline void place_precede(const struct problem *problem, const struct arc *arc,
                                 struct span later, struct span *limit)
{
    const tick theirs = arc->to_finish ? later.end : later.start;
    const tick ours =
        arc->working
            ? calendar_instant(problem->site, calendar_count(problem->site, theirs) - arc->gap)
            : theirs - arc->gap;
    if (arc->from_finish) {
        limit->end = MIN(limit->end, ours);
    } else {
        limit->start = MIN(limit->start, ours);
    }
}

struct span place_in_calendar(const struct activity *activity, const struct mode *mode,
                              struct span ready);

/* The earliest time for a task that is free to move. */
static inline struct span place_earliest(const struct activity *activity, const struct mode *mode,
                                         struct span ready)
{
    if (activity->variation && mode->work) {
        return varying_earliest(activity, mode, ready);
    }
    if (calendar_never_stops(mode->calendar) || !mode->work) {
        const tick start = MAX(ready.start, ready.end - mode->work);
        return (struct span){start, start + mode->work};
    }
    return place_in_calendar(activity, mode, ready);
}

/* The latest time for a task that is free to move. It may be before the task's release. */
struct span place_latest(const struct activity *activity, const struct mode *mode,
                         struct span limit);

/* Where a pinned, started or done task is. */
struct slot place_fixed(const struct activity *activity, int mode);

/* The earliest time for any task; TICK_NEVER if its pin, or its growth, rules out so late a time.
 */
struct span place_alone(const struct activity *activity, const struct mode *mode,
                        struct span ready);

static inline struct span slot_span(struct slot slot)
{
    return (struct span){slot.start, slot.end};
}

static inline struct slot slot_at(const struct activity *activity, int mode, struct span span)
{
    return (struct slot){span.start, span.end, mode, activity->modes[mode].worker, -1};
}

/* What a whole schedule's other tasks allow this one, by links alone. */
struct span place_ready(const struct problem *problem, const struct slot *slots, int task);

#endif
