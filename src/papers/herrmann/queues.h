#ifndef CREWPLAN_PAPERS_HERRMANN_QUEUES_H
#define CREWPLAN_PAPERS_HERRMANN_QUEUES_H

#include "base/heap.h"
#include "schedule/fit.h"
#include "search/search.h"

/*
 * A schedule as CP and SA see it: the order in which each worker does their tasks. The placement
 * rule turns that into times. Tasks that are fixed in time, or take nobody's time, are in no queue.
 */
struct queues {
    const struct problem *problem;
    const int *modes;                 /* by task; borrowed */
    struct partial_schedule *partial; /* has the times, unless the last queues_place failed */
    tick finish;

    int *tasks;    /* queue after queue */
    int *first;    /* by worker, and one more: where their queue begins */
    int *position; /* by task: its place in `tasks`, or -1 */
    int *order;    /* every task, after those that it waits for */

    tick *priorities; /* settle who gets a shared room first: the starts that were loaded */
    int *waiting;
    struct heap ready;
};

void queues_init(struct queues *queues, const struct problem *problem, const int *modes);
void queues_free(struct queues *queues);

/* Empties the partial schedule, with pinned tasks on their given workers if that can be. */
void queues_clear_partial(struct queues *queues);
/* Takes the order of a schedule with these modes, and places it. */
void queues_load(struct queues *queues, const struct slot *slots);
/* False if the queues and the links together make a cycle. */
bool queues_place(struct queues *queues);
/* Interchanges two tasks of one queue, without placing. */
void queues_swap(struct queues *queues, int task, int other);
/* The task so many places later in the same queue, or -1. */
int queues_neighbour(const struct queues *queues, int task, int offset);

/* Starts a trace line {"step", "procedure", "first", "second"} about an interchange. */
struct node *queues_trace_line(const struct queues *queues, struct arena *arena,
                               const char *procedure, int step, int first, int second);

#endif
