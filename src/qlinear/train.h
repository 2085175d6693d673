#ifndef CREWPLAN_QLINEAR_TRAIN_H
#define CREWPLAN_QLINEAR_TRAIN_H

#include "qlinear/qlinear.h"

#include <stdatomic.h>

/* Learning one set of weights on many plans, an episode on each in turn. */
struct course {
    struct problem *const *problems; /* borrowed; none has no tasks */
    int problem_count;               /* with none, each episode has a new generated plan */
    struct method method;            /* of qlinear; it may have weights to start from */
    uint64_t seed;
    double seconds;          /* after which it stops; 0 for no limit */
    const atomic_bool *stop; /* may be NULL */
    /* May be NULL. Called after each episode. */
    void (*on_progress)(const struct course *course);

    /* Filled in as it goes. */
    int episodes, planned;
    double first_excess, excess; /* means, of the first episodes and of the latest, of the finish
                                    over a lower bound, less 1 */
    double weights[WEIGHTS];
};

/* It ends early if the weights diverge. */
void course_run(struct course *course);

#endif
