#ifndef CREWPLAN_ENGINE_PROOF_VARIABLES_H
#define CREWPLAN_ENGINE_PROOF_VARIABLES_H

#include "base/random.h"
#include "engine/bounds/pools.h"
#include "engine/bounds/windows.h"
#include "lcg/linear.h"
#include "schedule/objective.h"
#include "schedule/partial.h"

/* What the files of the constraint model share. Its times are counted in the problem's grains. */

/* That one more of a pool fills one of a way's places. */
struct helper {
    literal helps;
    int pool;
    const struct way_rules *way;
    int kind;
};

struct model_task {
    literal *modes; /* NULL if the task is left out */
    struct helper *helpers;
    int helper_count;
    bool end_is_pushed;          /* something can ask for a later end, and so for a later start */
    bool fixes_start, fixes_end; /* a solution needs their values, not only their bounds */
    int *pairs;
    int pair_count;
};

/* Two tasks that may want one resource at one time. */
struct pair {
    int tasks[2];
    literal meet;
    literal first[2]; /* that task ends before the other starts */
    int64_t gaps[2];  /* the longest closure that may follow that task */
};

/* A task that holds a resource if the literal does, for at least so much work. */
struct user {
    int task;
    literal uses;
    tick work;
    int amount;
    tick closes;
    bool is_closure; /* it holds only the time after the task */
    bool counted;    /* `part` is in the timetable's profile */
    struct span part;
};

struct users {
    struct user *items;
    int count;
    int capacity;       /* of the whole pool */
    bool is_cumulative; /* otherwise it takes one task at a time */
    const struct calendar *calendar;
    const struct resource *recorded;
    int idle_checks; /* for overload, since one last found any */
};

/* The work that cannot begin before a start, and that start in the resource's calendar. */
struct load_from {
    tick start, count, work;
};

/* See loads.c. */
struct work_sum {
    struct linear *linear;
    struct weighted *terms;
    int *weights;   /* per pool */
    double certain; /* whichever modes are taken */
    int propagator;
};

struct presence_literal {
    literal present;
    int worker;
    tick midnight;
};

/* A part of the guide that is open to change, while the rest stays much as it is. */
struct neighbourhood {
    struct random random;
    double share; /* of the tasks, that are open */
    literal selector;
};

struct model {
    const struct problem *problem;
    struct decision_bound decision;
    struct windows windows; /* of the first decision bound */
    struct lcg *lcg;
    struct model_task *tasks;
    struct pools pools;
    struct users *users; /* per resource, and then per union of trades */
    int users_count;
    struct work_sum *sums;
    int sum_count;
    struct partial_schedule *recorded; /* has only the started and done tasks */
    struct load_from *loads;           /* these three are scratch space */
    struct keyed *events;
    struct segment *steps;
    struct pair *pairs;
    int pair_count;
    int indexed_count;
    int *pair_of; /* per variable / 2: its pair, or -1 */
    int finish;   /* a variable */
    int lateness; /* a propagator, or -1 */
    /* For the tie-breaks; see ties.c. */
    bool for_ties;
    struct problem *own_problem; /* a shallow copy of the search's */
    int ties[TIE_BREAKS];        /* variables */
    int tie_count;
    double cost_scale;
    struct presence_literal *presences;
    int presence_count;
    literal questions[TIE_BREAKS]; /* the last asked, or LITERAL_TRUE */
    struct score asked;
    struct roster roster; /* of the guide */
    struct neighbourhood neighbourhood;
    struct slot *guide;
    int *order; /* the tasks by their start in the guide */
    int cursor;
    struct arena arena;
};

static inline int start_of(int task)
{
    return 4 * task + 2;
}

static inline int end_of(int task)
{
    return 4 * task + 4;
}

static inline int task_of(int variable)
{
    return (variable - 2) / 4;
}

/* "At or after" and "at or before" a tick. */
static inline literal model_from(const struct model *model, int variable, tick at)
{
    return at_least(variable, CLAMP(divide_up(at, model->problem->grain), -LCG_VALUE_LIMIT,
                                    LCG_VALUE_LIMIT + 1));
}

static inline literal model_until(const struct model *model, int variable, tick at)
{
    return model_from(model, variable ^ 1, -at);
}

static inline tick model_earliest(const struct model *model, int variable)
{
    return bounds_least(lcg_bounds(model->lcg), variable) * model->problem->grain;
}

static inline tick model_latest(const struct model *model, int variable)
{
    return -model_earliest(model, variable ^ 1);
}

/* A literal that holds just when one of these does. */
literal model_any_of(struct model *model, const literal *literals, int count);
void model_add_linear(struct model *model, const struct weighted *terms, int count, int64_t most,
                      int total);

#endif
