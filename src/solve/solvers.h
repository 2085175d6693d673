#ifndef CREWPLAN_SOLVE_SOLVERS_H
#define CREWPLAN_SOLVE_SOLVERS_H

#include "search/method.h"

/* The first is the default. */
int solver_count(void);
const struct solver *solver_at(int index);
const struct solver *solver_named(const char *name, struct error *error);

#endif
