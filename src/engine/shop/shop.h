#ifndef CREWPLAN_ENGINE_SHOP_SHOP_H
#define CREWPLAN_ENGINE_SHOP_SHOP_H

#include "base/random.h"
#include "schedule/problem.h"

/*
 * A problem as tabu search sees it: times are small integers, counted in steps, and a schedule is a
 * worker for each task and an order. A plain problem is then a flexible job shop with any links;
 * one with site rules also has a terrain.
 */

struct search;

struct choice {
    int worker; /* worker_count stands for nobody */
    int work;
    float price; /* the work, weighed by how scarce the worker's time is */
    int mode;
};

/* The items of task T are items[first[T]] up to items[first[T + 1]]. */
struct lists {
    int *first, *items;
};

struct shop {
    const struct problem *problem;
    struct time_tables *tables; /* NULL if the problem is plain */
    tick step;
    int task_count, worker_count;
    struct choice *choices; /* per task, cheapest first */
    int *first_choice;
    struct lists predecessors, successors;
    int *head, *tail; /* the least time before a task starts, and after it ends */
    double typical_work;
};

struct solution {
    int *order;  /* each task after its predecessors, and each worker's in the order done */
    int *choice; /* per task: an index into the shop's choices */
    int finish;
};

/* `finish` is that of some schedule. NULL if the times are too fine for their length, or as
 * terrain_new. */
struct shop *shop_new(const struct problem *problem, const double *weights, tick finish,
                      const struct search *search);
void shop_free(struct shop *shop);
/* The choice that gives a task to a worker, or its cheapest if the shop has left that one out. */
int shop_choice_of(const struct shop *shop, int task, int worker);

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
