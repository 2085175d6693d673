#include "solve/frontier.h"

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

static bool comes_first(const tick *priorities, int a, int b)
{
    return priorities[a] != priorities[b] ? priorities[a] < priorities[b] : a < b;
}

/* Puts a task into a hole of a binary heap, moving the hole up as far as it must go. */
static void heap_rise(int *heap, int hole, int task, const tick *priorities)
{
    for (; hole && comes_first(priorities, task, heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        heap[hole] = heap[(hole - 1) / 2];
    }
    heap[hole] = task;
}

static int heap_pop(int *heap, int *count, const tick *priorities)
{
    const int top = heap[0];
    int hole = 0;
    --*count;
    for (int child = 1; child < *count; child = 2 * hole + 1) {
        child += child + 1 < *count && comes_first(priorities, heap[child + 1], heap[child]);
        heap[hole] = heap[child];
        hole = child;
    }
    heap_rise(heap, hole, heap[*count], priorities);
    return top;
}

void order_by_priority(const struct problem *problem, const tick *priorities, int *order)
{
    struct frontier frontier;
    frontier_init(&frontier, problem);
    int *heap = NEW(int, problem->task_count);
    int count = 0;
    for (int i = 0; i < problem->task_count; i++) {
        while (frontier.count) {
            heap_rise(heap, count++, frontier.tasks[--frontier.count], priorities);
        }
        frontier.tasks[frontier.count++] = heap_pop(heap, &count, priorities);
        order[i] = frontier_take(&frontier, 0);
    }
    free(heap);
    frontier_free(&frontier);
}
