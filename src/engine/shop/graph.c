/*
 * The disjunctive graph of a flexible job shop (Roy and Sussmann 1964), with heads and tails. The
 * solution's order is always topological: a move repairs only the stretch that it disturbs, and
 * times are measured again only from there.
 */
#include "engine/shop/graph.h"

#include <assert.h>
#include <stdlib.h>

void graph_init(struct graph *graph, const struct shop *shop)
{
    const int count = shop->task_count;
    const int choices = shop->first_choice[count];
    *graph = (struct graph){
        .shop = shop,
        .solution = solution_new(shop),
        .vertices = NEW(struct vertex, count + 1),
        .queues = NEW(struct queue, shop->worker_count),
        .rank = NEW(int, count + 1),
        .place = NEW(int, count + 1),
        .storage = NEW(int, choices + 2 * shop->worker_count),
        .displaced = NEW(int, count),
        .marked = NEW(bool, count + 1),
    };
    for (int c = 0; c < choices; c++) {
        graph->queues[shop->choices[c].worker].capacity++;
    }
    for (int w = 0, used = 0; w < shop->worker_count; w++) {
        graph->storage[used] = count;
        graph->queues[w].tasks = &graph->storage[used + 1];
        used += graph->queues[w].capacity + 2;
    }
    for (int t = 0; t < count; t++) {
        const int predecessors = shop->predecessors.first[t + 1] - shop->predecessors.first[t];
        const int successors = shop->successors.first[t + 1] - shop->successors.first[t];
        graph->vertices[t] = (struct vertex){
            .predecessor =
                predecessors ? shop->predecessors.items[shop->predecessors.first[t]] : count,
            .successor = successors ? shop->successors.items[shop->successors.first[t]] : count,
            .more_predecessors = predecessors > 1,
            .more_successors = successors > 1,
        };
    }
}

void graph_free(struct graph *graph)
{
    solution_free(&graph->solution);
    free(graph->vertices);
    free(graph->queues);
    free(graph->rank);
    free(graph->place);
    free(graph->storage);
    free(graph->displaced);
    free(graph->marked);
}

/* Ends can have changed only from rank `first` on, and tails only up to rank `last`. */
static void measure(struct graph *graph, int first, int last)
{
    const int *order = graph->solution.order;
    const int count = graph->shop->task_count;
    struct vertex *vertices = graph->vertices;
    for (int i = first; i < count; i++) {
        struct vertex *vertex = &vertices[order[i]];
        const int ready = graph_ready(graph, order[i]);
        vertex->end = MAX(ready, vertices[vertex->before].end) + vertex->work;
    }
    for (int i = last; i >= 0; i--) {
        struct vertex *vertex = &vertices[order[i]];
        const int rest = graph_rest(graph, order[i]);
        vertex->tail = MAX(rest, vertices[vertex->after].tail) + vertex->work;
    }
    int finish = 0;
    for (int w = 0; w < graph->shop->worker_count; w++) {
        finish = MAX(finish, vertices[graph->queues[w].tasks[0]].tail);
    }
    graph->solution.finish = finish;
}

static void enqueue(struct graph *graph, int task, int choice, int place)
{
    const struct choice *chosen = &graph->shop->choices[choice];
    struct queue *queue = &graph->queues[chosen->worker];
    struct vertex *vertex = &graph->vertices[task];
    assert(place <= queue->count && queue->count < queue->capacity);
    for (int at = ++queue->count; at > place; at--) {
        graph->place[queue->tasks[at] = queue->tasks[at - 1]] = at;
    }
    graph->place[queue->tasks[place] = task] = place;
    graph->solution.choice[task] = choice;
    vertex->work = chosen->work;
    vertex->before = queue->tasks[place - 1];
    vertex->after = queue->tasks[place + 1];
    graph->vertices[vertex->before].after = task;
    graph->vertices[vertex->after].before = task;
}

static void dequeue(struct graph *graph, int task)
{
    struct queue *queue = &graph->queues[graph_worker(graph, task)];
    const struct vertex *vertex = &graph->vertices[task];
    for (int at = graph->place[task]; at < queue->count; at++) {
        graph->place[queue->tasks[at] = queue->tasks[at + 1]] = at;
    }
    queue->count--;
    graph->vertices[vertex->before].after = vertex->after;
    graph->vertices[vertex->after].before = vertex->before;
}

void graph_load(struct graph *graph, const struct solution *solution)
{
    const struct shop *shop = graph->shop;
    solution_copy(shop, &graph->solution, solution);
    for (int w = 0; w < shop->worker_count; w++) {
        graph->queues[w].count = 0;
        graph->queues[w].tasks[0] = shop->task_count;
    }
    for (int i = 0; i < shop->task_count; i++) {
        const int task = solution->order[i];
        graph->rank[task] = i;
        enqueue(graph, task, solution->choice[task],
                graph->queues[graph_worker(graph, task)].count);
    }
    measure(graph, 0, shop->task_count - 1);
}

static bool links_to_marked(const struct graph *graph, const struct lists *lists, int task)
{
    bool found = false;
    for (int i = lists->first[task]; i < lists->first[task + 1]; i++) {
        found |= graph->marked[lists->items[i]];
    }
    return found;
}

/* Takes the task past rank `to`, with everything on the way that must stay on its far side. */
static inline void carry(struct graph *graph, int task, int to, int step)
{
    const struct shop *shop = graph->shop;
    int *order = graph->solution.order;
    int kept = graph->rank[task];
    int count = 0;
    graph->marked[graph->displaced[count++] = task] = true;
    for (int i = kept + step; i != to + step; i += step) {
        const int other = order[i];
        const struct vertex *vertex = &graph->vertices[other];
        bool tied = graph->marked[step > 0 ? vertex->before : vertex->after] |
                    graph->marked[step > 0 ? vertex->predecessor : vertex->successor];
        if (step > 0 ? vertex->more_predecessors : vertex->more_successors) {
            tied |=
                links_to_marked(graph, step > 0 ? &shop->predecessors : &shop->successors, other);
        }
        /* Written both ways, and counted one way, since a branch here is a coin toss. */
        graph->marked[other] = tied;
        graph->displaced[count] = order[kept] = other;
        graph->rank[other] = kept;
        count += tied;
        kept += tied ? 0 : step;
    }
    for (int i = 0; i < count; i++, kept += step) {
        const int other = order[kept] = graph->displaced[i];
        graph->marked[other] = false;
        graph->rank[other] = kept;
    }
}

void graph_move(struct graph *graph, int task, int choice, int place)
{
    const int none = graph->shop->task_count;
    const struct vertex *vertex = &graph->vertices[task];
    int first = graph->rank[task];
    int last = first;
    dequeue(graph, task);
    enqueue(graph, task, choice, place);
    if (vertex->before != none && graph->rank[vertex->before] > first) {
        last = graph->rank[vertex->before];
        carry(graph, task, last, 1);
    } else if (vertex->after != none && graph->rank[vertex->after] < first) {
        first = graph->rank[vertex->after];
        carry(graph, task, first, -1);
    }
    measure(graph, first, last);
}
