#include "study/concerns.h"

#include "plan/chance.h"
#include "study/gang.h"

#include <stdlib.h>

bool concerns_holder(const struct outcome *outcome, int task, int holder)
{
    const struct activity *activity = &outcome->problem->activities[task];
    EACH_HOLD (held, &activity->modes[outcome->slots[task].mode], &outcome->slots[task].team) {
        if (held.resource == holder) {
            return true;
        }
    }
    return holder == WHOLE_CREW;
}

bool concerns_resource(const struct outcome *outcome, int resource, int worker)
{
    for (int t = 0; t < outcome->problem->task_count; t++) {
        if (concerns_holder(outcome, t, worker) && concerns_holder(outcome, t, resource)) {
            return true;
        }
    }
    return false;
}

/* Clock time, or work that is not expected: it only hands its links on. */
static bool is_passed_through(const struct problem *problem, int task)
{
    return gang_is_elapsed(problem, task) ||
           !task_is_assumed(problem->plan, problem->plan->tasks[task]);
}

bool concerns_is_appointment(const struct outcome *outcome, int task)
{
    return outcome->slots[task].worker == NOBODY && !is_passed_through(outcome->problem, task);
}

static void mark_people(const struct outcome *outcome, int task, bool *workers)
{
    const struct slot *slot = &outcome->slots[task];
    EACH_HOLD (held, &outcome->problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < outcome->problem->worker_count) {
            workers[held.resource] = true;
        }
    }
}

static void mark_neighbours(const struct outcome *outcome, int task, bool later, bool *workers)
{
    const struct problem *problem = outcome->problem;
    bool *seen = NEW(bool, problem->task_count);
    int *queue = NULL;
    int queued = 0;
    PUSH(queue, queued, task);
    for (int at = 0; at < queued; at++) {
        const struct activity *activity = &problem->activities[queue[at]];
        const struct arc *arcs = later ? activity->successors : activity->predecessors;
        const int count = later ? activity->successor_count : activity->predecessor_count;
        for (int i = 0; i < count; i++) {
            const int other = arcs[i].task;
            if (!is_passed_through(problem, other)) {
                mark_people(outcome, other, workers);
            } else if (!seen[other]) {
                seen[other] = true;
                PUSH(queue, queued, other);
            }
        }
    }
    free(queue);
    free(seen);
}

bool *concerns_workers(const struct outcome *outcome, int task)
{
    bool *workers = NEW(bool, outcome->problem->worker_count);
    mark_people(outcome, task, workers);
    mark_neighbours(outcome, task, false, workers);
    mark_neighbours(outcome, task, true, workers);
    return workers;
}

bool concerns_worker(const struct outcome *outcome, int task, int worker)
{
    if (worker == WHOLE_CREW) {
        return true;
    }
    bool *workers = concerns_workers(outcome, task);
    const bool concerned = workers[worker];
    free(workers);
    return concerned;
}
