#ifndef CREWPLAN_SCHEDULE_CAUSE_H
#define CREWPLAN_SCHEDULE_CAUSE_H

#include "schedule/problem.h"

/* What delayed a task: of its release, its links and its slot's blocker, the last to let go. */
struct cause {
    tick until;
    int task;               /* at the other end of the link, or the blocker; -1 for the release */
    const struct arc *link; /* or NULL */
    int resource;           /* that the blocker held, or NOBODY */
    bool closed;            /* it was the closure after the blocker that held it */
};

/* The activity and the mode are the task's own, or copies with another release or another time. */
struct cause cause_find(const struct problem *problem, const struct activity *activity,
                        const struct mode *mode, const struct slot *slots, int task);
/* The start that one link forces, or TICK_ALWAYS. */
tick cause_link_until(const struct problem *problem, const struct activity *activity,
                      const struct mode *mode, const struct arc *link, const struct slot *slots);

#endif
