#ifndef CREWPLAN_PAPERS_HERRMANN_WORKLOAD_H
#define CREWPLAN_PAPERS_HERRMANN_WORKLOAD_H

#include "schedule/problem.h"

/*
 * A problem as A1 sees it: times to share among workers, without links or calendars. Each level of
 * its tree is a task that still needs a worker, the longest on average first.
 */

struct share {
    int worker, mode;
    tick time; /* in units */
};

struct workload {
    int level_count, worker_count;
    tick unit;  /* divides every time */
    int *tasks; /* by level */
    int *first; /* by level, and one more: where its shares begin */
    struct share *shares;
};

/* The levels before `depth` have their share, and make these loads. */
struct partial_assignment {
    int depth;
    int *picks; /* by level: an index into `shares` */
    tick *loads;
};

struct workload workload_of(const struct problem *problem);
void workload_free(struct workload *workload);

struct partial_assignment partial_assignment_new(const struct workload *workload);
void partial_assignment_free(struct partial_assignment *partial);
void partial_assignment_copy(const struct workload *workload, struct partial_assignment *to,
                             const struct partial_assignment *from);
void partial_assignment_pick(const struct workload *workload, struct partial_assignment *partial,
                             int level, int share);
tick partial_assignment_greatest_load(const struct workload *workload,
                                      const struct partial_assignment *partial);

/* The share of this level that would end first, given the loads. */
int workload_soonest(const struct workload *workload, const tick *loads, int level);
/*
 * Herrmann's second upper bound: gives out the open levels, always the one whose soonest end is
 * latest. Gives up, with false, when a load reaches `ceiling`.
 */
bool workload_complete(const struct workload *workload, struct partial_assignment *partial,
                       tick ceiling);

#endif
