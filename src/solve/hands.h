#ifndef CREWPLAN_SOLVE_HANDS_H
#define CREWPLAN_SOLVE_HANDS_H

#include "solve/search.h"

/*
 * The main part of `auto`: every thread improves the schedule, and the first shares its time with
 * the proofs. Returns when the search is done. `weights`, which may be NULL, say whose time is
 * scarce.
 */
void hands_work(struct search *search, const double *weights, bool proves);

#endif
