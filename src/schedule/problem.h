#ifndef CREWPLAN_SCHEDULE_PROBLEM_H
#define CREWPLAN_SCHEDULE_PROBLEM_H

#include "base/memory.h"
#include "schedule/calendar.h"
#include "schedule/features.h"

/*
 * A plan compiled for solving: integer ticks, indexes for ids, and only the choices that can work.
 * It never changes, so any number of threads may read it. Resources are the workers, then the
 * resources.
 */

enum { NOBODY = -1 };

struct demand {
    int resource, amount;
};

/* One way to get a task done: a length of work, by a worker, with demands on resources. */
struct mode {
    tick work; /* where that depends on the start, the least that it can be */
    const struct calendar *calendar;
    double cost;                  /* of that work */
    const struct demand *demands; /* shared by the modes that differ only in their worker */
    int demand_count;
    int worker;        /* or NOBODY */
    int32_t planned;   /* with a variation: the time that the plan gives */
    bool holds_worker; /* false if there is none, or the demands hold them already */
    bool no_wait;      /* it never waits for a quicker time; the same worker's next mode may */
};

/* How a task's time depends on its start. */
struct variation {
    tick from; /* or TICK_NEVER */
    decimal factor, grows;
    tick origin; /* of the growth */
};

/* A link, seen from either end. */
struct arc {
    int task; /* at the other end */
    bool from_finish, to_finish;
    bool working; /* the gap is the site's working time, not clock time */
    tick gap;
};

enum fixity { FIXITY_FREE, FIXITY_PINNED, FIXITY_STARTED, FIXITY_DONE };

/* A task as solvers see it. */
struct activity {
    struct mode *modes; /* in the order of the workers */
    struct arc *predecessors, *successors;
    const struct variation *variation; /* or NULL */
    int mode_count, predecessor_count, successor_count;
    feature_set features;
    enum pause pause;
    enum fixity fixity;
    tick release, due;
    tick least_work;
    tick tail;            /* the longest chain of least times after it: a priority, not a bound */
    struct span earliest; /* no schedule starts or ends it sooner; exact for recorded work */
    tick pin;
    bool pinned_to_day;
    int pin_mode;      /* a choice with which no two pinned tasks clash */
    int stored_mode;   /* in the plan's stored schedule; -1 if that is gone or was never there */
    tick stored_start; /* TICK_NEVER if it is not in the stored schedule */
};

struct problem {
    atomic_int references;
    struct plan *plan;
    struct timebase base;
    int task_count, worker_count, resource_count;
    struct activity *activities;
    int *capacities; /* per resource */
    int *order;      /* every task, after its predecessors */
    int *fixed;      /* the tasks that are pinned in time, started or done */
    int fixed_count;
    const struct calendar *site, *anyone;
    const struct calendar **worker_calendars;
    tick now;   /* nothing new starts before it */
    tick grain; /* divides every time in a schedule that leaves no task later than it need be */
    feature_set features;
    int loose_link_count;
    struct calendar_cache *calendars;
    struct arena arena;
};

/* Where one task is in a schedule. A schedule is an array of these in the plan's order. */
struct slot {
    tick start, end;
    int mode, worker;
    int blocker; /* the task that it waited for on a resource, or -1 */
};

struct problem *problem_share(struct problem *problem);
void problem_release(struct problem *problem);

const char *problem_task_name(const struct problem *problem, int task);
/* NULL for NOBODY. */
const char *problem_resource_name(const struct problem *problem, int resource);
/* Divides every task and shift. The grain can be finer, through a wait or a link to a finish. */
tick problem_natural_step(const struct problem *problem);
/* -1 if the worker cannot do it. */
int activity_mode_of(const struct activity *activity, int worker);
/* The same for a slot's worker, choosing the mode that gives its start. */
int activity_mode_at(const struct activity *activity, struct slot slot);

static inline bool problem_has(const struct problem *problem, feature_set any_of)
{
    return (problem->features & any_of) != 0;
}

static inline bool problem_is_within(const struct problem *problem, feature_set supported)
{
    return !(problem->features & ~supported);
}

/* A resource can be in use whenever anyone is at work. */
static inline const struct calendar *problem_resource_calendar(const struct problem *problem,
                                                               int resource)
{
    return resource < problem->worker_count ? problem->worker_calendars[resource] : problem->anyone;
}

/* A loose link lets the later task start before the earlier one. */
static inline bool arc_is_loose(const struct arc *arc)
{
    return arc->to_finish || arc->gap < 0;
}

static inline bool activity_is_recorded(const struct activity *activity)
{
    return activity->fixity == FIXITY_STARTED || activity->fixity == FIXITY_DONE;
}

static inline bool slot_holds(const struct activity *activity, struct slot slot)
{
    return slot.end > slot.start && activity->fixity != FIXITY_DONE;
}

/* Walks what a mode holds: its worker, and then its demands. */
struct demand_cursor {
    int resource, amount;
    int next;
};

static inline struct demand_cursor mode_demand(const struct mode *mode, int at)
{
    const struct demand demand = at < 0                    ? (struct demand){mode->worker, 1}
                                 : at < mode->demand_count ? mode->demands[at]
                                                           : (struct demand){NOBODY, 0};
    return (struct demand_cursor){demand.resource, demand.amount, at + 1};
}

#define EACH_DEMAND(name, mode)                                                                    \
    for (struct demand_cursor name = mode_demand((mode), -(mode)->holds_worker);                   \
         (name).resource != NOBODY; (name) = mode_demand((mode), (name).next))

/* The first resource that both hold, or NOBODY. */
int modes_shared_resource(const struct mode *a, const struct mode *b);

#endif
