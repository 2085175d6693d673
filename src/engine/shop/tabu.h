#ifndef CREWPLAN_ENGINE_SHOP_TABU_H
#define CREWPLAN_ENGINE_SHOP_TABU_H

#include "engine/shop/tabu_list.h"
#include "search/search.h"

struct tabu;

struct tabu *tabu_new(const struct shop *shop, struct search *search, struct random *random);
void tabu_free(struct tabu *tabu);

/* Replaces the solution by the best that the run finds, and offers that unless it is of an image.
 */
void tabu_improve(struct tabu *tabu, struct solution *solution, struct tabu_parameters parameters);

#endif
