/*
 * Total float: a backward pass over the links and the resources' chains gives each task its latest
 * times, through the calendars. Pinned and done tasks stay where they are.
 */
#include "schedule/slack.h"

#include "schedule/chains.h"
#include "schedule/objective.h"
#include "schedule/passes.h"
#include "schedule/place.h"
#include "schedule/schedule.h"

#include <stdlib.h>

struct backward {
    const struct problem *problem;
    const struct slot *slots;
    int *order;
    struct chains chains;
    struct span *latest;
    tick *wanted_at; /* per task: when the next ones in its chains must start */
    tick finish;
};

static struct span latest_for(const struct backward *backward, int task)
{
    const struct activity *activity = &backward->problem->activities[task];
    const struct slot slot = backward->slots[task];
    if (activity->fixity == FIXITY_PINNED || activity->fixity == FIXITY_DONE) {
        return slot_span(slot);
    }
    struct span limit = {TICK_NEVER, MIN(backward->wanted_at[task], MAX(activity->due, slot.end))};
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        place_precede(backward->problem, arc, backward->latest[arc->task], &limit);
    }
    if (activity->fixity == FIXITY_STARTED) {
        /* Its start is a fact, but it can still overrun. */
        return (struct span){slot.start, limit.end};
    }
    return place_latest(activity, &activity->modes[slot.mode], limit);
}

static enum pass walk_back(void *context, int number)
{
    const struct backward *backward = context;
    const struct handover *handovers = backward->chains.handovers;
    int left = backward->chains.handover_count;
    bool moved = !number;
    for (int i = backward->problem->task_count - 1; i >= 0; i--) {
        const int task = backward->order[i];
        const struct span latest = latest_for(backward, task);
        moved |= latest.start != backward->latest[task].start ||
                 latest.end != backward->latest[task].end;
        backward->latest[task] = latest;
        for (; left && handovers[left - 1].later == task; left--) {
            tick *wanted_at = &backward->wanted_at[handovers[left - 1].earlier];
            *wanted_at = MIN(*wanted_at, latest.start);
        }
    }
    return moved ? PASS_MOVED : PASS_SETTLED;
}

static void build_chains(struct backward *backward, struct slot *slots)
{
    struct chains *chains = &backward->chains;
    chains_init(chains, backward->problem, true);
    for (int i = 0, seen = 0; i < backward->problem->task_count; i++) {
        struct slot *slot = &slots[backward->order[i]];
        chains_add(chains, backward->order[i], *slot);
        for (slot->blocker = -1; seen < chains->handover_count; seen++) {
            const int earlier = chains->handovers[seen].earlier;
            const bool later = slot->blocker < 0 || slots[earlier].end > slots[slot->blocker].end;
            slot->blocker = later ? earlier : slot->blocker;
        }
    }
}

struct slack *slack_measure(const struct problem *problem, struct slot *slots)
{
    struct backward backward = {.problem = problem,
                                .slots = slots,
                                .order = schedule_by_start(problem, slots),
                                .latest = NEW(struct span, problem->task_count),
                                .wanted_at = NEW(tick, problem->task_count),
                                .finish = schedule_score(problem, slots).finish};
    build_chains(&backward, slots);
    for (int t = 0; t < problem->task_count; t++) {
        backward.latest[t] = (struct span){backward.finish, backward.finish};
        backward.wanted_at[t] = backward.finish;
    }
    const bool settled = passes_settle(problem, walk_back, &backward);
    struct slack *slack = NEW(struct slack, problem->task_count);
    for (int t = 0; settled && t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct calendar *calendar = activity->modes[slots[t].mode].calendar;
        const bool started = activity->fixity == FIXITY_STARTED;
        const tick from = started ? slots[t].end : slots[t].start;
        const tick to = started ? backward.latest[t].end : backward.latest[t].start;
        slack[t].working = calendar_work(calendar, from, to);
        slack[t].clock = slack[t].working ? to - from : 0;
    }
    chains_free(&backward.chains);
    free(backward.order);
    free(backward.latest);
    free(backward.wanted_at);
    return slack;
}
