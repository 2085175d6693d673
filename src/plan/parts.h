#ifndef CREWPLAN_PLAN_PARTS_H
#define CREWPLAN_PLAN_PARTS_H

#include "base/node.h"
#include "plan/timebase.h"
#include "plan/week.h"

#include <stdatomic.h>

/*
 * What a plan is made of. Each member that a file gives has a row in plan/field_table.c.
 *
 * Parts refer to one another by id, which survives renaming and reordering. Id 0 is nobody.
 */

enum {
    PLAN_FORMAT = 1,
    TASK_LIMIT = 20000,
    WORKER_LIMIT = 1000,
    RESOURCE_LIMIT = 1000,
    TIME_LIMIT = 2000000,
    LINK_LIMIT = 200000,
    EVENT_LIMIT = 1000,
    NAME_LIMIT = 200,
    TRADE_LIMIT = 1000,
    HELPER_LIMIT = 24, /* from trades, on one task */
    WAY_LIMIT = 16,
    CAPACITY_LIMIT = 100000,
    SPEED_LIMIT = 1000,
    SCENARIO_LIMIT = 100,
};

struct skill {
    int trade;
    decimal speed;
};

/* A worker, a trade or a resource: whatever a task can need. A trade has only its name. */
struct member {
    atomic_int references;
    int id;
    char *name;
    decimal rate, day_rate, callout;
    struct week week;
    struct periods away, extra;
    struct skill *skills;
    int skill_count;
    bool is_resource, is_trade;
    bool has_rate;
    bool out; /* stays in the plan, but is given no new work */
    /* A resource has at most one of these three. With none, it takes one task at a time. */
    int capacity, people;
    bool has_stock;
    decimal stock;
};

struct members {
    const struct member **items;
    int count;
};

struct worker_time {
    int worker; /* or a trade */
    struct amount amount;
};

struct need {
    int member;
    decimal amount; /* whole, except of a stock */
};

struct closing {
    int resource;
    struct amount length;
};

/* Workers who fill the places of trades. */
struct helpers {
    int count;
    int ids[HELPER_LIMIT];
};

/* The other task's start or finish, then this one's. */
enum link_type { LINK_FS, LINK_SS, LINK_FF, LINK_SF };
enum link_gap { GAP_NONE, GAP_WAIT, GAP_LAG };

struct link {
    int task;
    enum link_type type;
    enum link_gap gap;
    struct amount amount;
    bool has_within;
    struct amount within;
};

enum staffing {
    STAFF_LISTED,  /* those in `times` */
    STAFF_ANYONE,  /* any worker, in `amount` */
    STAFF_NOBODY,  /* `takes`: no worker, in `amount` */
    STAFF_ELAPSED, /* `elapsed`: no worker, in `amount` of clock time */
};

struct way {
    char *name;
    enum staffing staffing;
    struct amount amount;
    struct worker_time *times;
    int time_count;
    struct need *needs; /* besides the task's */
    int need_count;
    decimal cost;
};

enum pause { PAUSE_ANY, PAUSE_BREAKS, PAUSE_NEVER };
enum stage { STAGE_WAITING, STAGE_STARTED, STAGE_DONE };

struct progress {
    enum stage stage;
    int worker;
    struct moment start, end;
    struct amount left;
    int way; /* counted from 1, or 0 */
    struct helpers helpers;
};

/* The least and the greatest factor on a time. Zeroed, it is not given. */
struct range {
    decimal least, most;
};

/* Something that may turn out to be so. */
struct contingency {
    char *name;
    decimal chance;
};

struct task {
    atomic_int references;
    int id;
    struct position at; /* in the file it was read from */
    char *name, *group, *note;
    enum staffing staffing;
    struct amount amount;
    struct worker_time *times;
    int time_count;
    struct link *links;
    int link_count;
    struct way *ways; /* in place of the staffing and times above */
    int way_count;
    struct need *needs;
    int need_count;
    struct closing *closings;
    int closing_count;
    int same_as;
    decimal cost;
    enum pause pause;
    struct moment not_before, due;
    int pin_worker, pin_way;
    struct moment pin_start;
    struct progress progress;
    struct moment change_from;
    decimal change_factor, grows;
    struct range range;
    char *only_if, *unless; /* names of events, or NULL */
};

/* One line of a stored schedule. */
struct booking {
    int task, worker;
    struct moment start, end;
    int way;
    struct helpers helpers;
    int named_count; /* only in `issued`: so many of the last helpers are named by the needs */
};

struct bookings {
    atomic_int references;
    int count;
    struct booking items[];
};

struct site {
    atomic_int references;
    char *name, *unit, *currency;
    decimal day_hours; /* 0: not given */
    struct moment start, now, finish_by;
    struct week week;
    struct periods holidays, extra;
    decimal day_cost;
    struct range range; /* for tasks without their own */
    struct contingency *events;
    int event_count;
};

/* The YAML that a plan was read from, so that saving can keep its comments and its spelling. */
struct source {
    atomic_int references;
    bool had_crlf; /* the text itself has plain line ends */
    char text[];
};

/* What-ifs, spelt as in the file. io/plan/scenario.h gives them their meaning. */
struct scenarios {
    atomic_int references;
    struct arena arena;
    struct node *list;
};

/* One cause, and how it moved the finish, as recorded when a schedule was issued. */
struct delay {
    struct moment on, was, finish;
    const char *kind, *name, *cause; /* `name` may be NULL */
};

struct delays {
    atomic_int references;
    struct arena arena; /* of the texts */
    struct delay *items;
    int count;
};

struct plan {
    const struct site *site;
    struct members workers, resources, trades;
    const struct task **tasks;
    int task_count;
    const struct bookings *schedule, *baseline, *issued; /* or NULL */
    struct members former;             /* the names of deleted tasks and workers, for `issued` */
    const struct scenarios *scenarios; /* or NULL */
    const struct delays *delays;       /* or NULL */
    const struct source *source;       /* or NULL */
    int *index_of;                     /* by id: the place in its list, or -1 */
    int id_count;
    const struct plan *model; /* only while it is being read: new parts take their ids from it */
};

/* False if this worker cannot do the task. */
bool task_time(const struct task *task, int worker, struct amount *amount);
/* A task without ways has one, which has no name and borrows the task's times. From 0. */
int task_way_count(const struct task *task);
struct way task_way(const struct task *task, int index);
/* The work that a way takes this lead, by their own time or their trades'. False if they have none.
 */
bool way_work(const struct way *way, const struct member *worker, const struct timebase *base,
              tick *work);
bool task_needs(const struct task *task, int member);
bool way_has_lead(const struct way *way);
/* Whether the task has a lead when done that way, counted from 1; or with 0, in every way. */
bool task_has_lead(const struct task *task, int way);
/* Counted from 1, or 0. */
int task_way_named(const struct task *task, const char *name);

/* In the order of their enums, and then NULL. */
extern const char *const link_type_names[], *const pause_names[];
const char *link_type_name(enum link_type type);
const char *pause_name(enum pause pause);

static inline bool link_from_finish(enum link_type type)
{
    return type == LINK_FS || type == LINK_FF;
}

static inline bool link_to_finish(enum link_type type)
{
    return type == LINK_FF || type == LINK_SF;
}

#endif
