#ifndef CREWPLAN_LEARN_LESSONS_H
#define CREWPLAN_LEARN_LESSONS_H

#include "plan/generate.h"
#include "solve/solvers.h"

/* Prepared runs. What a caption says of its run is checked by a test. */
struct lesson {
    const char *title, *caption;
    const char *example; /* or NULL, for `recipe` */
    struct recipe recipe;
    const char *solver, *settings; /* "alpha=1 gamma=1" */
    struct recipe taught_on;       /* if it has tasks, the weights are first learnt on this plan */
    uint64_t seed;
    bool stepwise, shows_error, shows_bias, shows_spread;
    bool leads_to_qlinear; /* the caption still holds after the change of learner */
};

int lesson_count(void);
const struct lesson *lesson_at(int index);
struct plan *lesson_plan(const struct lesson *lesson);
struct method lesson_method(const struct lesson *lesson);

#endif
