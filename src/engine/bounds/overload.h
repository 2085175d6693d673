#ifndef CREWPLAN_ENGINE_BOUNDS_OVERLOAD_H
#define CREWPLAN_ENGINE_BOUNDS_OVERLOAD_H

#include "search/search.h"

/*
 * False, with the pin, the work and who lacks the time for it, if the pins leave some period more
 * work than fits. The search's best schedule, which misses a pin, shows where to look.
 */
bool overload_check(struct search *search, struct error *error);

#endif
