#include "schedule/slack.h"

#include "schedule/place.h"
#include "schedule/schedule.h"

#include <stdlib.h>

enum { PASS_LIMIT = 200 };

struct backward {
    const struct problem *problem;
    const struct slot *slots;
    const int *order;
    struct span *latest;
    tick *next_start; /* per resource */
    tick finish;
};

static struct span latest_for(const struct backward *backward, int task)
{
    const struct activity *activity = &backward->problem->activities[task];
    const struct slot slot = backward->slots[task];
    const struct mode *mode = &activity->modes[slot.mode];
    if (activity->fixity == FIXITY_PINNED || activity->fixity == FIXITY_DONE) {
        return slot_span(slot);
    }
    struct span limit = {TICK_NEVER, MIN(backward->finish, MAX(activity->due, slot.end))};
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        place_precede(backward->problem, arc, backward->latest[arc->task], &limit);
    }
    EACH_RESOURCE(resource, activity, mode)
    {
        if (slot_holds(activity, slot)) {
            limit.end = MIN(limit.end, backward->next_start[resource]);
        }
    }
    if (activity->fixity == FIXITY_STARTED) {
        /* Its start is a fact, but it can still overrun. */
        return (struct span){slot.start, limit.end};
    }
    return place_latest(activity, mode, limit);
}

/* Returns whether anything moved. */
static bool walk_back(const struct backward *backward)
{
    const struct problem *problem = backward->problem;
    bool moved = false;
    for (int h = 0; h < problem->resource_count; h++) {
        backward->next_start[h] = TICK_NEVER;
    }
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int task = backward->order[i];
        const struct activity *activity = &problem->activities[task];
        const struct span latest = latest_for(backward, task);
        moved |= latest.start != backward->latest[task].start ||
                 latest.end != backward->latest[task].end;
        backward->latest[task] = latest;
        EACH_RESOURCE(resource, activity, &activity->modes[backward->slots[task].mode])
        {
            if (slot_holds(activity, backward->slots[task])) {
                backward->next_start[resource] = latest.start;
            }
        }
    }
    return moved;
}

struct slack *slack_measure(const struct problem *problem, const struct slot *slots)
{
    int *order = schedule_by_start(problem, slots);
    const struct backward backward = {problem,
                                      slots,
                                      order,
                                      NEW(struct span, problem->task_count),
                                      NEW(tick, problem->resource_count),
                                      schedule_score(problem, slots).finish};
    for (int t = 0; t < problem->task_count; t++) {
        backward.latest[t] = (struct span){backward.finish, backward.finish};
    }
    /* A loose link can point back in time, and is then met only on a later pass. */
    bool unsettled = walk_back(&backward) && problem->has_loose_links;
    for (int pass = 0; unsettled && pass < PASS_LIMIT; pass++) {
        unsettled = walk_back(&backward);
    }
    struct slack *slack = NEW(struct slack, problem->task_count);
    for (int t = 0; !unsettled && t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct calendar *calendar = activity->modes[slots[t].mode].calendar;
        const bool started = activity->fixity == FIXITY_STARTED;
        const tick from = started ? slots[t].end : slots[t].start;
        const tick to = started ? backward.latest[t].end : backward.latest[t].start;
        slack[t].working = calendar_work(calendar, from, to);
        slack[t].clock = slack[t].working ? to - from : 0;
    }
    free(order);
    free(backward.latest);
    free(backward.next_start);
    return slack;
}
