#include "schedule/pins.h"

#include "base/sort.h"
#include "plan/validate.h"
#include "schedule/place.h"

#include <stdlib.h>

enum { COMPARISON_BUDGET = 20000000, NAMES_SHOWN = 8 };

bool pins_allow(const struct problem *problem, int task, struct span ready, const struct arc *arc,
                struct error *error)
{
    const struct job *job = &problem->jobs[task];
    for (int o = 0; o < job->option_count; o++) {
        if (place_alone(job, &job->options[o], ready).start != TICK_NEVER) {
            return true;
        }
    }
    const struct task *pinned = problem->plan->tasks[task];
    return fail_task(error, pinned,
                     "'%s' is pinned to %s, but it waits for '%s', so it cannot %s before %s; move "
                     "the pin or loosen the link",
                     pinned->name, moment_label(pinned->pin_start).text,
                     problem_task_name(problem, arc->task), arc->to_finish ? "end" : "start",
                     tick_label(arc->to_finish ? ready.end : ready.start, &problem->base).text);
}

/* Fixed tasks whose times overlap, directly or through others, in order of start. */
struct cluster {
    struct problem *problem;
    const struct keyed *tasks; /* key and tie: the earliest start and latest end of any option */
    struct slot *slots;
    int count;
    long comparisons;
};

static int shared_holder(const struct cluster *cluster, int a, int b)
{
    const struct job *first = &cluster->problem->jobs[cluster->tasks[a].item];
    const struct job *second = &cluster->problem->jobs[cluster->tasks[b].item];
    const struct slot *slots = cluster->slots;
    if (slots[a].start >= slots[b].end || slots[b].start >= slots[a].end ||
        !slot_holds(first, slots[a]) || !slot_holds(second, slots[b])) {
        return NOBODY;
    }
    EACH_HOLDER (ours, first, &first->options[slots[a].option]) {
        EACH_HOLDER (theirs, second, &second->options[slots[b].option]) {
            if (ours == theirs) {
                return ours;
            }
        }
    }
    return NOBODY;
}

/* The first earlier task that this one clashes with, or -1. */
static int find_clash(struct cluster *cluster, int at)
{
    for (int other = 0; other < at; other++) {
        if (cluster->tasks[other].tie <= cluster->slots[at].start) {
            continue;
        }
        cluster->comparisons++;
        if (shared_holder(cluster, other, at) != NOBODY) {
            return other;
        }
    }
    return -1;
}

/* Says what stands in the way of each of the task's options. */
static void describe_clash(struct cluster *cluster, int at, struct error *error)
{
    const struct problem *problem = cluster->problem;
    const int task = cluster->tasks[at].item;
    const struct job *job = &problem->jobs[task];
    const int shown = MIN(job->option_count, NAMES_SHOWN);
    struct text rivals = {0};
    for (int o = 0; o < shown; o++) {
        cluster->slots[at] = place_fixed(job, o);
        const int other = find_clash(cluster, at);
        const int rival = cluster->tasks[other].item;
        text_separate(&rivals, o == shown - 1 ? " and " : ", ");
        text_addf(&rivals, "'%s' (%s) holds %s until %s", problem_task_name(problem, rival),
                  job_is_recorded(&problem->jobs[rival]) ? "started" : "pinned",
                  problem_holder_name(problem, shared_holder(cluster, other, at)),
                  tick_label(cluster->slots[other].end, &problem->base).text);
    }
    fail_task(error, problem->plan->tasks[task], "'%s' is %s %s, but %s; %s",
              problem_task_name(problem, task), job_is_recorded(job) ? "started at" : "pinned to",
              tick_label(cluster->tasks[at].key, &problem->base).text, text_string(&rivals),
              job_is_recorded(job) ? "nobody does two things at once" : "move one of them");
    text_free(&rivals);
}

/* More tasks at one instant than workers for them: a proof that backtracking is slow to find. */
static bool is_overcrowded(const struct cluster *cluster, int at)
{
    const struct problem *problem = cluster->problem;
    const tick instant = cluster->tasks[at].key;
    bool *able = NEW(bool, problem->worker_count);
    int spare = 0;
    for (int i = 0; i < cluster->count; i++) {
        const struct job *job = &problem->jobs[cluster->tasks[i].item];
        bool certain = job->options[0].worker != NOBODY;
        for (int o = 0; certain && o < job->option_count; o++) {
            const struct slot slot = place_fixed(job, o);
            certain = slot.start <= instant && instant < slot.end;
        }
        for (int o = 0; certain && o < job->option_count; o++) {
            spare += !able[job->options[o].worker];
            able[job->options[o].worker] = true;
        }
        spare -= certain;
    }
    free(able);
    return spare < 0;
}

static bool choose_in_cluster(struct cluster *cluster, struct error *error)
{
    struct job *jobs = cluster->problem->jobs;
    int deepest = -1;
    int at = 0;
    jobs[cluster->tasks[0].item].pin_option = -1;
    while (at >= 0 && at < cluster->count) {
        struct job *job = &jobs[cluster->tasks[at].item];
        if (++job->pin_option < job->option_count) {
            cluster->slots[at] = place_fixed(job, job->pin_option);
            if (find_clash(cluster, at) < 0 && ++at < cluster->count) {
                jobs[cluster->tasks[at].item].pin_option = -1;
            }
            continue;
        }
        if (at > deepest) {
            deepest = at;
            describe_clash(cluster, at, error);
            if (is_overcrowded(cluster, at)) {
                return false;
            }
        }
        if (cluster->comparisons > COMPARISON_BUDGET) {
            fail_within(error, "no way to staff the pinned tasks was found, though one may exist; "
                               "pin their workers too. In one attempt ");
            error->unproven = true;
            return false;
        }
        at--;
    }
    return at >= 0;
}

bool pins_choose_options(struct problem *problem, struct error *error)
{
    struct keyed *tasks = NEW(struct keyed, problem->fixed_count);
    int count = 0;
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct job *job = &problem->jobs[problem->fixed[i]];
        struct keyed task = {TICK_NEVER, TICK_ALWAYS, problem->fixed[i]};
        for (int o = 0; o < job->option_count; o++) {
            const struct slot slot = place_fixed(job, o);
            task.key = MIN(task.key, slot.start);
            task.tie = MAX(task.tie, slot.end);
        }
        if (job->fixity != FIXITY_DONE) {
            tasks[count++] = task;
        }
    }
    sort_keyed(tasks, count);
    struct slot *slots = NEW(struct slot, count);
    bool possible = true;
    for (int first = 0, last = 0; possible && first < count; first = last) {
        tick end = tasks[first].tie;
        for (last = first + 1; last < count && tasks[last].key < end; last++) {
            end = MAX(end, tasks[last].tie);
        }
        struct cluster cluster = {problem, tasks + first, slots, last - first, 0};
        possible = choose_in_cluster(&cluster, error);
    }
    free(slots);
    free(tasks);
    return possible;
}
