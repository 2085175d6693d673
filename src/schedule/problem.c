#include "schedule/problem.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct problem *problem_share(struct problem *problem)
{
    atomic_fetch_add(&problem->references, 1);
    return problem;
}

void problem_release(struct problem *problem)
{
    if (problem && atomic_fetch_sub(&problem->references, 1) == 1) {
        calendar_cache_free(problem->calendars);
        plan_free(problem->plan);
        arena_free(&problem->arena);
        free(problem);
    }
}

const char *problem_task_name(const struct problem *problem, int task)
{
    return problem->plan->tasks[task]->name;
}

const char *problem_resource_name(const struct problem *problem, int resource)
{
    if (resource >= problem->worker_count) {
        return problem->plan->resources.items[resource - problem->worker_count]->name;
    }
    return resource == NOBODY ? NULL : problem->plan->workers.items[resource]->name;
}

tick problem_natural_step(const struct problem *problem)
{
    tick step = problem->site->grain;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int o = 0; o < activity->mode_count; o++) {
            step = common_divisor(common_divisor(step, activity->modes[o].work),
                                  activity->modes[o].calendar->grain);
        }
    }
    return MAX(step, problem->grain);
}

int activity_mode_of(const struct activity *activity, int way, int worker)
{
    const struct mode *modes = activity->modes;
    int low = 0;
    for (int left = activity->mode_count; left > 1; left -= left / 2) {
        const struct mode *middle = &modes[low + left / 2];
        const bool reached =
            middle->way->number != way ? middle->way->number < way : middle->worker <= worker;
        low += reached ? left / 2 : 0;
    }
    return modes[low].worker == worker && modes[low].way->number == way ? low : -1;
}

int activity_mode_at(const struct activity *activity, struct slot slot)
{
    const int mode = activity_mode_of(activity, slot.way, slot.worker);
    const bool has_twin =
        mode > 0 && activity->modes[mode - 1].no_wait && !activity->modes[mode].no_wait;
    return mode - (has_twin && slot.start < activity->variation->from);
}

int activity_mode_led_by(const struct activity *activity, int mode, int worker)
{
    const struct mode *given = &activity->modes[mode];
    int found =
        given->worker == worker ? mode : activity_mode_of(activity, given->way->number, worker);
    for (int way = 1; found < 0 && way <= activity->modes[activity->mode_count - 1].way->number;
         way++) {
        found = activity_mode_of(activity, way, worker);
    }
    return found;
}

struct mode mode_with_team(const struct problem *problem, const struct mode *mode,
                           const struct team *team)
{
    struct mode joined = *mode;
    for (int i = 0; mode->team_matters && i < team->count; i++) {
        const bool is_first = joined.calendar == problem->anyone;
        joined.calendar =
            is_first ? problem->worker_calendars[team->members[i]]
                     : calendar_cache_join(problem->calendars, joined.calendar, team->members[i]);
    }
    return joined;
}

bool teams_equal(const struct team *a, const struct team *b)
{
    return a->count == b->count &&
           memcmp(a->members, b->members, (size_t)a->count * sizeof *a->members) == 0;
}

void team_add(struct team *team, int worker)
{
    assert(team->count < HELPER_LIMIT);
    int at = team->count++;
    for (; at && team->members[at - 1] > worker; at--) {
        team->members[at] = team->members[at - 1];
    }
    team->members[at] = (int16_t)worker;
}

bool activity_end_is_pushed(const struct activity *activity)
{
    bool pushed = false;
    for (int i = 0; i < activity->predecessor_count; i++) {
        pushed |= activity->predecessors[i].to_finish;
    }
    for (int i = 0; i < activity->successor_count; i++) {
        pushed |=
            activity->successors[i].within != TICK_NEVER && activity->successors[i].from_finish;
    }
    pushed |= activity->features & FEATURE_CLOSES && activity->features & FEATURE_CAPACITY;
    return pushed;
}
