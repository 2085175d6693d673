#include "schedule/chains.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

void chains_init(struct chains *chains, const struct problem *problem, bool records)
{
    *chains = (struct chains){.problem = problem,
                              .first = NEW(int, problem->resource_count),
                              .counts = NEW(int, problem->resource_count),
                              .end_count = problem->resource_count,
                              .records = records};
    for (int r = 0; r < problem->resource_count; r++) {
        /* Every end has a unit of its own, and all but one have a task of their own. */
        const int room = MIN(problem->capacities[r], problem->task_count + 1);
        chains->first[r] = room > 1 ? chains->end_count : r;
        chains->end_count += room > 1 ? room : 0;
    }
    chains->ends = NEW(struct chain_end, chains->end_count);
    chains_clear(chains, TICK_ALWAYS);
}

void chains_free(struct chains *chains)
{
    free(chains->ends);
    free(chains->first);
    free(chains->counts);
    free(chains->handovers);
}

void chains_clear(struct chains *chains, tick from)
{
    for (int r = 0; r < chains->problem->resource_count; r++) {
        chains->ends[chains->first[r]] =
            (struct chain_end){from, -1, chains->problem->capacities[r]};
        chains->counts[r] = 1;
    }
    chains->handover_count = 0;
}

void chains_copy(struct chains *to, const struct chains *from)
{
    memcpy(to->ends, from->ends, (size_t)from->end_count * sizeof *to->ends);
    memcpy(to->counts, from->counts, (size_t)from->problem->resource_count * sizeof *to->counts);
}

/* The first end by which so many units are free. */
static inline int first_with(const struct chain_end *ends, int amount)
{
    int at = 0;
    while ((amount -= ends[at].amount) > 0) {
        at++;
    }
    return at;
}

void chains_wait(const struct chains *chains, const struct mode *mode, tick *start, int *blocker)
{
    EACH_DEMAND (demand, mode) {
        const struct chain_end *ends = &chains->ends[chains->first[demand.resource]];
        const struct chain_end *end = &ends[first_with(ends, demand.amount)];
        if (end->at > *start) {
            *start = end->at;
            *blocker = end->task;
        }
    }
}

static inline void hand_over(struct chains *chains, int earlier, int later, int resource)
{
    if (chains->records && earlier >= 0) {
        PUSH(chains->handovers, chains->handover_count,
             (struct handover){earlier, later, resource});
    }
}

static void take_units(struct chains *chains, int resource, struct chain_end taken, tick start)
{
    struct chain_end *ends = &chains->ends[chains->first[resource]];
    int *count = &chains->counts[resource];
    int last = first_with(ends, taken.amount);
    while (last + 1 < *count && ends[last + 1].at <= start) {
        last++;
    }
    /* Only a fixed task can start before its units are free, and it makes none free sooner. */
    taken.at = MAX(taken.at, ends[last].at);
    int kept = last + 1;
    for (int wanted = taken.amount; wanted > 0; kept -= !ends[kept - 1].amount) {
        const int units = MIN(wanted, ends[kept - 1].amount);
        hand_over(chains, ends[kept - 1].task, taken.task, resource);
        ends[kept - 1].amount -= units;
        wanted -= units;
    }
    memmove(&ends[kept], &ends[last + 1], (size_t)(*count - last - 1) * sizeof *ends);
    int at = *count -= last + 1 - kept;
    assert(at < MIN(chains->problem->capacities[resource], chains->problem->task_count + 1));
    for (++*count; at && ends[at - 1].at > taken.at; at--) {
        ends[at] = ends[at - 1];
    }
    ends[at] = taken;
}

void chains_add(struct chains *chains, int task, struct slot slot)
{
    const struct activity *activity = &chains->problem->activities[task];
    if (!slot_holds(activity, slot)) {
        return;
    }
    EACH_DEMAND (demand, &activity->modes[slot.mode]) {
        const struct chain_end taken = {slot.end, task, demand.amount};
        struct chain_end *only = &chains->ends[demand.resource];
        if (chains->first[demand.resource] != demand.resource) {
            take_units(chains, demand.resource, taken, slot.start);
        } else {
            hand_over(chains, only->task, task, demand.resource);
            *only = only->at <= slot.end ? taken : *only;
        }
    }
}
