#ifndef CREWPLAN_ENGINE_PROOF_VARIABLES_H
#define CREWPLAN_ENGINE_PROOF_VARIABLES_H

#include "engine/bounds/windows.h"
#include "lcg/lcg.h"

/* What the files of the constraint model share. Its times are counted in the problem's grains. */

struct model_task {
    literal *modes;     /* NULL if the task is left out */
    bool end_is_pushed; /* by a link to its finish */
    int *pairs;
    int pair_count;
};

/* Two tasks that may want one resource at one time. */
struct pair {
    int tasks[2];
    literal meet;
    literal first[2]; /* that task ends before the other starts */
};

/* A task that holds a resource if the literal does, for at least so much work. */
struct user {
    int task;
    literal uses;
    tick work;
};

struct users {
    struct user *items;
    int count;
};

/* The work that cannot begin before a start, and that start in the resource's calendar. */
struct load_from {
    tick start, count, work;
};

struct model {
    const struct problem *problem;
    struct decision_bound decision;
    struct windows windows; /* of the first decision bound */
    struct lcg *lcg;
    struct model_task *tasks;
    struct users *users;     /* per resource */
    struct load_from *loads; /* scratch space */
    struct pair *pairs;
    int pair_count;
    int *pair_of; /* per variable / 2: its pair, or -1 */
    int finish;   /* a variable */
    int lateness; /* a propagator, or -1 */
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

#endif
