/*
 * Two interchangeable people who are both free at midnight can swap all their later work. Going
 * through the days in order, each day's work is so given to those who worked most recently, which
 * never adds a day or a visit, and leaves the highest numbers of a trade unneeded.
 */
#include "engine/general/continuity.h"

#include "schedule/attendance.h"
#include "schedule/schedule.h"

#include <stdlib.h>

struct renaming {
    const struct problem *problem;
    struct roster roster;
    int *names;        /* who now does the work of each worker of the given schedule */
    tick *last_end;    /* by new name */
    tick *bound_until; /* by tasks that share a lead, or by recorded work that is not yet past */
};

static bool is_free(const struct renaming *renaming, int worker, tick day)
{
    return renaming->bound_until[worker] < day * DAY &&
           renaming->last_end[renaming->names[worker]] <= day * DAY;
}

static bool is_preferred(const struct renaming *renaming, int name, int other)
{
    const tick ours = divide_down(renaming->last_end[name] - 1, DAY);
    const tick theirs = divide_down(renaming->last_end[other] - 1, DAY);
    return ours != theirs ? ours > theirs : name < other;
}

static void choose_name(struct renaming *renaming, int worker, tick day)
{
    const struct problem *problem = renaming->problem;
    const tick column = day - renaming->roster.first_day;
    int *names = renaming->names;
    if (!is_free(renaming, worker, day) || column < 0 || column >= renaming->roster.day_count) {
        return;
    }
    int best = worker;
    for (int w = 0; w < problem->worker_count; w++) {
        if (problem->resources[w].alike == problem->resources[worker].alike &&
            is_free(renaming, w, day) && !roster_row(&renaming->roster, w)[column].worked &&
            is_preferred(renaming, names[w], names[best])) {
            best = w;
        }
    }
    const int name = names[best];
    names[best] = names[worker];
    names[worker] = name;
}

static void rename_people(struct renaming *renaming, int task, struct slot *slot)
{
    const struct activity *activity = &renaming->problem->activities[task];
    struct team *team = &slot->team;
    if (slot->worker != NOBODY) {
        slot->worker = renaming->names[slot->worker];
        renaming->last_end[slot->worker] = MAX(renaming->last_end[slot->worker], slot->end);
        for (int turns = 0;
             turns < activity->mode_count && activity->modes[slot->mode].worker != slot->worker;
             turns++) {
            slot->mode = activity->modes[slot->mode].next_alike;
        }
    }
    for (int i = 0; i < team->count; i++) {
        const int name = renaming->names[team->members[i]];
        int at = i;
        renaming->last_end[name] = MAX(renaming->last_end[name], slot->end);
        for (; at && team->members[at - 1] > name; at--) {
            team->members[at] = team->members[at - 1];
        }
        team->members[at] = (int16_t)name;
    }
}

void continuity_restore(const struct problem *problem, struct slot *slots)
{
    struct renaming renaming = {.problem = problem,
                                .names = NEW(int, problem->worker_count),
                                .last_end = NEW(tick, problem->worker_count),
                                .bound_until = NEW(tick, problem->worker_count)};
    tick *last_starts = NEW(tick, problem->lead_group_count);
    roster_fill(&renaming.roster, problem, slots);
    for (int w = 0; w < problem->worker_count; w++) {
        renaming.names[w] = w;
        renaming.last_end[w] = renaming.bound_until[w] = TICK_ALWAYS;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (activity->lead_group >= 0) {
            last_starts[activity->lead_group] =
                MAX(last_starts[activity->lead_group], slots[t].start);
        }
        EACH_HOLD (held, &activity->modes[slots[t].mode], &slots[t].team) {
            if (held.resource < problem->worker_count && activity_is_recorded(activity) &&
                slots[t].end >= problem->now) {
                renaming.bound_until[held.resource] = TICK_NEVER;
            }
        }
    }
    int *order = schedule_by_start(problem, slots);
    for (int i = 0; i < problem->task_count; i++) {
        struct slot *slot = &slots[order[i]];
        const bool is_open =
            !activity_is_recorded(&problem->activities[order[i]]) && slot->start >= problem->now;
        if (is_open && slot->worker != NOBODY) {
            choose_name(&renaming, slot->worker, date_day_of(slot->start));
        }
        for (int h = 0; is_open && h < slot->team.count; h++) {
            choose_name(&renaming, slot->team.members[h], date_day_of(slot->start));
        }
        const int group = problem->activities[order[i]].lead_group;
        if (group >= 0 && slot->worker != NOBODY) {
            renaming.bound_until[slot->worker] =
                MAX(renaming.bound_until[slot->worker], last_starts[group]);
        }
        rename_people(&renaming, order[i], slot);
    }
    free(order);
    roster_free(&renaming.roster);
    free(renaming.names);
    free(renaming.last_end);
    free(renaming.bound_until);
    free(last_starts);
}
