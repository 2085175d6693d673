#ifndef CREWPLAN_STUDY_ROBUST_H
#define CREWPLAN_STUDY_ROBUST_H

#include "solve/solve.h"

/*
 * Among schedules no more late than `best`, that finish within `margin` (0.02 is 2% of the working
 * time) of it, finds one with an early 80% date. It never looks at the samples that risk_measure
 * draws from the same seed, so those judge it fairly. The request's limits hold for this search.
 */
struct outcome *robust_search(const struct outcome *best, double margin,
                              const struct request *request, struct error *error);

#endif
