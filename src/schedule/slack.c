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
    tick *next_start; /* per holder */
    tick finish;
};

static struct span latest_for(const struct backward *backward, int task)
{
    const struct job *job = &backward->problem->jobs[task];
    const struct slot slot = backward->slots[task];
    const struct option *option = &job->options[slot.option];
    if (job->fixity == FIXITY_PINNED || job->fixity == FIXITY_DONE) {
        return slot_span(slot);
    }
    struct span limit = {TICK_NEVER, MIN(backward->finish, MAX(job->due, slot.end))};
    for (int i = 0; i < job->successor_count; i++) {
        const struct arc *arc = &job->successors[i];
        place_precede(backward->problem, arc, backward->latest[arc->task], &limit);
    }
    EACH_HOLDER (holder, job, option) {
        if (slot_holds(job, slot)) {
            limit.end = MIN(limit.end, backward->next_start[holder]);
        }
    }
    if (job->fixity == FIXITY_STARTED) {
        /* Its start is a fact, but it can still overrun. */
        return (struct span){slot.start, limit.end};
    }
    return place_latest(job, option, limit);
}

/* Returns whether anything moved. */
static bool walk_back(const struct backward *backward)
{
    const struct problem *problem = backward->problem;
    bool moved = false;
    for (int h = 0; h < problem->holder_count; h++) {
        backward->next_start[h] = TICK_NEVER;
    }
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int task = backward->order[i];
        const struct job *job = &problem->jobs[task];
        const struct span latest = latest_for(backward, task);
        moved |= latest.start != backward->latest[task].start ||
                 latest.end != backward->latest[task].end;
        backward->latest[task] = latest;
        EACH_HOLDER (holder, job, &job->options[backward->slots[task].option]) {
            if (slot_holds(job, backward->slots[task])) {
                backward->next_start[holder] = latest.start;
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
                                      NEW(tick, problem->holder_count),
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
        const struct job *job = &problem->jobs[t];
        const struct calendar *calendar = job->options[slots[t].option].calendar;
        const bool started = job->fixity == FIXITY_STARTED;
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
