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
        const int room = MIN(problem->resources[r].capacity, problem->task_count + 1);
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
            (struct chain_end){from, -1, chains->problem->resources[r].capacity, 0};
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

/* A time of 0 holds nothing, but the closure after it still takes a turn. */
static inline bool takes_a_turn(const struct chains *chains, struct demand_cursor hold, bool works)
{
    return hold.amount &&
           (works || (hold.closes && !chains->problem->resources[hold.resource].shared));
}

void chains_wait(const struct chains *chains, const struct mode *mode, const struct team *team,
                 tick *start, int *blocker)
{
    EACH_HOLD (hold, mode, team) {
        const struct chain_end *ends = &chains->ends[chains->first[hold.resource]];
        const struct chain_end *end = &ends[first_with(ends, hold.amount)];
        if (end->at > *start && takes_a_turn(chains, hold, mode->work > 0)) {
            *start = end->at;
            *blocker = end->task;
        }
    }
}

static inline void hand_over(struct chains *chains, const struct chain_end *from, int later)
{
    if (chains->records && from->task >= 0) {
        PUSH(chains->handovers, chains->handover_count,
             (struct handover){from->task, later, from->gap, false});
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
        hand_over(chains, &ends[kept - 1], taken.task);
        ends[kept - 1].amount -= units;
        wanted -= units;
    }
    memmove(&ends[kept], &ends[last + 1], (size_t)(*count - last - 1) * sizeof *ends);
    int at = *count -= last + 1 - kept;
    assert(at <
           MIN(chains->problem->resources[resource].capacity, chains->problem->task_count + 1));
    for (++*count; at && ends[at - 1].at > taken.at; at--) {
        ends[at] = ends[at - 1];
    }
    ends[at] = taken;
}

void chains_add(struct chains *chains, int task, const struct slot *slot)
{
    const struct activity *activity = &chains->problem->activities[task];
    const bool works = slot_holds(activity, *slot);
    EACH_HOLD (hold, &activity->modes[slot->mode], &slot->team) {
        if (!takes_a_turn(chains, hold, works)) {
            continue;
        }
        const tick gap =
            hold.closes && !chains->problem->resources[hold.resource].shared ? hold.closes : 0;
        const struct chain_end taken = {slot->end + gap, task, hold.amount, gap};
        struct chain_end *only = &chains->ends[hold.resource];
        if (chains->first[hold.resource] != hold.resource) {
            take_units(chains, hold.resource, taken, slot->start);
        } else {
            hand_over(chains, only, task);
            *only = only->at <= taken.at ? taken : *only;
        }
    }
}

static void round_closure(const struct problem *problem, const struct slot *slots, int closer,
                          struct demand_cursor closure, struct handover **handovers, int *count)
{
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        EACH_DEMAND (use, &activity->modes[slots[t].mode]) {
            const bool works = use.amount && slot_holds(activity, slots[t]);
            if (t == closer || use.resource != closure.resource || !(works || use.closes)) {
                continue;
            }
            if (slots[t].end >= slots[closer].end + closure.closes) {
                PUSH(*handovers, *count, (struct handover){closer, t, closure.closes, !works});
            } else if (!use.closes) {
                PUSH(*handovers, *count, (struct handover){t, closer, 0, true});
            }
        }
    }
}

struct handover *chains_round_closures(const struct problem *problem, const struct slot *slots,
                                       int *count)
{
    struct handover *handovers = NULL;
    *count = 0;
    for (int t = 0; problem_has(problem, FEATURE_CLOSES) && t < problem->task_count; t++) {
        EACH_DEMAND (demand, &problem->activities[t].modes[slots[t].mode]) {
            if (demand.closes && problem->resources[demand.resource].shared) {
                round_closure(problem, slots, t, demand, &handovers, count);
            }
        }
    }
    return handovers;
}
