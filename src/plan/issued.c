#include "plan/issued.h"

#include "base/names.h"

#include <stdlib.h>

bool plan_is_issued(const struct plan *plan)
{
    return plan->issued && plan->issued->count;
}

bool plan_issue(struct plan *plan)
{
    const bool sets_baseline = !plan_is_issued(plan) && !(plan->baseline && plan->baseline->count);
    struct bookings *issued = bookings_new(plan->schedule->count);
    for (int i = 0; i < plan->schedule->count; i++) {
        issued->items[issued->count++] = booking_with_named(plan, plan->schedule->items[i]);
    }
    bookings_replace(&plan->issued, issued);
    if (sets_baseline) {
        bookings_replace(&plan->baseline, bookings_share(plan->schedule));
    }
    return sets_baseline;
}

bool booking_has_worker(const struct booking *booking, int worker)
{
    bool found = booking->worker == worker;
    for (int i = 0; i < booking->helpers.count; i++) {
        found |= booking->helpers.ids[i] == worker;
    }
    return found;
}

static void add_named(const struct plan *plan, const struct need *needs, int count,
                      struct booking *booking)
{
    for (int i = 0; i < count && booking->helpers.count < HELPER_LIMIT; i++) {
        if (plan_member_index(plan, &plan->workers, needs[i].member) >= 0 &&
            !booking_has_worker(booking, needs[i].member)) {
            booking->helpers.ids[booking->helpers.count++] = needs[i].member;
            booking->named_count++;
        }
    }
}

struct booking booking_with_named(const struct plan *plan, struct booking booking)
{
    const int index = plan_task_index(plan, booking.task);
    booking.helpers.count -= booking.named_count;
    booking.named_count = 0;
    if (index >= 0) {
        const struct task *task = plan->tasks[index];
        add_named(plan, task->needs, task->need_count, &booking);
        if (booking.way && booking.way <= task->way_count) {
            const struct way *way = &task->ways[booking.way - 1];
            add_named(plan, way->needs, way->need_count, &booking);
        }
    }
    return booking;
}

const char *issued_name(const struct plan *plan, int id)
{
    const int task = plan_task_index(plan, id);
    const int former = plan_member_index(plan, &plan->former, id);
    return task >= 0     ? plan->tasks[task]->name
           : former >= 0 ? plan->former.items[former]->name
                         : plan_member(plan, id)->name;
}

const char *issued_way_name(const struct plan *plan, const struct booking *booking)
{
    const int task = plan_task_index(plan, booking->task);
    return task >= 0 && booking->way && booking->way <= plan->tasks[task]->way_count
               ? plan->tasks[task]->ways[booking->way - 1].name
               : NULL;
}

/* The id that now goes by the name of a deleted part; or else its own. */
static int heir_of(const struct plan *plan, const struct names *living, int id)
{
    const int former = plan_member_index(plan, &plan->former, id);
    const int heir = former < 0 ? -1 : names_find(living, plan->former.items[former]->name);
    return heir < 0 ? id : heir;
}

struct bookings *issued_rows(const struct plan *plan)
{
    const int count = plan->issued ? plan->issued->count : 0;
    struct names tasks = {0};
    struct names workers = {0};
    for (int t = 0; plan->former.count && t < plan->task_count; t++) {
        names_add(&tasks, plan->tasks[t]->name, plan->tasks[t]->id);
    }
    for (int w = 0; plan->former.count && w < plan->workers.count; w++) {
        names_add(&workers, plan->workers.items[w]->name, plan->workers.items[w]->id);
    }
    bool *has_own = NEW(bool, plan->id_count);
    bool *listed = NEW(bool, plan->id_count);
    for (int i = 0; i < count; i++) {
        has_own[plan->issued->items[i].task] = true;
    }
    struct bookings *rows = bookings_new(count);
    for (int i = 0; i < count; i++) {
        struct booking row = plan->issued->items[i];
        const int heir = heir_of(plan, &tasks, row.task);
        if (listed[heir] || (heir != row.task && has_own[heir])) {
            continue;
        }
        listed[heir] = true;
        row.task = heir;
        row.worker = heir_of(plan, &workers, row.worker);
        for (int h = 0; h < row.helpers.count; h++) {
            row.helpers.ids[h] = heir_of(plan, &workers, row.helpers.ids[h]);
        }
        rows->items[rows->count++] = row;
    }
    free(has_own);
    free(listed);
    names_free(&tasks);
    names_free(&workers);
    return rows;
}
