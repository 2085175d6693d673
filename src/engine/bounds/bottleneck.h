#ifndef CREWPLAN_ENGINE_BOUNDS_BOTTLENECK_H
#define CREWPLAN_ENGINE_BOUNDS_BOTTLENECK_H

#include "engine/bounds/windows.h"

/* A period in which some workers look short of time. The task stands for the work that they share.
 */
struct bottleneck {
    int first, last; /* the tasks whose earliest start and latest end are the period's */
    int task;
    double fullness;
};

enum { BOTTLENECK_LIMIT = 6 };

/* Fullest first. Returns how many. */
int bottlenecks_find(const struct windows *windows, struct bottleneck found[BOTTLENECK_LIMIT]);
/* Per worker, for packing_refute: their speed at that work. */
void bottleneck_weights(const struct problem *problem, const struct bottleneck *bottleneck,
                        double *weights);

#endif
