#ifndef CREWPLAN_SCHEDULE_SLACK_H
#define CREWPLAN_SCHEDULE_SLACK_H

#include "schedule/problem.h"

/*
 * How much later each task could start, with every queue kept in order, before the finish moves, a
 * pin breaks or a task gets later than it is due.
 */
struct slack {
    tick clock;   /* the latest start less the start */
    tick working; /* the working time between the two */
};

/* Also sets each slot's blocker. */
struct slack *slack_measure(const struct problem *problem, struct slot *slots);

/* Done work is never critical, since it can no longer delay anything. */
static inline bool slack_is_critical(const struct activity *activity, struct slack slack)
{
    return !slack.working && activity->fixity != FIXITY_DONE;
}

#endif
