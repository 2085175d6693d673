#ifndef CREWPLAN_ENGINE_SHOP_MEMETIC_H
#define CREWPLAN_ENGINE_SHOP_MEMETIC_H

#include "engine/shop/solution.h"
#include "search/search.h"

/* One population that all threads share. */
struct population;

struct population *population_new(const struct shop *shop);
void population_free(struct population *population);

/* One thread's tools. */
struct memetic;

struct memetic *memetic_new(struct population *population, struct search *search,
                            struct random random);
void memetic_free(struct memetic *memetic);
/* Makes and improves one member. */
void memetic_step(struct memetic *memetic);
/* The same from a schedule, or with `ordered` false from its modes alone; -1 is any mode. */
void memetic_adopt(struct memetic *memetic, const struct slot *slots, bool ordered);
void memetic_adopt_best(struct memetic *memetic);

#endif
