/*
 * Where to aim the packing. Over the whole plan, a trade seems to have all the time from the first
 * thing that any of it could do. For each set of leads, this finds the period that is fullest with
 * the work that only they can do. It proves nothing itself.
 */
#include "engine/bounds/bottleneck.h"

#include "base/random.h"
#include "base/sort.h"

#include <stdlib.h>

/* So many sets of leads are looked at, the busiest first, and so many starts for each. */
enum { SET_LIMIT = 24, STARTS_TRIED = 24 };

static int64_t sign_leads(const struct activity *activity)
{
    uint64_t signature = 0;
    for (int m = 0; m < activity->mode_count && activity->modes[m].way == activity->modes->way;
         m++) {
        signature ^= random_next(&(struct random){(uint64_t)activity->modes[m].worker});
    }
    return (int64_t)(signature >> 1);
}

void bottleneck_weights(const struct problem *problem, const struct bottleneck *bottleneck,
                        double *weights)
{
    const struct activity *activity = &problem->activities[bottleneck->task];
    for (int w = 0; w < problem->worker_count; w++) {
        weights[w] = 1e-3;
    }
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        if (mode->worker != NOBODY && mode->way == activity->modes->way) {
            weights[mode->worker] = (double)activity->least_work / (double)MAX(mode->work, 1);
        }
    }
}

/* `tasks` have the same leads, and are in order of their latest ends. */
static struct bottleneck fullest_period(const struct windows *windows, const struct keyed *tasks,
                                        int count, double speed)
{
    const struct problem *problem = windows->problem;
    struct bottleneck best = {.task = tasks->item};
    for (int first = 0; first < count; first += 1 + count / STARTS_TRIED) {
        const tick from = windows->earliest[tasks[first].item].start;
        tick work = 0;
        for (int i = 0; i < count; i++) {
            if (windows->earliest[tasks[i].item].start >= from) {
                work += problem->activities[tasks[i].item].least_work;
                const double fullness =
                    (double)work / speed /
                    (double)(1 + calendar_work(problem->anyone, from, tasks[i].tie));
                best = fullness > best.fullness
                           ? (struct bottleneck){tasks[first].item, tasks[i].item, tasks->item,
                                                 fullness}
                           : best;
            }
        }
    }
    return best;
}

static double speed_of_leads(const struct activity *activity)
{
    double speed = 0;
    for (int m = 0; m < activity->mode_count && activity->modes[m].way == activity->modes->way;
         m++) {
        speed += (double)activity->least_work / (double)MAX(activity->modes[m].work, 1);
    }
    return speed;
}

int bottlenecks_find(const struct windows *windows, struct bottleneck found[BOTTLENECK_LIMIT])
{
    const struct problem *problem = windows->problem;
    struct keyed *tasks = NEW(struct keyed, problem->task_count);
    struct keyed *sets = NEW(struct keyed, problem->task_count);
    int count = 0;
    int set_count = 0;
    for (int t = 0; windows->possible && t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (activity->least_work && activity->modes->worker != NOBODY &&
            !activity_is_recorded(activity)) {
            tasks[count++] = (struct keyed){sign_leads(activity), windows->latest[t].end, t};
        }
    }
    sort_keyed(tasks, count);
    for (int first = 0, last = 0; first < count; first = last) {
        tick work = 0;
        for (; last < count && tasks[last].key == tasks[first].key; last++) {
            work += problem->activities[tasks[last].item].least_work;
        }
        sets[set_count] = (struct keyed){
            -(tick)((double)work / speed_of_leads(&problem->activities[tasks[first].item])),
            last - first, first};
        set_count += last - first > 1;
    }
    sort_keyed(sets, set_count);
    int kept = 0;
    for (int s = 0; s < MIN(set_count, SET_LIMIT); s++) {
        const struct keyed *own = &tasks[sets[s].item];
        const struct bottleneck period = fullest_period(
            windows, own, (int)sets[s].tie, speed_of_leads(&problem->activities[own->item]));
        if (kept < BOTTLENECK_LIMIT || period.fullness > found[kept - 1].fullness) {
            int at = kept < BOTTLENECK_LIMIT ? kept++ : kept - 1;
            for (; at && found[at - 1].fullness < period.fullness; at--) {
                found[at] = found[at - 1];
            }
            found[at] = period;
        }
    }
    free(tasks);
    free(sets);
    return kept;
}
