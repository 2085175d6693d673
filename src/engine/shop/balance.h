#ifndef CREWPLAN_ENGINE_SHOP_BALANCE_H
#define CREWPLAN_ENGINE_SHOP_BALANCE_H

#include "engine/shop/solution.h"

/* Fits every worker's load before a finish, as far as it can. */
struct balancer;

struct balancer *balancer_new(const struct shop *shop);
void balancer_free(struct balancer *balancer);

/* Improves `choice` in place, and returns the overload that is left. */
int64_t balancer_run(struct balancer *balancer, int *choice, int finish, int64_t moves,
                     struct random *random);

#endif
