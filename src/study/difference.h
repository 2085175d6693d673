#ifndef CREWPLAN_STUDY_DIFFERENCE_H
#define CREWPLAN_STUDY_DIFFERENCE_H

#include "search/outcome.h"

/* How one outcome differs from an earlier one of the same plan, before some edits. */
struct difference {
    bool comparable; /* false when only one of the two is dated */
    bool certain;    /* both are proven best */
    tick finish;     /* later is positive; measured as `measure` says */
    enum measure measure;
    tick late;
    double cost;
    int moved, reassigned;
};

struct difference difference_between(const struct outcome *before, const struct outcome *after);
/* Only the finish, between two times of one problem. */
struct difference difference_of_finish(const struct problem *problem, tick before, tick after);

/* Whether a task of `after` starts at another time, or has other people or another way. */
bool difference_has_moved(const struct outcome *before, const struct outcome *after, int task);
bool difference_is_reassigned(const struct outcome *before, const struct outcome *after, int task);

/* "1d 2h later", "about 3h sooner", "same finish". */
struct label difference_finish_label(const struct difference *difference,
                                     const struct timebase *base);
/* "+EUR 240", or "" if it is the same. */
struct label difference_cost_label(const struct difference *difference, const struct plan *plan);

#endif
