#ifndef CREWPLAN_SHOP_BREED_H
#define CREWPLAN_SHOP_BREED_H

#include "shop/shop.h"
#include "solve/search.h"

/*
 * A small population that all threads share. Each new member starts between two others, as in path
 * relinking (Ding, Lu and others 2019), and is improved by tabu search. A population that has
 * converged gives way to a larger one, so no time limit needs to be known.
 */
struct pool;

struct pool *pool_new(const struct shop *shop);
void pool_free(struct pool *pool);

/* One thread's tools. */
struct breeder;

struct breeder *breeder_new(struct pool *pool, struct search *search, struct random random);
void breeder_free(struct breeder *breeder);
/* Makes and improves one member. */
void breeder_step(struct breeder *breeder);
/* The same from a schedule, or with `ordered` false from its options alone; -1 is any option. */
void breeder_adopt(struct breeder *breeder, const struct slot *slots, bool ordered);
void breeder_adopt_best(struct breeder *breeder);

#endif
