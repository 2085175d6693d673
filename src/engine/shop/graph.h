#ifndef CREWPLAN_ENGINE_SHOP_GRAPH_H
#define CREWPLAN_ENGINE_SHOP_GRAPH_H

#include "engine/shop/solution.h"

/*
 * A solution as a graph with its longest paths, kept up to date as tasks move. Index task_count
 * stands for no task; its times are 0.
 */

struct vertex {
    int end;  /* the longest path up to and including the task */
    int tail; /* the longest path from its start */
    int work;
    int before, after;          /* in its worker's queue */
    int predecessor, successor; /* one of each */
    bool more_predecessors, more_successors;
};

struct queue {
    int *tasks; /* with "no task" before the first and after the last */
    int count, capacity;
};

struct graph {
    const struct shop *shop;
    struct solution solution;
    struct vertex *vertices;
    struct queue *queues;
    int *rank;  /* in the solution's order */
    int *place; /* in its queue */
    int *storage, *displaced;
    bool *marked;
};

void graph_init(struct graph *graph, const struct shop *shop);
void graph_free(struct graph *graph);
void graph_load(struct graph *graph, const struct solution *solution);
/* `place` counts in the queue without the task. The move must close no loop. */
void graph_move(struct graph *graph, int task, int choice, int place);

/* When the task's predecessors have ended. */
static inline int graph_ready(const struct graph *graph, int task)
{
    const struct vertex *vertex = &graph->vertices[task];
    int ready = graph->vertices[vertex->predecessor].end;
    if (vertex->more_predecessors) {
        const struct lists *lists = &graph->shop->predecessors;
        for (int i = lists->first[task] + 1; i < lists->first[task + 1]; i++) {
            ready = MAX(ready, graph->vertices[lists->items[i]].end);
        }
    }
    return ready;
}

/* The longest path that begins with one of its successors. */
static inline int graph_rest(const struct graph *graph, int task)
{
    const struct vertex *vertex = &graph->vertices[task];
    int rest = graph->vertices[vertex->successor].tail;
    if (vertex->more_successors) {
        const struct lists *lists = &graph->shop->successors;
        for (int i = lists->first[task] + 1; i < lists->first[task + 1]; i++) {
            rest = MAX(rest, graph->vertices[lists->items[i]].tail);
        }
    }
    return rest;
}

static inline int graph_worker(const struct graph *graph, int task)
{
    return graph->shop->choices[graph->solution.choice[task]].worker;
}

#endif
