#include "solve/frontier.h"

#include "base/heap.h"

#include <stdlib.h>

void frontier_init(struct frontier *frontier, const struct problem *problem)
{
    *frontier =
        (struct frontier){problem, NEW(int, problem->task_count), 0, NEW(int, problem->task_count)};
    frontier_reset(frontier);
}

void frontier_free(struct frontier *frontier)
{
    free(frontier->tasks);
    free(frontier->waiting);
}

void frontier_reset(struct frontier *frontier)
{
    frontier->count = 0;
    for (int t = 0; t < frontier->problem->task_count; t++) {
        frontier->waiting[t] = frontier->problem->jobs[t].predecessor_count;
        if (!frontier->waiting[t]) {
            frontier->tasks[frontier->count++] = t;
        }
    }
}

int frontier_take(struct frontier *frontier, int at)
{
    const int task = frontier->tasks[at];
    const struct job *job = &frontier->problem->jobs[task];
    frontier->tasks[at] = frontier->tasks[--frontier->count];
    for (int i = 0; i < job->successor_count; i++) {
        if (--frontier->waiting[job->successors[i].task] == 0) {
            frontier->tasks[frontier->count++] = job->successors[i].task;
        }
    }
    return task;
}

void frontier_finish(struct frontier *frontier, struct board *board)
{
    while (frontier->count) {
        const int task = frontier_take(frontier, 0);
        board_put(board, task, board_best_fit(board, task, board_ready(board, task), FILL_APPEND));
    }
}

void order_by_priority(const struct problem *problem, const tick *priorities, int *order)
{
    struct frontier frontier;
    struct heap free_tasks = {0};
    frontier_init(&frontier, problem);
    for (int i = 0; i < problem->task_count; i++) {
        while (frontier.count) {
            const int task = frontier.tasks[--frontier.count];
            heap_push(&free_tasks, priorities[task], task);
        }
        frontier.tasks[frontier.count++] = heap_pop(&free_tasks).item;
        order[i] = frontier_take(&frontier, 0);
    }
    heap_free(&free_tasks);
    frontier_free(&frontier);
}
