#ifndef CREWPLAN_ENGINE_GENERAL_INSERTION_H
#define CREWPLAN_ENGINE_GENERAL_INSERTION_H

#include "base/random.h"
#include "engine/general/ledger.h"

/* Puts lifted tasks back into a schedule that is otherwise whole, in any order. */
struct inserter {
    struct partial_schedule *partial; /* a lifted task's slot is where it was */
    const struct ledger *ledger;
    struct random *random;
    tick deadline, most_late;
    double day_length; /* in working ticks; without dates, a few tasks */
    double noise;      /* the most that is added at random to the price of a place */
    /* Per lifted task: its earliest or its latest time, and the window that this was found for. */
    struct span *extremes;
    int64_t *found_for, windows;
};

/* The least and the greatest start and end that a task's links and dates leave it. */
struct window {
    struct span ready, limit;
};

void inserter_init(struct inserter *inserter, struct partial_schedule *partial,
                   const struct ledger *ledger, struct random *random);
void inserter_free(struct inserter *inserter);

struct window inserter_window(struct inserter *inserter, int task);
bool inserter_allows(const struct inserter *inserter, int task, const struct slot *slot,
                     const struct window *window);
/* The cheapest of the places that it tries. False if none of them will do. */
bool inserter_choose(struct inserter *inserter, int task, struct slot *slot);

#endif
