#include "qlinear/offers.h"

#include <math.h>

/* The items with the least keys so far, in order. Of equal ones the first stays. */
struct shortlist {
    int count, room;
    double keys[TASKS_OFFERED];
    int items[TASKS_OFFERED];
};

static void shortlist_add(struct shortlist *list, double key, int item)
{
    const bool is_full = list->count == list->room;
    if (is_full && key >= list->keys[list->room - 1]) {
        return;
    }
    int at = is_full ? list->room - 1 : list->count++;
    for (; at && list->keys[at - 1] > key; at--) {
        list->keys[at] = list->keys[at - 1];
        list->items[at] = list->items[at - 1];
    }
    list->keys[at] = key;
    list->items[at] = item;
}

static void find_urgent(const struct eligible_set *eligible, const struct forecast *forecast,
                        struct shortlist *urgent)
{
    *urgent = (struct shortlist){.room = TASKS_OFFERED};
    for (int place = 0; place < eligible->count; place++) {
        const int task = eligible->tasks[place];
        if (eligible->problem->activities[task].fixity != FIXITY_FREE) {
            urgent->count = 1;
            urgent->items[0] = place;
            return;
        }
        shortlist_add(urgent, -forecast->tail[task] - forecast->least[task], place);
    }
}

static int list_modes(const struct rollout *rollout, const struct forecast *forecast, int place,
                      struct q_action *actions)
{
    const int task = rollout->eligible.tasks[place];
    const struct activity *activity = &rollout->problem->activities[task];
    const struct span ready = partial_ready(rollout->partial, task);
    const bool may_refuse = (activity->features & (FEATURE_STOCK | FEATURE_SAME_AS)) != 0;
    struct shortlist best;
    best.count = 0;
    best.room = MODES_OFFERED;
    for (int m = 0; activity->fixity == FIXITY_FREE && m < activity->mode_count; m++) {
        const tick work = activity->modes[m].work;
        const bool is_full = best.count == best.room;
        if ((is_full && (double)(ready.start + 2 * work) >= best.keys[best.room - 1]) ||
            (may_refuse && !partial_allows(rollout->partial, task, m))) {
            continue;
        }
        const struct slot slot = partial_fit(rollout->partial, task, m, ready, FILL_APPEND);
        const double key = (double)(slot.end + work);
        if (!is_full || key < best.keys[best.room - 1]) {
            const int at = is_full ? best.items[best.room - 1] : best.count;
            shortlist_add(&best, key, at);
            actions[at].slot = slot;
        }
    }
    if (!best.count) {
        actions[best.count++].slot = partial_best_fit(rollout->partial, task, ready, FILL_APPEND);
    }
    double ends[2] = {INFINITY, INFINITY};
    for (struct q_action *action = actions; action < actions + best.count; action++) {
        action->start = forecast_time(forecast, action->slot.start);
        action->end = forecast_time(forecast, action->slot.end);
        ends[1] = MIN(ends[1], MAX(ends[0], action->end));
        ends[0] = MIN(ends[0], action->end);
    }
    for (struct q_action *action = actions; action < actions + best.count; action++) {
        action->task = task;
        action->place = place;
        action->best_end = ends[0];
        action->second_end = ends[1];
    }
    return best.count;
}

int offers_list(const struct rollout *rollout, const struct forecast *forecast,
                struct q_action *actions)
{
    struct shortlist urgent;
    int count = 0;
    find_urgent(&rollout->eligible, forecast, &urgent);
    for (int i = 0; i < urgent.count; i++) {
        count += list_modes(rollout, forecast, urgent.items[i], actions + count);
    }
    return count;
}
