#include "schedule/partial.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

struct partial_schedule *partial_new_empty(const struct problem *problem)
{
    struct partial_schedule *partial = NEW(struct partial_schedule, 1);
    *partial = (struct partial_schedule){
        .problem = problem,
        .slots = NEW(struct slot, problem->task_count),
        .placed = NEW(bool, problem->task_count),
        .resources = NEW(struct resource, problem->resource_count),
        .spare_stock = NEW(decimal, problem->resource_count),
        .leads = NEW(struct group_lead, problem->lead_group_count),
        .candidates = NEW(int, problem->worker_count),
        .ranks = NEW(struct keyed, problem->worker_count),
        .starts = NEW(tick, problem->worker_count),
    };
    for (int r = 0; r < problem->resource_count; r++) {
        partial->resources[r].capacity = problem->resources[r].capacity;
    }
    chains_init(&partial->queues, problem, false);
    partial_empty(partial);
    return partial;
}

void partial_free(struct partial_schedule *partial)
{
    if (partial) {
        for (int r = 0; r < partial->problem->resource_count; r++) {
            resource_free(&partial->resources[r]);
        }
        chains_free(&partial->queues);
        free(partial->slots);
        free(partial->placed);
        free(partial->resources);
        free(partial->spare_stock);
        free(partial->leads);
        free(partial->candidates);
        free(partial->ranks);
        free(partial->starts);
        free(partial);
    }
}

void partial_empty(struct partial_schedule *partial)
{
    const struct problem *problem = partial->problem;
    memset(partial->placed, false, (size_t)problem->task_count);
    memset(partial->leads, 0, (size_t)problem->lead_group_count * sizeof *partial->leads);
    for (int r = 0; r < problem->resource_count; r++) {
        resource_clear(&partial->resources[r]);
        partial->spare_stock[r] = problem->resources[r].spare_stock;
    }
    chains_clear(&partial->queues, 0);
}

struct span partial_ready(const struct partial_schedule *partial, int task)
{
    const struct activity *activity = &partial->problem->activities[task];
    struct span ready = {activity->release, TICK_ALWAYS};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (partial->placed[arc->task]) {
            const struct slot *earlier = &partial->slots[arc->task];
            place_follow(partial->problem, arc, (struct span){earlier->start, earlier->end},
                         &ready);
        }
    }
    return ready;
}

bool partial_allows(const struct partial_schedule *partial, int task, int mode)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct mode *chosen = &activity->modes[mode];
    const struct group_lead *lead =
        activity->lead_group < 0 ? NULL : &partial->leads[activity->lead_group];
    bool allowed = !lead || !lead->placed || lead->worker == chosen->worker;
    for (int i = 0; i < chosen->way->stock_count; i++) {
        const struct stock_use *use = &chosen->way->stocks[i];
        allowed &= use->excess <= MAX(partial->spare_stock[use->resource], 0);
    }
    return allowed;
}

static inline void change(struct resource *resource, struct span span, int amount, int task,
                          int sign)
{
    if (sign > 0) {
        resource_occupy(resource, span, amount, task);
    } else {
        resource_vacate(resource, span, amount);
    }
}

/* Takes what the task's slot holds, or with a sign of -1 gives it back. */
static inline void hold(struct partial_schedule *partial, int task, int sign)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct slot *slot = &partial->slots[task];
    const struct mode *mode = &activity->modes[slot->mode];
    const struct span span = {activity_holds_from(partial->problem, activity, slot->start),
                              slot->end};
    const bool works = span.end > span.start && activity->fixity != FIXITY_DONE;
    partial->placed[task] = sign > 0;
    if (activity->lead_group >= 0) {
        partial->leads[activity->lead_group].worker = slot->worker;
        partial->leads[activity->lead_group].placed += sign;
    }
    for (int i = 0; i < mode->way->stock_count; i++) {
        partial->spare_stock[mode->way->stocks[i].resource] -= sign * mode->way->stocks[i].excess;
    }
    if (slot->broken) {
        return;
    }
    EACH_HOLD (held, mode, &slot->team) {
        struct resource *resource = &partial->resources[held.resource];
        if (works && held.amount) {
            change(resource, span, held.amount, task, sign);
        }
        if (held.closes && !activity_is_recorded(activity)) {
            change(resource, (struct span){slot->end, slot->end + held.closes}, resource->capacity,
                   task, sign);
        }
    }
}

void partial_put(struct partial_schedule *partial, int task, struct slot slot)
{
    if (partial->problem->activities[task].fixity == FIXITY_FREE) {
        partial->slots[task] = slot;
        hold(partial, task, 1);
        if (!partial->only_gaps) {
            chains_add(&partial->queues, task, &partial->slots[task]);
        }
    }
}

void partial_put_fixed(struct partial_schedule *partial, int task, struct slot slot)
{
    partial->slots[task] = slot;
    hold(partial, task, 1);
}

void partial_close_after(struct partial_schedule *partial, int task)
{
    const struct slot *slot = &partial->slots[task];
    EACH_DEMAND (demand, &partial->problem->activities[task].modes[slot->mode]) {
        const struct span closure = {MAX(slot->end, partial->problem->now),
                                     slot->end + demand.closes};
        resource_close(&partial->resources[demand.resource], closure, task);
    }
}

void partial_queue_behind(struct partial_schedule *partial, int task)
{
    if (partial->problem->activities[task].fixity != FIXITY_FREE && !partial->only_gaps) {
        chains_add(&partial->queues, task, &partial->slots[task]);
    }
}

void partial_lift(struct partial_schedule *partial, int task)
{
    if (partial->problem->activities[task].fixity == FIXITY_FREE) {
        hold(partial, task, -1);
    }
}

void partial_remove(struct partial_schedule *partial, int task)
{
    hold(partial, task, -1);
}
