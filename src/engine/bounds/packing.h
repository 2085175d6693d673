#ifndef CREWPLAN_ENGINE_BOUNDS_PACKING_H
#define CREWPLAN_ENGINE_BOUNDS_PACKING_H

#include "engine/bounds/windows.h"
#include "search/search.h"

/*
 * A decision bound with the order of the tasks forgotten: each must go to one worker, and no worker
 * may get more than fits between the first start and the last end of the tasks that they could do.
 */

/* With any other feature it packs nothing, and so refutes nothing. */
#define PACKING_SUPPORTS FEATURES_CREWS

struct packing_item {
    int worker; /* NOBODY only beside a mode with helpers */
    int mode;
    tick work;
    const struct way_rules *way; /* whose places take the work too */
};

struct packing {
    const struct problem *problem;
    int worker_count, task_count;
    tick *room; /* per worker, less the work that is theirs in any case */
    int *first; /* per task, and one more: where its parcels begin. It may have none. */
    struct packing_item *items;
    bool possible; /* false if plain counting already refutes the decision bound */
};

/* With `links` false, every task may run at any time up to the finish. */
struct packing packing_of(const struct problem *problem, struct decision_bound decision,
                          bool links);
/* Only the tasks whose windows lie within `period`. */
struct packing packing_within(const struct windows *windows, struct span period);
void packing_free(struct packing *packing);

/*
 * Weighs each worker's time. If the tasks at their cheapest then cost more than all the room is
 * worth, nothing fits: this is the Lagrangian dual of the packing. Tries up to `rounds` better
 * weights while the search has time, leaves the best, and says whether they refute it.
 */
bool packing_refute(const struct packing *packing, double *weights, int rounds,
                    const struct search *search);

#endif
