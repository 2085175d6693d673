#include "schedule/cause.h"

#include "schedule/place.h"

tick cause_link_until(const struct problem *problem, const struct activity *activity,
                      const struct mode *mode, const struct arc *link, const struct slot *slots)
{
    struct span ready = {link->to_finish ? activity->release : TICK_ALWAYS, TICK_ALWAYS};
    place_follow(problem, link, slot_span(slots[link->task]), &ready);
    if (!link->to_finish) {
        return ready.start;
    }
    const tick pushed = place_earliest(activity, mode, ready).start;
    ready.end = TICK_ALWAYS;
    return pushed > place_earliest(activity, mode, ready).start ? pushed : TICK_ALWAYS;
}

struct cause cause_find(const struct problem *problem, const struct activity *activity,
                        const struct mode *mode, const struct slot *slots, int task)
{
    struct cause cause = {activity->release, -1, NULL, NOBODY, false};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *link = &activity->predecessors[i];
        const tick until = cause_link_until(problem, activity, mode, link, slots);
        if (until >= cause.until) {
            cause = (struct cause){until, link->task, link, NOBODY, false};
        }
    }
    const int blocker = slots[task].blocker;
    if (blocker < 0) {
        return cause;
    }
    const struct slot *other = &slots[blocker];
    EACH_HOLD (theirs, &problem->activities[blocker].modes[other->mode], &other->team) {
        EACH_HOLD (ours, mode, &slots[task].team) {
            if (ours.resource != theirs.resource) {
                continue;
            }
            const bool closed = theirs.closes && other->end + theirs.closes <= slots[task].start;
            tick until = other->end + (closed ? theirs.closes : 0);
            if (until > slots[task].start) {
                /* They shared it, and only this task's closure had to wait. */
                until =
                    place_earliest(activity, mode, (struct span){activity->release, until}).start;
            }
            if (until > cause.until) {
                cause = (struct cause){until, blocker, NULL, ours.resource, closed};
            }
        }
    }
    return cause;
}
