#ifndef CREWPLAN_PROVE_LOAD_BOUND_H
#define CREWPLAN_PROVE_LOAD_BOUND_H

#include "solve/search.h"

/*
 * Raises the search's bounds to the least finish that prove/packing.h cannot refute by weighing.
 * Returns a weight for each worker, with a mean of 1, that says how scarce their time is.
 */
double *load_bound_raise(struct search *search);

#endif
