#ifndef CREWPLAN_LEARN_GRID_H
#define CREWPLAN_LEARN_GRID_H

#include "learn/training.h"

/*
 * A learner's table as rows and columns, with a column for each task that could be next. Where the
 * state is the last task there is a row for each; where it is the whole order so far, the rows are
 * the states that this episode has passed through.
 */
struct grid {
    const struct training *training;
    int rows, columns, words;
    uint64_t *possible; /* per row, a bit for each column; NULL if the learner's own cells tell */
    bool fixed_scale;   /* colours span the learner's own range, not the values present */
};

void grid_init(struct grid *grid, const struct training *training);
void grid_free(struct grid *grid);

/* NO_CELL if the task can never be next there. */
int grid_cell(const struct grid *grid, int row, int column);
/* The task that was taken last in a row's state; -1 at the start, or if it is not reached yet. */
int grid_row_task(const struct grid *grid, int row);
/* "start", that task's name, or "". */
const char *grid_row_name(const struct grid *grid, int row);
/* The row of the state before a step of this episode. */
int grid_row_of_step(const struct grid *grid, int step);

#endif
