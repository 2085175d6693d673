#ifndef CREWPLAN_LEARN_MOMENT_H
#define CREWPLAN_LEARN_MOMENT_H

#include "qlinear/qlinear.h"

/* One decision of qlinear, kept to be shown: what was on offer, the choice, and the update. */

struct weighing {
    int task, worker;
    double value, chance;
};

struct decision_moment {
    int step; /* of the episode, from 1 */
    struct weighing offers[MOST_ACTIONS];
    int count;
    int chosen; /* -1 until the step is taken; the rest is set only then */
    struct linear_update update;
    double traces[WEIGHTS], after[WEIGHTS];
};

/* A moment as a table: a row for each ready task, a column for each worker who could lead one. */
struct moment_table {
    const struct decision_moment *moment;
    int tasks[MOST_ACTIONS], workers[MOST_ACTIONS];
    int rows, columns;
    int chosen_row, chosen_column; /* of the best offer while none is chosen */
    struct value_range range;      /* of the values present */
};

/* Before a step, and after it. */
void moment_open(struct decision_moment *moment, const struct qlinear *qlinear);
void moment_close(struct decision_moment *moment, const struct qlinear *qlinear);
/* The weight of a choice that the update moved most. */
enum weight_id moment_most_moved(const struct decision_moment *moment);

void moment_tabulate(const struct decision_moment *moment, struct moment_table *table);
/* NULL if there is none. Of several ways to do the task, it is the one chosen, or else the best. */
const struct weighing *moment_cell(const struct moment_table *table, int row, int column);
const char *moment_worker_name(const struct problem *problem, int worker);

#endif
