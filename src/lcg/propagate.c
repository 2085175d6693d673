/* Propagation to a fixed point: clauses and differences first, then the model's propagators. */
#include "lcg/propagate.h"

#include "lcg/clauses.h"
#include "lcg/state.h"
#include "lcg/trail.h"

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
    lcg->effort -= 4 + dependants->differences.count;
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

enum propagation propagate(struct lcg *lcg)
{
    while (lcg->effort > 0) {
        if (lcg->propagated < lcg->trail.count) {
            const struct event *event = &lcg->trail.items[lcg->propagated++];
            const literal risen = event->after;
            /* If it has risen again, the later event does all but the clauses. */
            if (!clauses_propagate(lcg, event->before, risen) ||
                (risen == lcg->bounds[literal_variable(risen)] && !spread(lcg, risen))) {
                return PROPAGATION_CONFLICT;
            }
            continue;
        }
        struct propagator *propagator = next_propagator(lcg);
        if (!propagator) {
            return PROPAGATION_DONE;
        }
        propagator->queued = false;
        if (!propagator->run(propagator->context, propagator->item)) {
            return PROPAGATION_CONFLICT;
        }
    }
    return PROPAGATION_PAUSED;
}
