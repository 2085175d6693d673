#ifndef CREWPLAN_SCHEDULE_CHAINS_H
#define CREWPLAN_SCHEDULE_CHAINS_H

#include "schedule/problem.h"

/*
 * Each unit of each resource as a chain of tasks, built by adding them in turn at the ends
 * (Policella, Smith, Cesta and Oddi 2004). Times that keep every chain in order overload nothing,
 * so this is what "each keeps their place in the queue" means, at any capacity.
 */
struct chains {
    const struct problem *problem;
    struct chain_end *ends; /* resource after resource, each in order of time */
    int *first, *counts;    /* per resource; one of capacity 1 has its only end at its own index */
    int end_count;
    bool records;
    struct handover *handovers; /* if it records: in the order made */
    int handover_count;
};

/* So many units are free from this time, when this task or -1 has done with them. */
struct chain_end {
    tick at;
    int task, amount;
    tick gap; /* how long that is after the task's end */
};

struct handover {
    int earlier, later; /* tasks */
    tick gap;           /* from the earlier's end */
    bool to_finish;     /* to the later's end, not its start */
};

void chains_init(struct chains *chains, const struct problem *problem, bool records);
void chains_free(struct chains *chains);
/* Makes every unit free from this time. */
void chains_clear(struct chains *chains, tick from);
/* Handovers are not copied. */
void chains_copy(struct chains *to, const struct chains *from);

/* Raises `start` until the mode's resources are free, and then names the task that it waits for. */
void chains_wait(const struct chains *chains, const struct mode *mode, const struct team *team,
                 tick *start, int *blocker);
/* Adds a placed task behind the units that came free last before its start. */
void chains_add(struct chains *chains, int task, const struct slot *slot);
/*
 * Closing a shared resource takes every unit, but only at the task's end, so chains leave that out.
 * This gives the handovers that keep each other user of it on their side of the closure.
 */
struct handover *chains_round_closures(const struct problem *problem, const struct slot *slots,
                                       int *count);

static inline tick chains_worker_free_at(const struct chains *chains, int worker)
{
    return chains->ends[worker].at;
}

#endif
