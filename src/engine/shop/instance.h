#ifndef CREWPLAN_ENGINE_SHOP_INSTANCE_H
#define CREWPLAN_ENGINE_SHOP_INSTANCE_H

#include "schedule/problem.h"

/*
 * A problem as tabu search sees it: times are small integers, counted in steps, and a schedule is a
 * worker for each task and an order. A plain problem is then a flexible job shop with any links;
 * one with site rules also has time tables, and an image: the plain shop, with the same choices,
 * that is left when its rooms, waits and calendars are forgotten.
 */

#define TABU_SUPPORTS FEATURES_PLAIN
#define SITE_TABU_SUPPORTS (FEATURES_FORMAT_1 | FEATURE_EXTRA | FEATURE_DAY_COST)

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
    struct time_tables *tables; /* these two are NULL if the problem is plain */
    struct shop *image;
    tick step;
    int task_count, worker_count;
    struct choice *choices; /* per task, cheapest first */
    int *first_choice;
    struct lists predecessors, successors;
    int *head, *tail; /* the least time before a task starts, and after it ends */
    double typical_work;
    bool is_image;
};

/* The choice that gives a task to a worker, or its cheapest if the shop has left that one out. */
static inline int shop_choice_of(const struct shop *shop, int task, int worker)
{
    int choice = shop->first_choice[task + 1] - 1;
    while (choice > shop->first_choice[task] && shop->choices[choice].worker != worker) {
        choice--;
    }
    return choice;
}

#endif
