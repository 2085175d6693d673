#ifndef CREWPLAN_ENGINE_SHOP_SITE_TABU_H
#define CREWPLAN_ENGINE_SHOP_SITE_TABU_H

#include "engine/shop/tabu_list.h"
#include "search/search.h"

struct site_tabu;

struct site_tabu *site_tabu_new(const struct shop *shop, struct search *search,
                                struct random *random);
void site_tabu_free(struct site_tabu *tabu);

/* As tabu_improve. The solution's `finish` also counts lateness, heavily. */
void site_tabu_improve(struct site_tabu *tabu, struct solution *solution,
                       struct tabu_parameters parameters);

#endif
