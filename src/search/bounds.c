#include "search/bounds.h"

#include "schedule/place.h"

#include <math.h>
#include <stdlib.h>

#define LB2_SUPPORTS FEATURES_CREWS

tick bounds_lb1(const struct problem *problem)
{
    tick bound = problem->task_count ? TICK_ALWAYS : 0;
    for (int t = 0; t < problem->task_count; t++) {
        bound = MAX(bound, problem->activities[t].earliest.end);
    }
    return bound;
}

static tick crew_capacity(const struct problem *problem, tick until)
{
    tick capacity = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        if (!problem->plan->workers.items[w]->out) {
            capacity += calendar_work(problem->worker_calendars[w], problem->now, until);
        }
    }
    return capacity;
}

double bounds_lb2(const struct problem *problem)
{
    tick total = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        tick least = TICK_NEVER;
        for (int m = 0;
             activity->features & (FEATURE_NO_WORKER | FEATURE_HELPERS) && m < activity->mode_count;
             m++) {
            const struct mode *mode = &activity->modes[m];
            least = MIN(least, mode->work * ((mode->worker != NOBODY) + mode->way->helper_count));
        }
        total += activity_is_recorded(activity) ? 0
                 : least == TICK_NEVER          ? activity->least_work
                                                : least;
    }
    if (!total || !problem_is_within(problem, LB2_SUPPORTS)) {
        return (double)MIN(0, bounds_lb1(problem));
    }
    tick short_of = problem->now;
    tick enough = problem->now + 1;
    while (crew_capacity(problem, enough) < total) {
        enough += enough - problem->now;
    }
    while (enough - short_of > 1) {
        const tick middle = short_of + (enough - short_of) / 2;
        *(crew_capacity(problem, middle) < total ? &short_of : &enough) = middle;
    }
    const tick done = crew_capacity(problem, short_of);
    return (double)short_of +
           (double)(total - done) / (double)(crew_capacity(problem, enough) - done);
}

tick bounds_quick(const struct problem *problem)
{
    const tick bound = MAX(bounds_lb1(problem), (tick)ceil(bounds_lb2(problem)));
    return divide_up(bound, problem->grain) * problem->grain;
}

tick bounds_lb3(const struct problem *problem, const int *modes)
{
    struct slot *slots = NEW(struct slot, problem->task_count);
    tick bound = problem->task_count ? TICK_ALWAYS : 0;
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        const struct span span = activity->fixity == FIXITY_FREE
                                     ? place_earliest(activity, &activity->modes[modes[task]],
                                                      place_ready(problem, slots, task))
                                     : activity->earliest;
        slots[task] = slot_at(activity, modes[task], span);
        bound = MAX(bound, span.end);
    }
    free(slots);
    return bound;
}
