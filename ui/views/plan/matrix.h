#ifndef CREWPLAN_UI_VIEWS_PLAN_MATRIX_H
#define CREWPLAN_UI_VIEWS_PLAN_MATRIX_H

#include "ui/app/lineup.h"

/* The Plan screen's table. The cursor's row is the selected task, or -1 for the headings. */

enum { NAME_COLUMN, AFTER_COLUMN, FIRST_WORKER_COLUMN };

struct matrix {
    bool on_after; /* tells the two columns apart while no worker is selected */
    bool has_drawn;
    int first_row; /* among those that show */
    int first_worker, first_lane;
    struct text pasted; /* a block that waits for an answer */
};

/* Where the time of a task is edited, under a trade or a worker, in the way that is shown. */
struct target matrix_target(const struct app *app, int task, int member);
int matrix_column(const struct app *app);
void matrix_select(struct app *app, int row, int column);
/* The task so many rows from the selected one, or -1 for the headings. */
int matrix_row_from(const struct app *app, int rows);
/* The rows that it would fill, with its headings. */
int matrix_height(const struct app *app);
void matrix_draw(struct app *app, struct rect area);

#endif
