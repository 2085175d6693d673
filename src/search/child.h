#ifndef CREWPLAN_SEARCH_CHILD_H
#define CREWPLAN_SEARCH_CHILD_H

#include "search/search.h"

#include <sys/types.h>

/*
 * Work in a process of its own, for libraries that may abort, eat memory or not stop when asked.
 * It runs in slices, each only when its parent says so, and can be ended at any moment.
 */

enum finding {
    FINDING_UNDECIDED, /* a slice is over */
    FINDING_REFUTED,
    FINDING_WITNESS, /* with a slot for each task */
    FINDING_LOST,    /* the child died, gave up, or the search is over */
};

struct child {
    pid_t process; /* 0 if there is none */
    int line;
    int task_count;
};

/* Runs in the child, which sees the parent's memory as it was at the start. */
typedef void child_work(const struct child *self, const void *context);

bool child_start(struct child *child, int task_count, child_work *work, const void *context);
/* Lets it run one slice. A witness is written to `slots`. */
enum finding child_continue(struct child *child, struct search *search, struct slot *slots);
void child_end(struct child *child);

/* For the work itself: reports, and returns when the next slice may begin. */
void child_report(const struct child *self, enum finding finding, const struct slot *slots);

#endif
