#ifndef CREWPLAN_BASE_SORT_H
#define CREWPLAN_BASE_SORT_H

#include <stdint.h>

/* An item to be put in order of `key`, then `tie`, then its own number. */
struct keyed {
    int64_t key, tie;
    int item;
};

void sort_keyed(struct keyed *items, int count);

#endif
