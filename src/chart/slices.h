#ifndef CREWPLAN_CHART_SLICES_H
#define CREWPLAN_CHART_SLICES_H

#include "search/outcome.h"

/* A span of time cut into the columns of a grid, each a whole hour, day, week, month or year. */

enum slice_step {
    STEP_HOUR, /* those in which nobody works are joined to the one before */
    STEP_DAY,
    STEP_WEEK,
    STEP_MONTH,
    STEP_YEAR,
    STEP_NUMBER, /* undated: 1, 2 or 5 times a power of ten */
};

struct slice {
    struct span span;
    bool opens_block; /* it is the first of a day, week, month, year or decade, or of five */
    bool closed;      /* nobody works in it */
};

struct slices {
    enum slice_step step;
    struct span extent; /* what was asked for, which the slices may overhang */
    struct slice *items;
    int count; /* at least 1 */
};

/* By the shortest step, from `finest` up, that makes no more than `most` of them. */
struct slices slices_cut(const struct problem *problem, struct span extent, enum slice_step finest,
                         int most);
void slices_free(struct slices *slices);

/* The slice that holds a moment, or else the nearest. */
int slices_at(const struct slices *slices, tick at);
/* How many slices from this one on are in its block. */
int slices_block_length(const struct slices *slices, int first);
/* How long a task is worked on in one slice, within the extent. */
tick slices_work(const struct slices *slices, int index, const struct outcome *outcome, int task);
/* "a day", or undated "0.5 (hours)". */
struct label slices_step_label(const struct slices *slices, const struct problem *problem);

#endif
