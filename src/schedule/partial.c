#include "schedule/partial.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct partial_schedule *partial_new(const struct problem *problem)
{
    struct partial_schedule *partial = NEW(struct partial_schedule, 1);
    partial->problem = problem;
    partial->slots = NEW(struct slot, problem->task_count);
    partial->placed = NEW(bool, problem->task_count);
    partial->timelines = NEW(struct timeline, problem->resource_count);
    partial->queue_end = NEW(tick, problem->resource_count);
    size_t room = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int o = 0; o < activity->mode_count; o++) {
            if (activity->modes[o].resource != NOBODY) {
                partial->timelines[activity->modes[o].resource].capacity++;
            }
        }
        for (int i = 0; i < activity->need_count; i++) {
            partial->timelines[activity->needs[i]].capacity++;
        }
        room += (size_t)(activity->mode_count + activity->need_count);
    }
    partial->storage = NEW(struct span, room);
    room = 0;
    for (int h = 0; h < problem->resource_count; h++) {
        partial->timelines[h].spans = partial->storage + room;
        room += (size_t)partial->timelines[h].capacity;
    }
    partial_clear(partial);
    return partial;
}

void partial_free(struct partial_schedule *partial)
{
    if (partial) {
        free(partial->slots);
        free(partial->placed);
        free(partial->timelines);
        free(partial->queue_end);
        free(partial->storage);
        free(partial);
    }
}

/* The index of the first span that ends after `at`. Most questions are about the far end. */
static int first_ending_after(const struct timeline *timeline, tick at)
{
    int high = timeline->count;
    for (int steps = 0; steps < 4; steps++, high--) {
        if (!high || timeline->spans[high - 1].end <= at) {
            return high;
        }
    }
    int low = 0;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (timeline->spans[middle].end > at) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* The span's own start if it is free; otherwise the start of the next gap that may be long enough.
 */
static tick next_opening(const struct timeline *timeline, struct span span, tick work)
{
    int i = first_ending_after(timeline, span.start);
    if (i == timeline->count || timeline->spans[i].start >= span.end) {
        return span.start;
    }
    while (i + 1 < timeline->count &&
           timeline->spans[i + 1].start - timeline->spans[i].end < work) {
        i++;
    }
    return timeline->spans[i].end;
}

static void occupy(struct partial_schedule *partial, int task, struct slot slot)
{
    const struct activity *activity = &partial->problem->activities[task];
    partial->slots[task] = slot;
    partial->placed[task] = true;
    if (!slot_holds(activity, slot)) {
        return;
    }
    EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
    {
        struct timeline *timeline = &partial->timelines[resource];
        assert(timeline->count < timeline->capacity);
        int at = timeline->count++;
        for (; at && timeline->spans[at - 1].start > slot.start; at--) {
            timeline->spans[at] = timeline->spans[at - 1];
        }
        timeline->spans[at] = slot_span(slot);
    }
}

bool partial_clear_with(struct partial_schedule *partial, const int *modes)
{
    const struct problem *problem = partial->problem;
    memset(partial->placed, false, (size_t)problem->task_count);
    for (int h = 0; h < problem->resource_count; h++) {
        partial->timelines[h].count = 0;
        partial->queue_end[h] = 0;
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        const int task = problem->fixed[i];
        const struct activity *activity = &problem->activities[task];
        const struct slot slot = place_fixed(activity, modes ? modes[task] : activity->pin_mode);
        EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
        {
            if (slot_holds(activity, slot) &&
                next_opening(&partial->timelines[resource], slot_span(slot), 0) != slot.start) {
                return false;
            }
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
    if (!chosen->work) {
        return slot_at(activity, mode, place_earliest(activity, chosen, ready));
    }
    if (fill == FILL_APPEND) {
        EACH_RESOURCE(resource, activity, chosen)
        {
            ready.start = MAX(ready.start, partial->queue_end[resource]);
        }
    }
    for (;;) {
        const struct span span = place_earliest(activity, chosen, ready);
        ready.start = span.start;
        EACH_RESOURCE(resource, activity, chosen)
        {
            const tick opening = next_opening(&partial->timelines[resource], span, chosen->work);
            ready.start = MAX(ready.start, opening);
        }
        if (ready.start == span.start) {
            return slot_at(activity, mode, span);
        }
    }
}

/* With no site rules, appending needs nothing but the ends of the queues. */
static struct slot best_plain_append(const struct partial_schedule *partial,
                                     const struct activity *activity, tick ready)
{
    tick best_end = TICK_NEVER;
    int best = 0;
    for (int o = 0; o < activity->mode_count; o++) {
        const struct mode *mode = &activity->modes[o];
        const tick end = MAX(ready, partial->queue_end[mode->worker]) + mode->work;
        best = end < best_end ? o : best;
        best_end = MIN(end, best_end);
    }
    return slot_at(activity, best, (struct span){best_end - activity->modes[best].work, best_end});
}

struct slot partial_best_fit(const struct partial_schedule *partial, int task, struct span ready,
                             enum fill fill)
{
    const struct activity *activity = &partial->problem->activities[task];
    if (partial->problem->plain && fill == FILL_APPEND) {
        return best_plain_append(partial, activity, ready.start);
    }
    struct slot best = partial_fit(partial, task, 0, ready, fill);
    for (int o = 1; o < activity->mode_count; o++) {
        if (ready.start + activity->modes[o].work < best.end) {
            const struct slot slot = partial_fit(partial, task, o, ready, fill);
            best = slot.end < best.end ? slot : best;
        }
    }
    return best;
}

static inline void extend_queues(struct partial_schedule *partial, const struct activity *activity,
                                 struct slot slot)
{
    if (slot_holds(activity, slot)) {
        EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
        {
            partial->queue_end[resource] = MAX(partial->queue_end[resource], slot.end);
        }
    }
}

void partial_put(struct partial_schedule *partial, int task, struct slot slot)
{
    const struct activity *activity = &partial->problem->activities[task];
    if (activity->fixity == FIXITY_FREE) {
        occupy(partial, task, slot);
        extend_queues(partial, activity, slot);
    }
}

void partial_queue_behind(struct partial_schedule *partial, int task)
{
    extend_queues(partial, &partial->problem->activities[task], partial->slots[task]);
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
    if (!slot_holds(activity, slot)) {
        return;
    }
    EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
    {
        struct timeline *timeline = &partial->timelines[resource];
        int at = first_ending_after(timeline, slot.start);
        assert(at < timeline->count && timeline->spans[at].start == slot.start);
        for (timeline->count--; at < timeline->count; at++) {
            timeline->spans[at] = timeline->spans[at + 1];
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
