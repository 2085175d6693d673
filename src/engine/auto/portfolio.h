#ifndef CREWPLAN_ENGINE_AUTO_PORTFOLIO_H
#define CREWPLAN_ENGINE_AUTO_PORTFOLIO_H

#include "search/search.h"

/*
 * The main part of `auto`: every thread improves the schedule, and the first shares its time with
 * the proofs. Returns when the search is done. `weights`, which may be NULL, say whose time is
 * scarce.
 */
void portfolio_run(struct search *search, const double *weights, bool proves);

#endif
