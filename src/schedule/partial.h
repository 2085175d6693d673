#ifndef CREWPLAN_SCHEDULE_PARTIAL_H
#define CREWPLAN_SCHEDULE_PARTIAL_H

#include "schedule/chains.h"
#include "schedule/place.h"
#include "schedule/resource.h"

/*
 * A schedule being built. It answers "when can this task start and end on this worker, given what
 * is placed?" for every solver. Pinned, started and done tasks are on it from the beginning; a pin
 * whose links then end up too late shows in the score as `missed`.
 */

enum fill {
    FILL_APPEND, /* after everything already in the worker's queue */
    FILL_GAPS,   /* in the first gap that fits */
};

struct partial_schedule {
    const struct problem *problem;
    struct slot *slots;
    bool *placed;
    struct resource *resources;
    struct chains queues; /* fixed tasks aside */
    bool only_gaps;       /* its owner never appends, so the queues are not kept */
};

struct partial_schedule *partial_new(const struct problem *problem);
void partial_free(struct partial_schedule *partial);

/* Empties the partial schedule, apart from the fixed tasks. */
void partial_clear(struct partial_schedule *partial);
/* The same, with pinned tasks going to the modes given, by task. False if they then clash. */
bool partial_clear_with(struct partial_schedule *partial, const int *modes);

/* What the links from placed tasks allow. */
struct span partial_ready(const struct partial_schedule *partial, int task);
/* The earliest slot with this mode. A fixed task gives the slot it has. */
struct slot partial_fit(const struct partial_schedule *partial, int task, int mode,
                        struct span ready, enum fill fill);
/* The slot that ends first; ties go to the first worker. */
struct slot partial_best_fit(const struct partial_schedule *partial, int task, struct span ready,
                             enum fill fill);

/* These do nothing to a fixed task. Lifting does not restore the queues. */
void partial_put(struct partial_schedule *partial, int task, struct slot slot);
void partial_lift(struct partial_schedule *partial, int task);
/* Lifts any task, fixed or not. */
void partial_remove(struct partial_schedule *partial, int task);
/* Makes tasks appended from now on wait for a fixed task too. */
void partial_queue_behind(struct partial_schedule *partial, int task);

/* Clears the partial schedule and places the tasks in turn where each ends first. Returns the last
 * end. */
tick partial_place_all(struct partial_schedule *partial, const int *order, enum fill fill);

#endif
