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
    uint64_t seed;
    bool stepwise, shows_error, shows_bias, shows_spread;
};

int lesson_count(void);
const struct lesson *lesson_at(int index);
struct plan *lesson_plan(const struct lesson *lesson);
struct method lesson_method(const struct lesson *lesson);

#endif
