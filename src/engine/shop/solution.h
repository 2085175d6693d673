#ifndef CREWPLAN_ENGINE_SHOP_SOLUTION_H
#define CREWPLAN_ENGINE_SHOP_SOLUTION_H

#include "base/random.h"
#include "engine/shop/instance.h"

struct solution {
    int *order;  /* each task after its predecessors, and each worker's in the order done */
    int *choice; /* per task: an index into the shop's choices */
    int finish;
};

struct solution solution_new(const struct shop *shop);
void solution_free(struct solution *solution);
void solution_copy(const struct shop *shop, struct solution *to, const struct solution *from);
void solution_from_slots(const struct shop *shop, struct solution *solution,
                         const struct slot *slots);

/* The rest is for plain problems only. */
void solution_to_slots(const struct shop *shop, const struct solution *solution,
                       struct slot *slots);

/* Orders the chosen work: a free worker takes the ready task with most after it, give or take
 * `noise`. */
void solution_dispatch(const struct shop *shop, struct solution *solution, double noise,
                       struct random *random);

#endif
