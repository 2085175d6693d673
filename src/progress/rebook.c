#include "progress/rebook.h"

#include "schedule/missed.h"

int rebook_count(const struct outcome *outcome)
{
    int count = 0;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        count += slot_is_missed(outcome->problem, outcome->slots, t);
    }
    return count;
}

int rebook_next(const struct outcome *outcome, int preferred)
{
    const struct slot *slots = outcome->slots;
    int next = -1;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        if (slot_is_missed(outcome->problem, slots, t)) {
            if (t == preferred) {
                return t;
            }
            next = next < 0 || slots[t].start < slots[next].start ? t : next;
        }
    }
    return next;
}

void rebook(struct plan *draft, const struct outcome *outcome, int task)
{
    const struct timebase *base = &outcome->problem->base;
    const struct slot *own = &outcome->slots[task];
    struct task *changed = plan_change_task(draft, task);
    if (changed->pin_start.kind) {
        changed->pin_start = moment_from_tick(own->start, base);
    }
    for (int i = 0; i < changed->link_count; i++) {
        struct link *link = &changed->links[i];
        const struct slot *other = &outcome->slots[plan_task_index(draft, link->task)];
        const tick gap = (link_to_finish(link->type) ? own->end : own->start) -
                         (link_from_finish(link->type) ? other->end : other->start);
        if (link->has_within && gap > amount_ticks(link->within, base, CLOCK_TIME)) {
            link->within = amount_from_clock_ticks(gap, base);
        }
    }
}
