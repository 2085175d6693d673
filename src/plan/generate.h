#ifndef CREWPLAN_PLAN_GENERATE_H
#define CREWPLAN_PLAN_GENERATE_H

#include "plan/plan.h"

/* A random plan of the papers' kind. */
struct recipe {
    int tasks, workers;
    int links;      /* between neighbours in a shuffled line of the tasks, which makes chains */
    double density; /* or: the chance of a link between any two tasks */
    int least_time, greatest_time;
    uint64_t seed;
};

/* NULL if the recipe makes no sense or passes a limit. */
struct plan *plan_generate(const struct recipe *recipe, struct error *error);

#endif
