#ifndef CREWPLAN_SCHEDULE_PARTIAL_H
#define CREWPLAN_SCHEDULE_PARTIAL_H

#include "schedule/chains.h"
#include "schedule/place.h"
#include "schedule/resource.h"

/*
 * A schedule being built, with what each resource and stock has left. Pinned, started and done
 * tasks are in it from the beginning; schedule/fit.h finds where another can go.
 */
struct partial_schedule {
    const struct problem *problem;
    struct slot *slots;
    bool *placed;
    struct resource *resources;
    struct chains queues; /* fixed tasks aside */
    bool only_gaps;       /* its owner never appends, so the queues are not kept */
    decimal *spare_stock; /* per resource */
    struct group_lead *leads;
    /* Scratch space, per worker. */
    int *candidates;
    struct keyed *ranks;
    tick *starts;
};

struct group_lead {
    int worker;
    int placed; /* how many of the group are; with none, `worker` means nothing */
};

/* Without even the fixed tasks. */
struct partial_schedule *partial_new_empty(const struct problem *problem);
void partial_free(struct partial_schedule *partial);
void partial_empty(struct partial_schedule *partial);

/* What the links from placed tasks allow. */
struct span partial_ready(const struct partial_schedule *partial, int task);
/* Whether the stocks, and the lead of tasks that share one with it, leave the task this mode. */
bool partial_allows(const struct partial_schedule *partial, int task, int mode);

/* Does nothing to a fixed task. */
void partial_put(struct partial_schedule *partial, int task, struct slot slot);
/* Recorded work leaves its closures to partial_close_after. A broken slot holds nothing. */
void partial_put_fixed(struct partial_schedule *partial, int task, struct slot slot);
void partial_close_after(struct partial_schedule *partial, int task);
/* Does nothing to a fixed task, and does not restore the queues. */
void partial_lift(struct partial_schedule *partial, int task);
/* Lifts a pinned task too. */
void partial_remove(struct partial_schedule *partial, int task);
/* Makes tasks appended from now on wait for a fixed task too. */
void partial_queue_behind(struct partial_schedule *partial, int task);

#endif
