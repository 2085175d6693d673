#ifndef CREWPLAN_SCHEDULE_PROBLEM_H
#define CREWPLAN_SCHEDULE_PROBLEM_H

#include "base/memory.h"
#include "schedule/calendar_cache.h"
#include "schedule/features.h"

/*
 * A plan compiled for solving: integer ticks, indexes for ids, and only the choices that can work.
 * It never changes, so any number of threads may read it. Its resources are the workers, then the
 * plan's rooms, tools and stocks.
 */

enum { NOBODY = -1 };

struct demand {
    int resource, amount;
    tick closes; /* for so long after the task, the whole of it is taken */
};

/* So many more members of a trade, who are chosen when the task is placed. */
struct places {
    int trade, count;
};

struct stock_use {
    int resource;
    decimal amount;
    decimal excess; /* over what the task's most sparing way uses */
};

/* What the modes of one way have in common. A task without ways has one. */
struct way_rules {
    const struct demand *demands;
    const struct places *places;
    struct stock_use *stocks;
    int demand_count, places_count, stock_count;
    int helper_count; /* in all the places */
    int number;       /* in the task's `ways`, from 1; 0 if it has none */
    bool names_workers, closes;
    double cost;
};

/* One way to get a task done: a length of work, under a lead, with demands on resources. */
struct mode {
    tick work;                       /* where that depends on the start, the least that it can be */
    const struct calendar *calendar; /* it contains that of any team */
    double cost;                     /* of the way and of that work, chosen helpers aside */
    const struct way_rules *way;
    int worker;        /* or NOBODY */
    int32_t planned;   /* with a variation: the time that the plan gives */
    int next_alike;    /* round a ring of the modes that differ only in interchangeable leads */
    bool holds_worker; /* false if there is none, or the demands hold them already */
    bool no_wait;      /* it never waits for a quicker time; the same worker's next mode may */
    bool team_matters; /* some helpers have fewer hours than `calendar` */
};

/* The helpers chosen for a task's places, in rising order. */
struct team {
    int16_t count;
    int16_t members[HELPER_LIMIT];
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
    tick within; /* the most clock time between its points, or TICK_NEVER */
};

enum fixity { FIXITY_FREE, FIXITY_PINNED, FIXITY_STARTED, FIXITY_DONE };

/* In a job under way: whether a task's pinned start, and any `within` into it, are let go. */
enum concession { CONCESSION_NONE, CONCESSION_CHOSEN, CONCESSION_FORCED };

/* A task as solvers see it. */
struct activity {
    struct mode *modes; /* way after way, each in the order of the workers */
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
    tick pin;             /* or TICK_NEVER; it stays when it is let go */
    tick resumes;         /* the rest of a started task, if it must wait for its turn; or 0 */
    enum concession concession;
    bool pinned_to_day;
    bool team_matters; /* in some mode */
    bool may_outlast;  /* if put off, it may find no hours that suit it */
    int lead_group;    /* of the tasks that have the same lead, or -1 */
    int pin_mode;      /* a choice with which no two pinned tasks clash on anyone named */
    int stored_mode;   /* in the plan's stored schedule; -1 if that is gone or was never there */
    int issued_lead;   /* to whom the crew was told that it goes, or NOBODY */
    tick stored_start; /* TICK_NEVER if it is not in the stored schedule */
    const struct team *stored_team; /* of recorded work, its own; NULL if there is none */
};

/* Those of a trade who are not taken out. */
struct trade {
    int *members;
    int count;
    bool *has; /* per worker */
};

struct resource_rules {
    int capacity;
    bool shared;                     /* it is not simply held by one task at a time */
    const struct calendar *calendar; /* it is in use at no other time, closures aside */
    int alike;                       /* the first worker that this one is interchangeable with */
    decimal spare_stock;             /* with every task done in its most sparing way */
};

struct problem {
    atomic_int references;
    struct plan *plan;
    struct timebase base;
    int task_count, worker_count, resource_count;
    struct activity *activities;
    struct resource_rules *resources;
    struct trade *trades;
    int lead_group_count;
    int *order; /* every task, after its predecessors */
    int *fixed; /* the tasks that are started or done, and then those pinned in time, by start */
    int fixed_count;
    int let_go_count;
    const struct calendar *site, *anyone;
    const struct calendar **worker_calendars;
    double ticks_per_unit; /* of working time, which rates are for */
    tick finish_by; /* any finish up to it is as good as another; TICK_ALWAYS if none is promised */
    tick now;       /* nothing new starts before it */
    tick grain;     /* divides every time in a schedule that leaves no task later than it need be */
    feature_set features;
    int loose_link_count; /* with every other rule that can point back in time */
    struct calendar_cache *calendars;
    struct arena arena;
};

/* Where one task is in a schedule. A schedule is an array of these in the plan's order. */
struct slot {
    tick start, end;
    tick resumes; /* this and `missed` are set only in a verified schedule, or one to be verified */
    int mode, worker;
    int blocker; /* the task that it waited for on a resource, or -1 */
    struct team team;
    int8_t way;  /* its number in the task's `ways`, from 1, or 0 */
    bool broken; /* a fixed task that found its people or things taken */
    bool missed; /* it does not keep its pinned start, or a `within` */
};

struct problem *problem_share(struct problem *problem);
void problem_release(struct problem *problem);

const char *problem_task_name(const struct problem *problem, int task);
/* NULL for NOBODY. */
const char *problem_resource_name(const struct problem *problem, int resource);
/* Divides every task and shift. The grain can be finer, through a wait or a link to a finish. */
tick problem_natural_step(const struct problem *problem);

/* The last mode of that way under that lead, or -1. */
int activity_mode_of(const struct activity *activity, int way, int worker);
/* The same for a slot's way and worker, choosing the mode that gives its start. */
int activity_mode_at(const struct activity *activity, struct slot slot);
/* A mode under this lead, in the same way as `mode` if that can be; or -1. */
int activity_mode_led_by(const struct activity *activity, int mode, int worker);
/* Whether something can ask for a later end, and so for a later start. */
bool activity_end_is_pushed(const struct activity *activity);

/* The latest that a plan can name. */
static inline tick problem_last_moment(const struct problem *problem)
{
    return problem->base.dated ? DATED_LIMIT : (tick)DECIMAL_LIMIT * DECIMAL_ONE;
}

static inline bool problem_has(const struct problem *problem, feature_set any_of)
{
    return (problem->features & any_of) != 0;
}

static inline bool problem_is_within(const struct problem *problem, feature_set supported)
{
    return !(problem->features & ~supported);
}

/* A loose link lets the later task start before the earlier one. */
static inline bool arc_is_loose(const struct arc *arc)
{
    return arc->to_finish || arc->gap < 0;
}

/* How far the link's two points, in these spans, are beyond its `within`. */
static inline tick arc_overshoot(const struct arc *arc, struct span earlier, struct span later)
{
    const tick apart = (arc->to_finish ? later.end : later.start) -
                       (arc->from_finish ? earlier.end : earlier.start);
    return apart > arc->within ? apart - arc->within : 0;
}

static inline bool activity_is_recorded(const struct activity *activity)
{
    return activity->fixity == FIXITY_STARTED || activity->fixity == FIXITY_DONE;
}

/* From when a task that starts then holds its people and things, the past aside. */
static inline tick activity_holds_from(const struct problem *problem,
                                       const struct activity *activity, tick start)
{
    return MAX(start, MAX(problem->now, activity->resumes));
}

/* The part of a period in which a started task waits for its turn. It may be empty. */
static inline struct span activity_wait_in(const struct problem *problem,
                                           const struct activity *activity, struct span period)
{
    const tick start = MAX(period.start, problem->now);
    return (struct span){start, MAX(start, MIN(period.end, activity->resumes))};
}

static inline bool slot_holds(const struct activity *activity, struct slot slot)
{
    return slot.end > slot.start && activity->fixity != FIXITY_DONE;
}

/* Walks what a mode holds: its worker, its demands, and then a team if there is one. */
struct demand_cursor {
    int resource, amount;
    tick closes;
    int next;
};

static inline struct demand_cursor mode_demand(const struct mode *mode, const struct team *team,
                                               int at)
{
    if (at < 0) {
        return (struct demand_cursor){mode->worker, 1, 0, 0};
    }
    const int helper = at - mode->way->demand_count;
    if (helper < 0) {
        const struct demand *demand = &mode->way->demands[at];
        return (struct demand_cursor){demand->resource, demand->amount, demand->closes, at + 1};
    }
    return (struct demand_cursor){team && helper < team->count ? team->members[helper] : NOBODY, 1,
                                  0, at + 1};
}

#define EACH_HOLD(name, mode, team)                                                                \
    for (struct demand_cursor name = mode_demand((mode), (team), -(mode)->holds_worker);           \
         (name).resource != NOBODY; (name) = mode_demand((mode), (team), (name).next))
#define EACH_DEMAND(name, mode) EACH_HOLD (name, mode, NULL)

/* The mode with the calendar that it has under this team. */
struct mode mode_with_team(const struct problem *problem, const struct mode *mode,
                           const struct team *team);

static inline struct mode slot_mode(const struct problem *problem, int task,
                                    const struct slot *slot)
{
    const struct mode *mode = &problem->activities[task].modes[slot->mode];
    return mode->team_matters ? mode_with_team(problem, mode, &slot->team) : *mode;
}

bool teams_equal(const struct team *a, const struct team *b);
/* Keeps them in order. */
void team_add(struct team *team, int worker);

#endif
