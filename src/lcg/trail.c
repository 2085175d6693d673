/* The trail of bound changes. Every event's premises were true before it. */
#include "lcg/trail.h"

#include "lcg/activity.h"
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
