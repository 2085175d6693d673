#include "search/eligible.h"

#include "base/heap.h"

#include <stdlib.h>

void eligible_init(struct eligible_set *eligible, const struct problem *problem)
{
    *eligible = (struct eligible_set){problem, NEW(int, problem->task_count), 0,
                                      NEW(int, problem->task_count)};
    eligible_reset(eligible);
}

void eligible_free(struct eligible_set *eligible)
{
    free(eligible->tasks);
    free(eligible->waiting);
}

void eligible_reset(struct eligible_set *eligible)
{
    eligible->count = 0;
    for (int t = 0; t < eligible->problem->task_count; t++) {
        eligible->waiting[t] = eligible->problem->activities[t].predecessor_count;
        if (!eligible->waiting[t]) {
            eligible->tasks[eligible->count++] = t;
        }
    }
}

int eligible_take(struct eligible_set *eligible, int at)
{
    const int task = eligible->tasks[at];
    const struct activity *activity = &eligible->problem->activities[task];
    eligible->tasks[at] = eligible->tasks[--eligible->count];
    for (int i = 0; i < activity->successor_count; i++) {
        if (--eligible->waiting[activity->successors[i].task] == 0) {
            eligible->tasks[eligible->count++] = activity->successors[i].task;
        }
    }
    return task;
}

void eligible_finish(struct eligible_set *eligible, struct partial_schedule *partial)
{
    while (eligible->count) {
        const int task = eligible_take(eligible, 0);
        partial_put(partial, task,
                    partial_best_fit(partial, task, partial_ready(partial, task), FILL_APPEND));
    }
}

void order_by_priority(const struct problem *problem, const tick *priorities, int *order)
{
    struct eligible_set eligible;
    struct heap free_tasks = {0};
    eligible_init(&eligible, problem);
    for (int i = 0; i < problem->task_count; i++) {
        while (eligible.count) {
            const int task = eligible.tasks[--eligible.count];
            heap_push(&free_tasks, priorities[task], task);
        }
        eligible.tasks[eligible.count++] = heap_pop(&free_tasks).item;
        order[i] = eligible_take(&eligible, 0);
    }
    heap_free(&free_tasks);
    eligible_free(&eligible);
}
