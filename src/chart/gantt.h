#ifndef CREWPLAN_CHART_GANTT_H
#define CREWPLAN_CHART_GANTT_H

#include "chart/axis.h"
#include "chart/lane.h"
#include "search/outcome.h"

/* Lays a schedule out as rows of cells. What a cell looks like is up to whoever draws it. */

enum cell_kind {
    CELL_EMPTY,
    CELL_CLOSED, /* weekend or holiday */
    CELL_AWAY,   /* leave, or not this worker's hours */
    CELL_NOW,
    CELL_WAIT,
    CELL_KEEP_OUT, /* a resource that a task has closed */
    CELL_SLACK,
    CELL_BASELINE,
    CELL_DUE,
    CELL_GROUP,
    CELL_BAR,
    CELL_MILESTONE,
};

struct cell {
    enum cell_kind kind;
    int task;
    bool opens; /* the first cell of a bar */
};

struct gantt {
    const struct problem *problem;
    const struct slot *slots;
    const struct slack *slack;   /* or NULL */
    const struct slot *baseline; /* or NULL */
    const struct axis *axis;
    int64_t first; /* the axis column of cell 0 */
    int width;
    int on_top; /* a task that no other may hide, or -1 */
    tick *middles;
    struct cell *cells;
};

/* Slots with a start of TICK_NEVER are left out. */
struct gantt gantt_begin(const struct problem *problem, const struct slot *slots,
                         const struct axis *axis, int64_t first, int width);
void gantt_end(struct gantt *gantt);

/* Fills `cells` with one lane. */
void gantt_lay(struct gantt *gantt, struct lane lane);
/* How many cells from `column` on belong together. */
int gantt_run(const struct gantt *gantt, int column);
/* How many columns of a name to show in a bar with so much room: none, if too few would mislead. */
int gantt_label_width(const char *name, int room);

/* From the start of the plan, or of its first task, to the finish. */
struct span gantt_extent(const struct problem *problem, const struct slot *slots);
/* The same without the days on which there is only done work, the task `also` aside. */
struct span gantt_extent_to_do(const struct problem *problem, const struct slot *slots, int also);

#endif
