#ifndef CREWPLAN_ENGINE_SHOP_TABU_H
#define CREWPLAN_ENGINE_SHOP_TABU_H

#include "engine/shop/tabu_list.h"
#include "search/search.h"

/*
 * Tabu search on one critical path. A task moves within its block (the N7 moves of Zhang and others
 * 2007) or to its best place with another worker (Mastrolilli and Gambardella 2000). Moves are
 * judged from heads and tails, without rebuilding the schedule.
 */
struct tabu;

struct tabu *tabu_new(const struct shop *shop, struct search *search, struct random *random);
void tabu_free(struct tabu *tabu);

/* Replaces the solution by the best that the run finds, and offers that to the search. */
void tabu_improve(struct tabu *tabu, struct solution *solution, struct tabu_parameters parameters);

#endif
