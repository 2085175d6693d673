#include "schedule/problem.h"

#include <stdlib.h>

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

int activity_mode_of(const struct activity *activity, int worker)
{
    int low = 0;
    for (int left = activity->mode_count; left > 1; left -= left / 2) {
        low += activity->modes[low + left / 2].worker <= worker ? left / 2 : 0;
    }
    return activity->modes[low].worker == worker ? low : -1;
}

int activity_mode_at(const struct activity *activity, struct slot slot)
{
    const int mode = activity_mode_of(activity, slot.worker);
    const bool has_twin = mode > 0 && activity->modes[mode - 1].worker == slot.worker;
    return mode - (has_twin && slot.start < activity->variation->from);
}

int modes_shared_resource(const struct mode *a, const struct mode *b)
{
    EACH_DEMAND (ours, a) {
        EACH_DEMAND (theirs, b) {
            if (ours.resource == theirs.resource) {
                return ours.resource;
            }
        }
    }
    return NOBODY;
}
