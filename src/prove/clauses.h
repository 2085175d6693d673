#ifndef CREWPLAN_PROVE_CLAUSES_H
#define CREWPLAN_PROVE_CLAUSES_H

#include "prove/windows.h"

/*
 * A claim as clauses, in the order encoding (Crawford and Baker 1994; Tamura and others 2009): a
 * variable says that a task starts, or ends, no earlier than a point. The rules come from
 * schedule/place.h, so every site rule is covered. Times between points are rounded down, which
 * keeps a refutation true on any grid; a witness is exact only on the problem's own grain.
 */

/* A value in the order encoding. It is at least points[0]; at least points[i] is `first` + i - 1.
 */
struct ladder {
    tick *points;
    int count, first;
    tick limit; /* it may not exceed this */
};

struct clauses {
    const struct windows *windows;
    void (*add)(void *solver, int literal); /* 0 ends a clause */
    void *solver;
    int variable_count;
    struct ladder *starts, *ends;
    int **chosen; /* per task and option: its literal */
    struct arena arena;
};

enum { LITERAL_TRUE = 1, LITERAL_FALSE = -1 };

/* Roughly how many clauses a grid of this step would take. */
double clauses_estimate(const struct windows *windows, tick step);
/* `windows`, `add` and `solver` must be set, and the rest zero. */
void clauses_write(struct clauses *clauses, tick step);
void clauses_free(struct clauses *clauses);

#endif
