#include "papers/herrmann/workload.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

/* Finer than the difference between any two averages over at most WORKER_LIMIT times. */
enum { AVERAGE_PRECISION = 1 << 20 };

static struct keyed longest_first(const struct activity *activity, int task)
{
    tick sum = 0;
    for (int o = 0; o < activity->mode_count; o++) {
        sum += activity->modes[o].work;
    }
    return (struct keyed){-(sum / activity->mode_count),
                          -(sum % activity->mode_count * AVERAGE_PRECISION / activity->mode_count),
                          task};
}

struct workload workload_of(const struct problem *problem)
{
    struct workload workload = {.worker_count = problem->worker_count};
    struct keyed *keys = NEW(struct keyed, problem->task_count);
    int share_count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (!activity_is_recorded(activity) && activity->modes[0].worker != NOBODY) {
            keys[workload.level_count++] = longest_first(activity, t);
            share_count += activity->mode_count;
            for (int o = 0; o < activity->mode_count; o++) {
                workload.unit = common_divisor(workload.unit, activity->modes[o].work);
            }
        }
    }
    sort_keyed(keys, workload.level_count);
    workload.unit = MAX(workload.unit, 1);
    workload.tasks = NEW(int, workload.level_count);
    workload.first = NEW(int, workload.level_count + 1);
    workload.shares = NEW(struct share, share_count);
    for (int level = 0; level < workload.level_count; level++) {
        const struct activity *activity = &problem->activities[keys[level].item];
        workload.tasks[level] = keys[level].item;
        workload.first[level + 1] = workload.first[level] + activity->mode_count;
        for (int o = 0; o < activity->mode_count; o++) {
            workload.shares[workload.first[level] + o] = (struct share){
                activity->modes[o].worker, o, activity->modes[o].work / workload.unit};
        }
    }
    free(keys);
    return workload;
}

void workload_free(struct workload *workload)
{
    free(workload->tasks);
    free(workload->first);
    free(workload->shares);
}

struct partial_assignment partial_assignment_new(const struct workload *workload)
{
    return (struct partial_assignment){0, NEW(int, workload->level_count),
                                       NEW(tick, workload->worker_count)};
}

void partial_assignment_free(struct partial_assignment *partial)
{
    free(partial->picks);
    free(partial->loads);
}

void partial_assignment_copy(const struct workload *workload, struct partial_assignment *to,
                             const struct partial_assignment *from)
{
    to->depth = from->depth;
    memcpy(to->picks, from->picks, (size_t)from->depth * sizeof *to->picks);
    memcpy(to->loads, from->loads, (size_t)workload->worker_count * sizeof *to->loads);
}

void partial_assignment_pick(const struct workload *workload, struct partial_assignment *partial,
                             int level, int share)
{
    partial->picks[level] = share;
    partial->loads[workload->shares[share].worker] += workload->shares[share].time;
}

tick partial_assignment_greatest_load(const struct workload *workload,
                                      const struct partial_assignment *partial)
{
    tick greatest = 0;
    for (int w = 0; w < workload->worker_count; w++) {
        greatest = MAX(greatest, partial->loads[w]);
    }
    return greatest;
}

static tick end_of(const struct workload *workload, const tick *loads, int share)
{
    return loads[workload->shares[share].worker] + workload->shares[share].time;
}

int workload_soonest(const struct workload *workload, const tick *loads, int level)
{
    int best = workload->first[level];
    for (int s = best + 1; s < workload->first[level + 1]; s++) {
        best = end_of(workload, loads, s) < end_of(workload, loads, best) ? s : best;
    }
    return best;
}

bool workload_complete(const struct workload *workload, struct partial_assignment *partial,
                       tick ceiling)
{
    int *open = NEW(int, workload->level_count);
    int *picks = partial->picks;
    int count = 0;
    for (int level = partial->depth; level < workload->level_count; level++) {
        open[count++] = level;
        picks[level] = workload_soonest(workload, partial->loads, level);
    }
    while (count) {
        int chosen = 0;
        tick latest = -1;
        for (int i = 0; i < count; i++) {
            const tick end = end_of(workload, partial->loads, picks[open[i]]);
            if (end > latest ||
                (end == latest && workload->tasks[open[i]] < workload->tasks[open[chosen]])) {
                latest = end;
                chosen = i;
            }
        }
        if (latest >= ceiling) {
            break;
        }
        const int worker = workload->shares[picks[open[chosen]]].worker;
        partial->loads[worker] = latest;
        open[chosen] = open[--count];
        for (int i = 0; i < count; i++) {
            if (workload->shares[picks[open[i]]].worker == worker) {
                picks[open[i]] = workload_soonest(workload, partial->loads, open[i]);
            }
        }
    }
    free(open);
    return !count;
}
