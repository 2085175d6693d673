#ifndef CREWPLAN_SCHEDULE_SPANS_H
#define CREWPLAN_SCHEDULE_SPANS_H

#include "plan/timebase.h"

/* A set of times. A zeroed one is empty. */
struct spans {
    struct span *items;
    int count;
};

/* An empty span is left out. */
void spans_add(struct spans *spans, struct span span);
/* Puts them in order, and joins those that touch. */
void spans_merge(struct spans *spans);
/* The first set need not be merged, and is afterwards. `taken` must be. */
void spans_subtract(struct spans *spans, const struct spans *taken);
/* Merges both. */
void spans_intersect(struct spans *spans, struct spans *other);
void spans_free(struct spans *spans);

#endif
