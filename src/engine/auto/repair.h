#ifndef CREWPLAN_ENGINE_AUTO_REPAIR_H
#define CREWPLAN_ENGINE_AUTO_REPAIR_H

#include "search/search.h"

/*
 * Most solvers never look ahead to a pin, so what it waits for may end too late. If the search's
 * best schedule misses one, this rearranges it until none is missed. On failure the message tells a
 * plan that is proven impossible from one for which nothing was found.
 */
bool repair_pins(struct search *search, struct error *error);

/* The same with a share of the usual effort, for a quick answer where there is no time limit. */
bool repair_pins_with(struct search *search, double share, struct error *error);

#endif
