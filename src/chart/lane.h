#ifndef CREWPLAN_CHART_LANE_H
#define CREWPLAN_CHART_LANE_H

#include "schedule/problem.h"

/* The rows of a Gantt chart, and which tasks are on each. */

enum lane_kind {
    LANE_RESOURCE,  /* index: a worker or a resource */
    LANE_UNSTAFFED, /* the tasks for which nobody is chosen */
    LANE_TASK,
    LANE_GROUP, /* index: the group's first task */
};

struct lane {
    enum lane_kind kind;
    int index;
    /* Tasks that run side by side are stacked on several lanes, each of which lists its own. */
    int tier;
    const int *tasks; /* in rising order, or NULL */
    int task_count;
};

/*
 * The workers, then the unstaffed tasks, if any, then the resources but for stocks. One
 * free() releases the lanes and their lists.
 */
struct lane *gantt_resource_lanes(const struct problem *problem, const struct slot *slots,
                                  int *count);
/* Empty below the first of a stack. */
const char *gantt_lane_name(const struct problem *problem, struct lane lane);
bool gantt_lane_has(const struct problem *problem, const struct slot *slots, struct lane lane,
                    int task);
/* The mode of a slot that may have come from a stored schedule, and so name none. */
const struct mode *gantt_mode(const struct problem *problem, const struct slot *slots, int task);

#endif
