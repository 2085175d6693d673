#include "schedule/schedule.h"

#include "base/sort.h"

#include <stdlib.h>

struct bookings *schedule_to_bookings(const struct problem *problem, const struct slot *slots)
{
    const struct plan *plan = problem->plan;
    struct bookings *bookings = bookings_new(problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        struct booking *booking = &bookings->items[bookings->count++];
        *booking = (struct booking){
            .task = plan->tasks[t]->id,
            .worker = slots[t].worker == NOBODY ? 0 : plan->workers.items[slots[t].worker]->id,
            .start = moment_from_tick(slots[t].start, &problem->base),
            .end = moment_from_tick(slots[t].end, &problem->base),
            .way = slots[t].way,
        };
        for (int i = 0; i < slots[t].team.count; i++) {
            booking->helpers.ids[booking->helpers.count++] =
                plan->workers.items[slots[t].team.members[i]]->id;
        }
    }
    return bookings;
}

struct slot *schedule_from_bookings(const struct plan *plan, const struct bookings *bookings)
{
    const struct timebase base = plan_timebase(plan);
    struct slot *slots = NEW(struct slot, plan->task_count);
    for (int t = 0; t < plan->task_count; t++) {
        slots[t] = (struct slot){
            .start = TICK_NEVER, .end = TICK_NEVER, .mode = -1, .worker = NOBODY, .blocker = -1};
    }
    for (int i = 0; bookings && i < bookings->count; i++) {
        const struct booking *booking = &bookings->items[i];
        const int task = plan_task_index(plan, booking->task);
        if (task < 0) {
            continue;
        }
        struct slot *slot = &slots[task];
        slot->start = moment_tick(booking->start, &base, DAY_START);
        slot->end = moment_tick(booking->end, &base, DAY_END);
        slot->worker = plan_member_index(plan, &plan->workers, booking->worker);
        slot->way = (int8_t)booking->way;
        slot->team.count = 0;
        for (int h = 0; h < booking->helpers.count; h++) {
            const int helper = plan_member_index(plan, &plan->workers, booking->helpers.ids[h]);
            if (helper >= 0) {
                team_add(&slot->team, helper);
            }
        }
    }
    return slots;
}

int *schedule_by_start(const struct problem *problem, const struct slot *slots)
{
    struct keyed *keys = NEW(struct keyed, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        keys[i] = (struct keyed){slots[problem->order[i]].start, i, problem->order[i]};
    }
    sort_keyed(keys, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        order[i] = keys[i].item;
    }
    free(keys);
    return order;
}

bool schedules_equal(const struct slot *a, const struct slot *b, int task_count)
{
    bool equal = true;
    for (int t = 0; equal && t < task_count; t++) {
        equal = a[t].start == b[t].start && a[t].end == b[t].end && a[t].worker == b[t].worker &&
                a[t].way == b[t].way && teams_equal(&a[t].team, &b[t].team);
    }
    return equal;
}
