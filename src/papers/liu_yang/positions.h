#ifndef CREWPLAN_PAPERS_LIU_YANG_POSITIONS_H
#define CREWPLAN_PAPERS_LIU_YANG_POSITIONS_H

#include "schedule/problem.h"

/*
 * The integer program of Liu and Yang, section II, for a plain problem: which task takes which
 * position in which worker's queue. Times are in the problem's grains. It is described here once,
 * for GLPK and for the .lp file.
 *
 * Its columns are each task's end, the finish, which is whole and to be least, and the binaries.
 */

enum position_rule {
    POSITIONS_SAFE,  /* as many as a worker could fill before a known schedule ends */
    POSITIONS_PAPER, /* n - m + 1, which can cut off the optimum */
};

struct positions {
    const struct problem *problem;
    bool loads;   /* add that no worker's load exceeds the finish, which the paper leaves implied */
    tick horizon; /* no end is later */
    int *counts;  /* of positions, by worker */
    int64_t *first; /* by task, and one more: the column of its first binary */
    int64_t binary_count, row_count;
};

struct term {
    int column;
    tick factor;
};

enum relation { AT_MOST, EQUAL_TO, AT_LEAST };

struct constraint {
    const char *family;
    struct term *terms;
    int term_count;
    enum relation relation;
    tick constant;
};

/* What a binary stands for. */
struct placing {
    int task, mode, position;
};

typedef void constraint_taker(void *context, const struct constraint *constraint);

/* A quick list schedule, whose finish is the horizon under the safe rule. The caller frees it. */
struct slot *positions_known_schedule(const struct problem *problem);

/* Only counts, so it is quick whatever the size. */
struct positions positions_of(const struct problem *problem, enum position_rule rule, bool loads);
void positions_free(struct positions *positions);
/* False, with the size, if there are more rows than this. Nothing below may then be called. */
bool positions_fit(const struct positions *positions, int64_t row_limit, struct error *error);

static inline int positions_finish_column(const struct positions *positions)
{
    return positions->problem->task_count;
}

static inline int positions_column_count(const struct positions *positions)
{
    return (int)positions->first[positions->problem->task_count];
}

struct placing positions_placing(const struct positions *positions, int column);
void positions_each_constraint(const struct positions *positions, constraint_taker *take,
                               void *context);

#endif
