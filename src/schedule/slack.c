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
    struct handover *closures;
    int closure_count;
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
    for (int i = 0; activity->features & FEATURE_WITHIN && i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        const struct slot *earlier = &backward->slots[arc->task];
        tick *ours = arc->to_finish ? &limit.end : &limit.start;
        *ours = MIN(*ours, (arc->from_finish ? earlier->end : earlier->start) + arc->within);
    }
    if (activity->fixity == FIXITY_STARTED) {
        /* Its start is a fact, but it can still overrun. */
        return (struct span){slot.start, limit.end};
    }
    const struct mode mode = slot_mode(backward->problem, task, &slot);
    return place_latest(activity, &mode, limit);
}

static void hand_back(const struct backward *backward, const struct handover *handover)
{
    const struct span later = backward->latest[handover->later];
    const tick wanted_at = (handover->to_finish ? later.end : later.start) - handover->gap;
    /* Recorded work may overlap a closure, and is then no reason to be earlier. */
    const tick end = MAX(wanted_at, backward->slots[handover->earlier].end);
    backward->wanted_at[handover->earlier] = MIN(backward->wanted_at[handover->earlier], end);
}

static enum pass walk_back(void *context, int number)
{
    const struct backward *backward = context;
    const struct handover *handovers = backward->chains.handovers;
    int left = backward->chains.handover_count;
    bool moved = !number;
    for (int i = 0; number && i < backward->closure_count; i++) {
        hand_back(backward, &backward->closures[i]);
    }
    for (int i = backward->problem->task_count - 1; i >= 0; i--) {
        const int task = backward->order[i];
        const struct span latest = latest_for(backward, task);
        moved |= latest.start != backward->latest[task].start ||
                 latest.end != backward->latest[task].end;
        backward->latest[task] = latest;
        for (; left && handovers[left - 1].later == task; left--) {
            hand_back(backward, &handovers[left - 1]);
        }
    }
    return moved ? PASS_MOVED : PASS_SETTLED;
}

static void build_chains(struct backward *backward, struct slot *slots)
{
    const struct problem *problem = backward->problem;
    struct chains *chains = &backward->chains;
    tick *freed_at = NEW(tick, problem->task_count);
    chains_init(chains, problem, true);
    for (int i = 0; i < problem->task_count; i++) {
        chains_add(chains, backward->order[i], &slots[backward->order[i]]);
        slots[i].blocker = -1;
    }
    backward->closures = chains_round_closures(problem, slots, &backward->closure_count);
    for (int i = 0; i < chains->handover_count + backward->closure_count; i++) {
        const struct handover *handover = i < chains->handover_count
                                              ? &chains->handovers[i]
                                              : &backward->closures[i - chains->handover_count];
        struct slot *later = &slots[handover->later];
        const tick at = slots[handover->earlier].end + handover->gap -
                        (handover->to_finish ? later->end - later->start : 0);
        if (later->blocker < 0 || at > freed_at[handover->later]) {
            later->blocker = handover->earlier;
            freed_at[handover->later] = at;
        }
    }
    free(freed_at);
}

static bool share_something(const struct problem *problem, const struct slot *slots, int a, int b)
{
    bool found = false;
    EACH_HOLD (ours, &problem->activities[a].modes[slots[a].mode], &slots[a].team) {
        EACH_HOLD (theirs, &problem->activities[b].modes[slots[b].mode], &slots[b].team) {
            found |= ours.resource == theirs.resource;
        }
    }
    return found;
}

/* The chains go by starts, so they miss that a rest comes after tasks that started later. */
static void keep_clear_of_rests(const struct backward *backward)
{
    const struct problem *problem = backward->problem;
    for (int i = 0; i < problem->fixed_count; i++) {
        const int rest = problem->fixed[i];
        for (int t = 0; problem->activities[rest].resumes && t < problem->task_count; t++) {
            const tick end = backward->slots[t].end;
            if (t != rest && end <= backward->slots[rest].end &&
                share_something(problem, backward->slots, rest, t)) {
                backward->wanted_at[t] = MIN(backward->wanted_at[t], end);
            }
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
                                .finish = schedule_score_tasks(problem, slots).finish};
    build_chains(&backward, slots);
    for (int t = 0; t < problem->task_count; t++) {
        backward.latest[t] = (struct span){backward.finish, backward.finish};
        backward.wanted_at[t] = backward.finish;
    }
    keep_clear_of_rests(&backward);
    const bool settled = passes_settle(problem, walk_back, &backward);
    struct slack *slack = NEW(struct slack, problem->task_count);
    for (int t = 0; settled && t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct calendar *calendar = slot_mode(problem, t, &slots[t]).calendar;
        const bool started = activity->fixity == FIXITY_STARTED;
        const tick from = started ? slots[t].end : slots[t].start;
        const tick to = started ? backward.latest[t].end : backward.latest[t].start;
        slack[t].working = calendar_work(calendar, from, to);
        slack[t].clock = slack[t].working ? to - from : 0;
    }
    chains_free(&backward.chains);
    free(backward.closures);
    free(backward.order);
    free(backward.latest);
    free(backward.wanted_at);
    return slack;
}
