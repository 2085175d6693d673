#ifndef CREWPLAN_LCG_LINEAR_H
#define CREWPLAN_LCG_LINEAR_H

#include "lcg/lcg.h"

struct weighted {
    literal literal;
    int64_t weight; /* above 0 */
};

/* The weights of the literals that hold add up to no more than `most` plus the variable `total`. */
struct linear {
    struct lcg *lcg;
    const struct weighted *terms;
    int count;
    int64_t most;
    int total; /* 0 for none */
};

/* It must outlive the solver's runs. Returns its propagator, to rerun if `most` is lowered. */
int linear_add(struct linear *linear);

#endif
