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
    struct cause cause = {activity->release, -1, NULL};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *link = &activity->predecessors[i];
        const tick until = cause_link_until(problem, activity, mode, link, slots);
        if (until >= cause.until) {
            cause = (struct cause){until, link->task, link};
        }
    }
    const int blocker = slots[task].blocker;
    if (blocker >= 0 && slots[blocker].end > cause.until) {
        cause = (struct cause){slots[blocker].end, blocker, NULL};
    }
    return cause;
}
