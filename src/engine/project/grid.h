#ifndef CREWPLAN_ENGINE_PROJECT_GRID_H
#define CREWPLAN_ENGINE_PROJECT_GRID_H

#include "engine/bounds/pools.h"
#include "engine/general/time_axis.h"
#include "engine/project/profile.h"
#include "search/search.h"

/*
 * A problem as project scheduling sees it: tasks with modes, on even steps of time, that take from
 * rows of capacity. Only the free tasks are in it, and the rest have already taken their share. It
 * only guides, since whatever is found is placed again by the decoder. Greatest gaps are left to
 * that.
 */

#define GRID_SUPPORTS FEATURES_CREWS

/* Going backward, time is counted from the axis's horizon, and a task begins at its end. */
enum direction { FORWARD, BACKWARD, DIRECTIONS };

/* From the end of a task, the whole of a row is taken for so many steps. */
struct grid_closure {
    struct row_demand whole;
    int steps;
};

/* A pool that may give helpers. */
struct grid_source {
    int pool;
    int row;
    int presence; /* a row that is 0 while they are off and the site is not; or -1 */
    int taken;    /* by the mode's own demands */
};

struct grid_mode {
    const struct row_demand *demands;
    int demand_count;
    int work;
    bool is_simple;             /* it is short, and has none of the next three */
    uint8_t shifts[RUN_SHIFTS]; /* for a simple one */
    const struct curve *ending; /* NULL if it always takes `work` steps */
    const struct grid_closure *closures;
    const struct grid_source
        *sources; /* in order of preference, where helpers can come from several pools */
    int closure_count, source_count;
    const struct mode *real;
};

/* From a task that is placed before this one, in either direction. */
struct grid_link {
    int task;
    bool from_begin, to_finish;
    int gap;
    const struct curve *curve; /* in place of `gap`, or NULL */
};

struct grid_task {
    int real;
    int first_mode, mode_count;
    int first_link[DIRECTIONS], link_count[DIRECTIONS];
    int release, deadline;
    int lead_group;
};

struct time_grid {
    const struct problem *problem;
    struct time_axis axis;
    struct pools pools;
    struct slot *fixed; /* a schedule that says where the tasks are that are not in the grid */
    int task_count;
    struct grid_task *tasks; /* each after its predecessors */
    struct grid_mode *modes;
    int mode_count;
    struct grid_link *links;
    bool has_plain_links; /* all are finish to start, without a gap */
    bool has_deadlines, has_choices;
    int least_finish;
    int *row_of, *union_rows, *presence_rows; /* per pool, union and worker; -1 if it needs none */
    int row_count;
    int *capacities; /* per row */
    int limit;       /* no task may end later, in either direction */
    int row_length;  /* a row is known by its offset in a profile */
    uint8_t *empty[DIRECTIONS];
    struct arena arena;
};

#endif
