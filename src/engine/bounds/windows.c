/*
 * The backward pass of the critical path method (Kelley and Walker 1959), through the calendars
 * and with unlimited workers. No schedule within the decision bound has a task outside its window.
 */
#include "engine/bounds/windows.h"

#include "schedule/place.h"

#include <stdlib.h>

static bool fits(const struct activity *activity, const struct mode *mode, struct span limit)
{
    const struct span span = place_alone(activity, mode, activity->earliest);
    return span.start != TICK_NEVER && span.start <= limit.start && span.end <= limit.end;
}

static struct span latest_within(const struct activity *activity, struct span limit)
{
    struct span latest = {TICK_ALWAYS, TICK_ALWAYS};
    if (activity->fixity == FIXITY_FREE && MIN(limit.start, limit.end) == TICK_NEVER) {
        return limit;
    }
    for (int o = 0; o < activity->mode_count; o++) {
        const struct mode *mode = &activity->modes[o];
        if (fits(activity, mode, limit)) {
            const struct span span = activity->fixity == FIXITY_FREE
                                         ? place_latest(activity, mode, limit)
                                         : slot_span(place_fixed(activity, o));
            latest = (struct span){MAX(latest.start, span.start), MAX(latest.end, span.end)};
        }
    }
    return latest;
}

struct windows windows_find(const struct problem *problem, struct decision_bound decision)
{
    struct windows windows = {problem, decision, NEW(struct span, problem->task_count), true};
    tick spare = decision.late;
    for (int t = 0; t < problem->task_count; t++) {
        spare -= MAX(0, problem->activities[t].earliest.end - problem->activities[t].due);
    }
    for (int i = problem->task_count - 1; windows.possible && i >= 0; i--) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        struct span limit = {TICK_NEVER, decision.finish};
        if (decision.late != TICK_NEVER && activity->due != TICK_NEVER) {
            limit.end = MIN(limit.end, MAX(activity->due, activity->earliest.end) + spare);
        }
        /* Put off for long enough, it may no longer fit any stretch, so it cannot simply go last.
         */
        if (activity->variation && activity->pause != PAUSE_ANY && problem->base.dated) {
            limit.end = MIN(limit.end, DATED_LIMIT);
        }
        for (int s = 0; s < activity->successor_count; s++) {
            const struct span later = windows.latest[activity->successors[s].task];
            if (later.end != TICK_NEVER) {
                place_precede(problem, &activity->successors[s], later, &limit);
            }
        }
        windows.latest[task] = latest_within(activity, limit);
        windows.possible = windows.latest[task].end != TICK_ALWAYS;
    }
    return windows;
}

void windows_free(struct windows *windows)
{
    free(windows->latest);
}

bool windows_allow(const struct windows *windows, int task, int mode)
{
    const struct activity *activity = &windows->problem->activities[task];
    return fits(activity, &activity->modes[mode], windows->latest[task]);
}
