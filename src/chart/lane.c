#include "chart/lane.h"

#include "base/sort.h"

#include <stdlib.h>

/* Beyond this a stack is no easier to read, and its last lane takes the rest. */
enum { TIER_LIMIT = 12 };

const struct mode *gantt_mode(const struct problem *problem, const struct slot *slots, int task)
{
    const struct activity *activity = &problem->activities[task];
    const int mode =
        slots[task].mode < 0 ? activity_mode_at(activity, slots[task]) : slots[task].mode;
    return &activity->modes[MAX(mode, 0)];
}

static bool is_unstaffed(const struct slot *slot)
{
    return slot->worker == NOBODY && !slot->team.count;
}

static int compare_tasks(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

bool gantt_lane_has(const struct problem *problem, const struct slot *slots, struct lane lane,
                    int task)
{
    if (slots[task].start == TICK_NEVER) {
        return false;
    }
    if (lane.tasks) {
        return bsearch(&task, lane.tasks, (size_t)lane.task_count, sizeof task, compare_tasks);
    }
    switch (lane.kind) {
    case LANE_RESOURCE:
        /* Not through the modes unless it must: on a large plan they are too many for the cache. */
        if (problem->activities[task].features & (FEATURE_NEEDS | FEATURE_HELPERS)) {
            const struct mode *mode = gantt_mode(problem, slots, task);
            EACH_HOLD (held, mode, &slots[task].team) {
                if (held.resource == lane.index) {
                    return true;
                }
            }
        }
        return slots[task].worker == lane.index;
    case LANE_UNSTAFFED:
        return is_unstaffed(&slots[task]);
    case LANE_GROUP:
        return string_equal(problem->plan->tasks[task]->group,
                            problem->plan->tasks[lane.index]->group);
    case LANE_TASK:
        break;
    }
    return task == lane.index;
}

/* The chart's places in order: the workers, then one for unstaffed tasks, then the things. */
static struct lane lane_at(const struct problem *problem, int place)
{
    return place == problem->worker_count
               ? (struct lane){.kind = LANE_UNSTAFFED}
               : (struct lane){.kind = LANE_RESOURCE,
                               .index = place - (place > problem->worker_count)};
}

/* Each task at each place where others may be at the same time: the place, its start, the task. */
static struct keyed *list_sharers(const struct problem *problem, const struct slot *slots,
                                  int *count)
{
    struct keyed *sharers = NULL;
    *count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        if (slots[t].start == TICK_NEVER) {
            continue;
        }
        if (is_unstaffed(&slots[t])) {
            PUSH(sharers, *count, (struct keyed){problem->worker_count, slots[t].start, t});
        }
        if (problem->activities[t].features & FEATURE_CAPACITY) {
            const struct mode *mode = gantt_mode(problem, slots, t);
            EACH_DEMAND (held, mode) {
                if (problem->resources[held.resource].shared) {
                    PUSH(sharers, *count, (struct keyed){held.resource + 1, slots[t].start, t});
                }
            }
        }
    }
    return sharers;
}

/* Gives each the first tier that is free at its start, in `tie`, and sorts them by that. */
static void stack(struct keyed *sharers, int count, const struct slot *slots)
{
    tick free_from[TIER_LIMIT];
    sort_keyed(sharers, count);
    for (int i = 0, used = 0; i < count; i++) {
        const struct slot *slot = &slots[sharers[i].item];
        int tier = 0;
        used = i && sharers[i].key == sharers[i - 1].key ? used : 0;
        while (tier < used && tier + 1 < TIER_LIMIT && free_from[tier] > slot->start) {
            tier++;
        }
        used = MAX(used, tier + 1);
        free_from[tier] = slot->end;
        sharers[i].tie = tier;
    }
    sort_keyed(sharers, count);
}

/* When nothing of its own is stacked there. */
static bool is_shown(const struct problem *problem, int place)
{
    const int thing = place - problem->worker_count - 1;
    return place < problem->worker_count ||
           (thing >= 0 && !problem->plan->resources.items[thing]->has_stock);
}

struct lane *gantt_resource_lanes(const struct problem *problem, const struct slot *slots,
                                  int *count)
{
    int sharer_count = 0;
    struct keyed *sharers = list_sharers(problem, slots, &sharer_count);
    if (sharers) {
        stack(sharers, sharer_count, slots);
    }
    const int places = problem->resource_count + 1;
    const size_t most = (size_t)places + (size_t)MIN(sharer_count, places * TIER_LIMIT);
    struct lane *lanes =
        memory_zeroed(1, most * sizeof *lanes + (size_t)sharer_count * sizeof(int));
    int *tasks = (int *)(lanes + most);
    *count = 0;
    for (int place = 0, at = 0; place < places; place++) {
        const int first = at;
        for (; at < sharer_count && sharers[at].key == place; at++) {
            if (at == first || sharers[at].tie != sharers[at - 1].tie) {
                lanes[*count] = lane_at(problem, place);
                lanes[*count].tier = (int)sharers[at].tie;
                lanes[(*count)++].tasks = &tasks[at];
            }
            tasks[at] = sharers[at].item;
            lanes[*count - 1].task_count++;
        }
        if (at == first && is_shown(problem, place)) {
            lanes[(*count)++] = lane_at(problem, place);
        }
    }
    free(sharers);
    return lanes;
}

const char *gantt_lane_name(const struct problem *problem, struct lane lane)
{
    switch (lane.kind) {
    case LANE_RESOURCE:
        return lane.tier ? "" : problem_resource_name(problem, lane.index);
    case LANE_UNSTAFFED:
        return lane.tier ? "" : "(no crew)";
    case LANE_GROUP:
        return problem->plan->tasks[lane.index]->group;
    case LANE_TASK:
        break;
    }
    return problem_task_name(problem, lane.index);
}
