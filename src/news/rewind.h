#ifndef CREWPLAN_NEWS_REWIND_H
#define CREWPLAN_NEWS_REWIND_H

#include "search/outcome.h"

/* A running job taken back to its beginning, and the setbacks that it has had since. */

/* In this order where two fall at the same moment. */
enum setback_kind {
    SETBACK_OVERRUN,
    SETBACK_ABSENCE,
    SETBACK_CLOSURE, /* of the site */
    SETBACK_ADDED,
    SETBACK_LATE_START, /* it began late, or should have begun and has not */
    SETBACK_HELD,       /* by `not_before` */
    SETBACK_BOOKED,     /* held by a pin */
    SETBACK_REASSIGNED,
};

struct setback {
    enum setback_kind kind;
    int subject; /* the index of a task or a worker */
    int period;  /* in the worker's leave or the site's holidays; -1 for one who is taken out */
    tick at;
    tick amount;     /* of an overrun, or of a start's delay; at one moment the greatest is first */
    bool may_be_old; /* leave that no task of the baseline touches */
};

/* A setback's place in their order, or this. */
enum { NO_SETBACK = -1 };

struct task_history {
    struct slot planned; /* in the baseline, or as the task that it was split from */
    bool is_new;
    tick excess;  /* its work as it stands, over the time that the plan gives */
    tick overrun; /* its work as it stands, over the baseline's */
    tick allowed; /* the start that the plan's own, a pin and `not_before` allow */
    tick floor;   /* the same with `now`; or its start on record */
    tick held;    /* its `not_before`, if that is after its start in the baseline; or 0 */
    int overrun_at, held_at, start_at;
};

struct setbacks {
    const struct outcome *outcome; /* borrowed */
    struct setback *items;         /* in order of time */
    int count;
    struct task_history *tasks;
    tick kept_until; /* the last start that went as planned; nothing is replanned to before it */
};

/* The job from its beginning, with the calendars and tasks of the first so many; or NULL. */
struct problem *rewind_compile(const struct setbacks *setbacks, int count);

/* The same, with each task that is settled pinned to the lead and way that it has in `slots`. */
struct problem *rewind_compile_led(const struct setbacks *setbacks, int count,
                                   const struct slot *slots);
/* Whether, after so many, the task's people are on record or pinned. */
bool rewind_is_settled(const struct setbacks *setbacks, int count, int task);

#endif
