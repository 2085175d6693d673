#ifndef CREWPLAN_ENGINE_BOUNDS_LOAD_BOUND_H
#define CREWPLAN_ENGINE_BOUNDS_LOAD_BOUND_H

#include "search/search.h"

/*
 * Raises the search's bounds to the least finish that engine/bounds/packing.h cannot refute by
 * weighing. Returns a weight for each worker, with a mean of 1, that says how scarce their time is.
 */
double *load_bound_raise(struct search *search);

#endif
