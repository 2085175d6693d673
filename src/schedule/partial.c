#include "schedule/partial.h"

#include <stdlib.h>
#include <string.h>

struct partial_schedule *partial_new(const struct problem *problem)
{
    struct partial_schedule *partial = NEW(struct partial_schedule, 1);
    partial->problem = problem;
    partial->slots = NEW(struct slot, problem->task_count);
    partial->placed = NEW(bool, problem->task_count);
    partial->resources = NEW(struct resource, problem->resource_count);
    for (int r = 0; r < problem->resource_count; r++) {
        partial->resources[r].capacity = problem->capacities[r];
    }
    chains_init(&partial->queues, problem, false);
    partial_clear(partial);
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
        free(partial);
    }
}

static void occupy(struct partial_schedule *partial, int task, struct slot slot)
{
    const struct activity *activity = &partial->problem->activities[task];
    partial->slots[task] = slot;
    partial->placed[task] = true;
    if (slot_holds(activity, slot)) {
        EACH_DEMAND (demand, &activity->modes[slot.mode]) {
            resource_occupy(&partial->resources[demand.resource], slot_span(slot), demand.amount,
                            task);
        }
    }
}

/* The span's own start if the mode's resources are all free for it. */
static inline tick next_opening(const struct partial_schedule *partial, const struct mode *mode,
                                struct span span, int *blocker)
{
    tick start = span.start;
    EACH_DEMAND (demand, mode) {
        int other = -1;
        const tick opening = resource_next_opening(&partial->resources[demand.resource], span,
                                                   mode->work, demand.amount, &other);
        *blocker = opening > start ? other : *blocker;
        start = MAX(start, opening);
    }
    return start;
}

bool partial_clear_with(struct partial_schedule *partial, const int *modes)
{
    const struct problem *problem = partial->problem;
    memset(partial->placed, false, (size_t)problem->task_count);
    for (int r = 0; r < problem->resource_count; r++) {
        resource_clear(&partial->resources[r]);
    }
    chains_clear(&partial->queues, 0);
    for (int i = 0; i < problem->fixed_count; i++) {
        const int task = problem->fixed[i];
        const struct activity *activity = &problem->activities[task];
        const struct slot slot = place_fixed(activity, modes ? modes[task] : activity->pin_mode);
        int blocker = -1;
        if (slot_holds(activity, slot) && next_opening(partial, &activity->modes[slot.mode],
                                                       slot_span(slot), &blocker) != slot.start) {
            return false;
        }
        occupy(partial, task, slot);
    }
    return true;
}

void partial_clear(struct partial_schedule *partial)
{
    partial_clear_with(partial, NULL);
}

struct span partial_ready(const struct partial_schedule *partial, int task)
{
    const struct activity *activity = &partial->problem->activities[task];
    struct span ready = {activity->release, TICK_ALWAYS};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (partial->placed[arc->task]) {
            place_follow(partial->problem, arc, slot_span(partial->slots[arc->task]), &ready);
        }
    }
    return ready;
}

struct slot partial_fit(const struct partial_schedule *partial, int task, int mode,
                        struct span ready, enum fill fill)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct mode *chosen = &activity->modes[mode];
    if (activity->fixity != FIXITY_FREE) {
        return partial->slots[task];
    }
    int blocker = -1;
    if (fill == FILL_APPEND && chosen->work) {
        chains_wait(&partial->queues, chosen, &ready.start, &blocker);
    }
    for (;;) {
        const struct span span = place_earliest(activity, chosen, ready);
        ready.start = chosen->work ? next_opening(partial, chosen, span, &blocker) : span.start;
        if (ready.start == span.start) {
            struct slot slot = slot_at(activity, mode, span);
            slot.blocker = blocker;
            return slot;
        }
    }
}

/* With no site rules, appending needs nothing but the ends of the queues. */
static struct slot best_plain_append(const struct partial_schedule *partial,
                                     const struct activity *activity, tick ready)
{
    tick best_end = TICK_NEVER;
    int best = 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        const tick end =
            MAX(ready, chains_worker_free_at(&partial->queues, mode->worker)) + mode->work;
        best = end < best_end ? m : best;
        best_end = MIN(end, best_end);
    }
    return slot_at(activity, best, (struct span){best_end - activity->modes[best].work, best_end});
}

struct slot partial_best_fit(const struct partial_schedule *partial, int task, struct span ready,
                             enum fill fill)
{
    const struct activity *activity = &partial->problem->activities[task];
    if (fill == FILL_APPEND && problem_is_within(partial->problem, FEATURES_PLAIN | FEATURE_DUE)) {
        return best_plain_append(partial, activity, ready.start);
    }
    struct slot best = partial_fit(partial, task, 0, ready, fill);
    for (int m = 1; m < activity->mode_count; m++) {
        if (ready.start + activity->modes[m].work < best.end) {
            const struct slot slot = partial_fit(partial, task, m, ready, fill);
            best = slot.end < best.end ? slot : best;
        }
    }
    return best;
}

void partial_put(struct partial_schedule *partial, int task, struct slot slot)
{
    if (partial->problem->activities[task].fixity == FIXITY_FREE) {
        occupy(partial, task, slot);
        if (!partial->only_gaps) {
            chains_add(&partial->queues, task, slot);
        }
    }
}

void partial_queue_behind(struct partial_schedule *partial, int task)
{
    if (partial->problem->activities[task].fixity != FIXITY_FREE && !partial->only_gaps) {
        chains_add(&partial->queues, task, partial->slots[task]);
    }
}

void partial_lift(struct partial_schedule *partial, int task)
{
    if (partial->problem->activities[task].fixity == FIXITY_FREE) {
        partial_remove(partial, task);
    }
}

void partial_remove(struct partial_schedule *partial, int task)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct slot slot = partial->slots[task];
    partial->placed[task] = false;
    if (slot_holds(activity, slot)) {
        EACH_DEMAND (demand, &activity->modes[slot.mode]) {
            resource_vacate(&partial->resources[demand.resource], slot_span(slot), demand.amount);
        }
    }
}

tick partial_place_all(struct partial_schedule *partial, const int *order, enum fill fill)
{
    tick finish = 0;
    partial_clear(partial);
    for (int i = 0; i < partial->problem->task_count; i++) {
        const int task = order[i];
        const struct slot slot =
            partial_best_fit(partial, task, partial_ready(partial, task), fill);
        partial_put(partial, task, slot);
        finish = MAX(finish, slot.end);
    }
    return finish;
}
