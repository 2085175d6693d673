#ifndef CREWPLAN_SCHEDULE_RESOURCE_H
#define CREWPLAN_SCHEDULE_RESOURCE_H

#include "plan/timebase.h"

/*
 * When one worker, room or tool is in use, in a schedule being built. One that takes a single task
 * at a time keeps a timeline of them; any other keeps the profile of its load.
 */
struct resource {
    int capacity;
    struct segment *segments; /* in order, never overlapping */
    int count, room;
};

/* A task on a timeline; on a profile, a stretch of even load that is not 0. */
struct segment {
    tick start, end;
    int load;
    int task; /* one that ends with it; on a profile, only a guess once any has been vacated */
};

/* A zeroed resource with its capacity set is empty. */
void resource_free(struct resource *resource);

static inline void resource_clear(struct resource *resource)
{
    resource->count = 0;
}

/*
 * The span's own start if `amount` is free throughout. Otherwise a later time before which nothing
 * of at least this length can start, with the task that is in the way until then.
 */
tick resource_next_opening(const struct resource *resource, struct span span, tick length,
                           int amount, int *blocker);
void resource_occupy(struct resource *resource, struct span span, int amount, int task);
/* Takes whatever is not yet taken in the span, for good. */
void resource_close(struct resource *resource, struct span span, int task);
/* The index of the first segment that ends after `at`. */
int resource_first_after(const struct resource *resource, tick at);
/* From its last use before a free moment to its next; TICK_ALWAYS and TICK_NEVER if there is none.
 */
struct span resource_idle_around(const struct resource *resource, tick at);
void resource_vacate(struct resource *resource, struct span span, int amount);

#endif
