/*
 * The trail of bound changes, and propagation to a fixed point: clauses and differences first, then
 * the model's propagators, cheapest first. Every event's premises were true before it.
 */
#include "lcg/state.h"

void trail_push(struct lcg *lcg, literal after, int reason, int size, int lift)
{
    const int variable = literal_variable(after);
    lcg->last_event[variable] = LIST_ADD(lcg->trail, (struct event){
                                                         .before = lcg->bounds[variable],
                                                         .after = after,
                                                         .previous = lcg->last_event[variable],
                                                         .level = lcg->levels.count - 1,
                                                         .reason = reason,
                                                         .size = size,
                                                         .lift = lift,
                                                     });
    lcg->bounds[variable] = after;
}

void lcg_because(struct lcg *lcg, literal premise)
{
    LIST_ADD(lcg->premises, premise);
}

bool lcg_deduce(struct lcg *lcg, literal conclusion, int lift)
{
    const int first = lcg->first_loose_premise;
    if (bounds_hold(lcg->bounds, conclusion)) {
        lcg->premises.count = first;
        return true;
    }
    if (bounds_deny(lcg->bounds, conclusion)) {
        lcg->conflict.count = 0;
        LIST_ADD(lcg->conflict, literal_not(conclusion));
        while (lcg->premises.count > first) {
            LIST_ADD(lcg->conflict, lcg->premises.items[--lcg->premises.count]);
        }
        return false;
    }
    trail_push(lcg, conclusion, first, lcg->premises.count - first, lift);
    lcg->first_loose_premise = lcg->premises.count;
    return true;
}

void lcg_spend(struct lcg *lcg, int64_t effort)
{
    lcg->effort -= effort;
}

void trail_backtrack(struct lcg *lcg, int level)
{
    if (lcg->levels.count <= level + 1) {
        return;
    }
    const struct level undone = lcg->levels.items[level + 1];
    while (lcg->trail.count > undone.first_event) {
        const struct event *event = &lcg->trail.items[--lcg->trail.count];
        const int variable = literal_variable(event->after);
        lcg->bounds[variable] = event->before;
        lcg->last_event[variable] = event->previous;
        lcg->priorities[variable / 2].phase = !(variable & 1);
        activity_restore(lcg, variable);
    }
    while (lcg->passed.count > undone.first_passed) {
        activity_restore(lcg, lcg->passed.items[--lcg->passed.count]);
    }
    lcg->levels.count = level + 1;
    lcg->premises.count = lcg->first_loose_premise = undone.first_premise;
    lcg->propagated = lcg->trail.count;
    /* A decision is made only at a fixed point, so nothing was waiting then. */
    for (int cost = 0; cost < LCG_COSTS; cost++) {
        for (int i = lcg->queues[cost].next; i < lcg->queues[cost].waiting.count; i++) {
            lcg->propagators.items[lcg->queues[cost].waiting.items[i]].queued = false;
        }
        lcg->queues[cost].waiting.count = lcg->queues[cost].next = 0;
    }
}

static inline bool follow(struct lcg *lcg, literal source, const struct difference *difference)
{
    const literal *bounds = lcg->bounds;
    const literal implied = source + difference->delta;
    if (bounds_hold(bounds, implied)) {
        return true;
    }
    if (bounds_hold(bounds, difference->condition)) {
        lcg_because(lcg, source);
        lcg_because(lcg, difference->condition);
        return lcg_deduce(lcg, implied, LIFT_LINEAR);
    }
    if (bounds_deny(bounds, implied) && !bounds_deny(bounds, difference->condition)) {
        lcg_because(lcg, source);
        lcg_because(lcg, literal_not(implied));
        return lcg_deduce(lcg, literal_not(difference->condition), LIFT_NONE);
    }
    return true;
}

static void enqueue(struct lcg *lcg, int index)
{
    struct propagator *propagator = &lcg->propagators.items[index];
    if (!propagator->queued) {
        propagator->queued = true;
        LIST_ADD(lcg->queues[propagator->cost].waiting, index);
    }
}

void lcg_rerun(struct lcg *lcg, int propagator)
{
    trail_backtrack(lcg, 0);
    enqueue(lcg, propagator);
}

static bool spread(struct lcg *lcg, literal risen)
{
    const int variable = literal_variable(risen);
    const struct dependants *dependants = &lcg->dependants[variable];
    lcg->effort -= 4 + dependants->differences.count + dependants->watchers.count;
    if (!clauses_propagate(lcg, variable)) {
        return false;
    }
    for (int i = 0; i < dependants->sources.count; i += 2) {
        const int source = dependants->sources.items[i];
        if (!follow(lcg, lcg->bounds[source],
                    &lcg->dependants[source].differences.items[dependants->sources.items[i + 1]])) {
            return false;
        }
    }
    for (int i = 0; i < dependants->differences.count; i++) {
        if (!follow(lcg, risen, &dependants->differences.items[i])) {
            return false;
        }
    }
    for (int i = 0; i < dependants->propagators.count; i++) {
        enqueue(lcg, dependants->propagators.items[i]);
    }
    return true;
}

static struct propagator *next_propagator(struct lcg *lcg)
{
    for (int cost = 0; cost < LCG_COSTS; cost++) {
        if (lcg->queues[cost].next < lcg->queues[cost].waiting.count) {
            return &lcg->propagators
                        .items[lcg->queues[cost].waiting.items[lcg->queues[cost].next++]];
        }
        lcg->queues[cost].waiting.count = lcg->queues[cost].next = 0;
    }
    return NULL;
}

enum propagation trail_propagate(struct lcg *lcg)
{
    while (lcg->effort > 0) {
        if (lcg->propagated < lcg->trail.count) {
            const literal risen = lcg->trail.items[lcg->propagated++].after;
            /* If it has risen again, the later event does the work. */
            if (risen == lcg->bounds[literal_variable(risen)] && !spread(lcg, risen)) {
                return PROPAGATION_CONFLICT;
            }
            continue;
        }
        struct propagator *propagator = next_propagator(lcg);
        if (!propagator) {
            return PROPAGATION_DONE;
        }
        propagator->queued = false;
        if (!propagator->run(lcg->model.context, propagator->item)) {
            return PROPAGATION_CONFLICT;
        }
    }
    return PROPAGATION_PAUSED;
}
