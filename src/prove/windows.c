#include "prove/windows.h"

#include "schedule/place.h"

#include <stdlib.h>

static bool fits(const struct job *job, const struct option *option, struct span limit)
{
    const struct span span = place_alone(job, option, job->earliest);
    return span.start != TICK_NEVER && span.start <= limit.start && span.end <= limit.end;
}

static struct span latest_within(const struct job *job, struct span limit)
{
    struct span latest = {TICK_ALWAYS, TICK_ALWAYS};
    if (job->fixity == FIXITY_FREE && MIN(limit.start, limit.end) == TICK_NEVER) {
        return limit;
    }
    for (int o = 0; o < job->option_count; o++) {
        const struct option *option = &job->options[o];
        if (fits(job, option, limit)) {
            const struct span span = job->fixity == FIXITY_FREE ? place_latest(job, option, limit)
                                                                : slot_span(place_fixed(job, o));
            latest = (struct span){MAX(latest.start, span.start), MAX(latest.end, span.end)};
        }
    }
    return latest;
}

struct windows windows_find(const struct problem *problem, struct claim claim)
{
    struct windows windows = {problem, claim, NEW(struct span, problem->task_count), true};
    tick spare = claim.late;
    for (int t = 0; t < problem->task_count; t++) {
        spare -= MAX(0, problem->jobs[t].earliest.end - problem->jobs[t].due);
    }
    for (int i = problem->task_count - 1; windows.possible && i >= 0; i--) {
        const int task = problem->order[i];
        const struct job *job = &problem->jobs[task];
        struct span limit = {TICK_NEVER, claim.finish};
        if (claim.late != TICK_NEVER && job->due != TICK_NEVER) {
            limit.end = MIN(limit.end, MAX(job->due, job->earliest.end) + spare);
        }
        /* Put off for long enough, it may no longer fit any stretch, so it cannot simply go last.
         */
        if (job->variation && job->pause != PAUSE_ANY && problem->base.dated) {
            limit.end = MIN(limit.end, DATED_LIMIT);
        }
        for (int s = 0; s < job->successor_count; s++) {
            const struct span later = windows.latest[job->successors[s].task];
            if (later.end != TICK_NEVER) {
                place_precede(problem, &job->successors[s], later, &limit);
            }
        }
        windows.latest[task] = latest_within(job, limit);
        windows.possible = windows.latest[task].end != TICK_ALWAYS;
    }
    return windows;
}

void windows_free(struct windows *windows)
{
    free(windows->latest);
}

bool windows_allow(const struct windows *windows, int task, int option)
{
    const struct job *job = &windows->problem->jobs[task];
    return fits(job, &job->options[option], windows->latest[task]);
}
