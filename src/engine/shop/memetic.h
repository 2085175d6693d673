#ifndef CREWPLAN_ENGINE_SHOP_MEMETIC_H
#define CREWPLAN_ENGINE_SHOP_MEMETIC_H

#include "engine/shop/shop.h"
#include "search/search.h"

/*
 * A small population that all threads share. Each new member starts between two others, as in path
 * relinking (Ding, Lu and others 2019), and is improved by tabu search. A population that has
 * converged gives way to a larger one, so no time limit needs to be known.
 */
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
