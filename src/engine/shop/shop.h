#ifndef CREWPLAN_ENGINE_SHOP_SHOP_H
#define CREWPLAN_ENGINE_SHOP_SHOP_H

#include "engine/shop/instance.h"
#include "search/search.h"

/* `finish` is that of some schedule. NULL if the problem is not supported, its times are too fine
 * for their length, or as time_tables_new. */
struct shop *shop_new(const struct problem *problem, const double *weights, tick finish,
                      const struct search *search);
void shop_free(struct shop *shop);

#endif
