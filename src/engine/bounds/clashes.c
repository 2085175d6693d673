/*
 * The one-machine bound (Carlier 1982) on a task's nearest relatives. Of those that hold a resource
 * in every mode, each can end no sooner than the work of all that start no sooner than it allows.
 * Any subset gives a true bound, so only a few links are followed.
 */
#include "engine/bounds/clashes.h"

#include "base/sort.h"

enum { RELATIVE_LIMIT = 16 };

struct relatives {
    int tasks[RELATIVE_LIMIT];
    int count;
};

static void add_linked(const struct problem *problem, struct relatives *relatives, int task,
                       bool before)
{
    const struct activity *activity = &problem->activities[task];
    const struct arc *arcs = before ? activity->predecessors : activity->successors;
    const int count = before ? activity->predecessor_count : activity->successor_count;
    for (int i = 0; i < count && relatives->count < RELATIVE_LIMIT; i++) {
        bool is_new = arcs[i].from_finish && !arc_is_loose(&arcs[i]) &&
                      !activity_is_recorded(&problem->activities[arcs[i].task]);
        for (int known = 0; known < relatives->count; known++) {
            is_new &= relatives->tasks[known] != arcs[i].task;
        }
        relatives->tasks[relatives->count] = arcs[i].task;
        relatives->count += is_new;
    }
}

/* In units times ticks. */
static tick least_use(const struct activity *activity, int resource)
{
    tick least = TICK_NEVER;
    for (int m = 0; least && m < activity->mode_count; m++) {
        tick use = 0;
        EACH_DEMAND (demand, &activity->modes[m]) {
            use += demand.resource == resource ? demand.amount * activity->modes[m].work : 0;
        }
        least = MIN(least, use);
    }
    return least;
}

/* Going backward, times and counts are negated. Only a first user of the resource gives a bound. */
static tick bound_on(const struct problem *problem, const struct span *times,
                     const struct relatives *relatives, int first, int resource, bool before)
{
    const struct resource_rules *rules = &problem->resources[resource];
    struct keyed users[RELATIVE_LIMIT];
    int count = 0;
    for (int i = 0; i < relatives->count; i++) {
        const int task = relatives->tasks[i];
        const tick use = least_use(&problem->activities[task], resource);
        if (use && i < first) {
            return TICK_ALWAYS;
        }
        if (use && (before || times[task].end != TICK_NEVER)) {
            users[count++] =
                (struct keyed){before ? calendar_count(rules->calendar, times[task].start)
                                      : -calendar_count(rules->calendar, times[task].end),
                               use, task};
        }
    }
    if (count < 2) {
        return TICK_ALWAYS;
    }
    sort_keyed(users, count);
    tick reached = TICK_ALWAYS;
    for (tick work = 0; count-- > 0;) {
        work += users[count].tie;
        reached = MAX(reached, users[count].key + divide_up(work, rules->capacity));
    }
    return before ? calendar_reach(rules->calendar, reached)
                  : -calendar_instant(rules->calendar, -reached);
}

static tick bound_of(const struct problem *problem, const struct span *times, int task, bool before)
{
    struct relatives relatives = {.count = 0};
    tick bound = TICK_ALWAYS;
    add_linked(problem, &relatives, task, before);
    /* With one link, its other end has the bound already. */
    for (int i = 0; relatives.count > 1 && i < relatives.count; i++) {
        add_linked(problem, &relatives, relatives.tasks[i], before);
    }
    for (int i = 0; i + 1 < relatives.count; i++) {
        EACH_DEMAND (demand, problem->activities[relatives.tasks[i]].modes) {
            const tick found = bound_on(problem, times, &relatives, i, demand.resource, before);
            bound = MAX(bound, found);
        }
    }
    return bound;
}

tick clashes_least_start(const struct problem *problem, const struct span *times, int task)
{
    return bound_of(problem, times, task, true);
}

tick clashes_greatest_end(const struct problem *problem, const struct span *times, int task)
{
    return -bound_of(problem, times, task, false);
}
