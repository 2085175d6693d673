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
        arc->working ? calendar_after(problem->site, theirs, arc->gap) : theirs + arc->gap;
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

/* If its `pause` rule will never let it fit, it is placed as if it had none. */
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

/* How far a task placed there is from keeping its `pause` rule, or from ever ending; mostly 0. */
static inline tick place_fault(const struct activity *activity, const struct mode *mode,
                               struct span span)
{
    if (!mode->work || !mode->calendar->pattern) {
        return 0;
    }
    if (span.end > FAR_FUTURE && !mode->calendar->pattern->total) {
        return mode->work;
    }
    const tick work = activity->variation ? varying_work(activity, mode, span.start) : mode->work;
    return place_keeps_pause(activity->pause, work, span)
               ? 0
               : MAX(place_excess(activity, mode, work), 1);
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

/* As place_alone, but a bound that holds under any team. */
struct span place_least(const struct activity *activity, const struct mode *mode,
                        struct span ready);

static inline struct span slot_span(struct slot slot)
{
    return (struct span){slot.start, slot.end};
}

static inline struct slot slot_at(const struct activity *activity, int mode, struct span span)
{
    const struct mode *chosen = &activity->modes[mode];
    return (struct slot){.start = span.start,
                         .end = span.end,
                         .mode = mode,
                         .worker = chosen->worker,
                         .blocker = -1,
                         .way = (int8_t)chosen->way->number};
}

/* What a whole schedule's other tasks allow this one, by links alone. */
struct span place_ready(const struct problem *problem, const struct slot *slots, int task);

#endif
