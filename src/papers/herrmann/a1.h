#ifndef CREWPLAN_PAPERS_HERRMANN_A1_H
#define CREWPLAN_PAPERS_HERRMANN_A1_H

#include "papers/herrmann/swap_annealing.h"
#include "search/minimiser.h"

/*
 * The assignment heuristics of Herrmann, Proth and Sauer, section 4, stage by stage. The search's
 * method must be a1 or a2, whose settings the stages read.
 */

struct assignment {
    int *modes; /* by task; the caller frees it */
    tick load;  /* the greatest of any worker: the paper's MW */
    tick bound; /* no assignment has a smaller one */
    int64_t nodes;
    enum ending ending;
};

enum scheduler { SCHEDULE_H2, SCHEDULE_CP };

struct finishes {
    tick lb3;
    tick scheduled, annealed;
};

/* A1 or A2. A long search offers each better assignment on its way, scheduled by H2. */
struct assignment a1_assign(struct search *search);
/* H2 or CP, then SA unless that is off. */
struct finishes a1_schedule(struct search *search, const struct assignment *assignment,
                            enum scheduler scheduler);

#endif
