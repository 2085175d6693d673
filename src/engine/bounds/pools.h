#ifndef CREWPLAN_ENGINE_BOUNDS_POOLS_H
#define CREWPLAN_ENGINE_BOUNDS_POOLS_H

#include "schedule/problem.h"

/*
 * Workers seen as capacities. Interchangeable ones form a pool, and are given names only once the
 * times are known. Those who can lead tasks tied by same_as need their names, and are not pooled.
 */
struct pools {
    const struct problem *problem;
    int *of;   /* per resource: the first of its pool */
    int *size; /* per resource: the capacity that it stands for, or 0 if another stands for it */
    struct trade_union *unions; /* the most heavily loaded first */
    int union_count;
};

/* All the members of some trades, from several pools. No more of them than there are can be at
 * work. */
struct trade_union {
    bool *has;       /* per worker */
    bool *has_trade; /* per trade: all of it is in */
    int size;
    double load; /* the least work for each of them */
};

struct pools pools_find(const struct problem *problem);
void pools_free(struct pools *pools);

/* How many of the union the mode takes, whoever helps. */
int trade_union_demand(const struct problem *problem, const struct trade_union *members,
                       const struct mode *mode);

/*
 * The member of a pool who came free last by the span's start, or else who comes free first. Taken
 * in order of start, that colours any intervals which fit the pool's size. `free_at` is per worker.
 */
int pools_take_member(const struct pools *pools, int pool, struct span span, tick *free_at);

#endif
