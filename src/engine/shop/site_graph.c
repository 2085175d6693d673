/*
 * The disjunctive graph for tasks that hold several resources at once and whose times come from
 * tables. Tails become latest times, counted back from the deadlines. As in graph.c the order
 * stays topological; a move that would close a cycle is taken back.
 */
#include "engine/shop/site_graph.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int site_graph_resources(const struct site_graph *graph, int task, int choice, int *resources)
{
    const struct activity *activity = &graph->shop->problem->activities[task];
    int count = 0;
    if (!graph->shop->choices[choice].work || time_tables_is_fixture(activity)) {
        return 0;
    }
    const struct mode *mode = &activity->modes[graph->shop->choices[choice].mode];
    for (; count < mode->way->demand_count; count++) {
        resources[count] = mode->way->demands[count].resource;
    }
    resources[count] = mode->worker;
    return count + mode->holds_worker;
}

void site_graph_init(struct site_graph *graph, const struct shop *shop)
{
    const int count = shop->task_count;
    const int resource_count = shop->problem->resource_count;
    *graph = (struct site_graph){
        .shop = shop,
        .tables = shop->tables,
        .solution = solution_new(shop),
        .nodes = NEW(struct site_node, count + 1),
        .sequences = NEW(struct sequence, resource_count),
        .rank = NEW(int, count + 1),
        .displaced = NEW(int, count + 1),
        .saved = NEW(int, count),
        .marked = NEW(bool, count + 1),
    };
    int holds = 0;
    for (int t = 0; t < count; t++) {
        holds += shop->problem->activities[t].modes->way->demand_count + 1;
    }
    int *unused = graph->hold_storage = NEW(int, 2 * holds);
    int total = 2 * resource_count;
    for (int t = 0; t < count; t++) {
        struct site_node *node = &graph->nodes[t];
        const int room = shop->problem->activities[t].modes->way->demand_count + 1;
        node->resources = unused;
        node->places = unused + room;
        unused += 2 * room;
        graph->most_holds = MAX(graph->most_holds, room);
        for (int c = shop->first_choice[t]; c < shop->first_choice[t + 1]; c++) {
            for (int h = site_graph_resources(graph, t, c, node->resources) - 1; h >= 0;
                 h--, total++) {
                graph->sequences[node->resources[h]].capacity++;
            }
        }
    }
    graph->saved_places = NEW(int, graph->most_holds);
    graph->storage = NEW(int, total);
    for (int h = 0, used = 0; h < resource_count; h++) {
        graph->storage[used] = count;
        graph->sequences[h].tasks = &graph->storage[used + 1];
        used += graph->sequences[h].capacity + 2;
    }
    graph->nodes[count] = (struct site_node){.latest_start = NO_LIMIT, .latest_end = NO_LIMIT};
}

void site_graph_free(struct site_graph *graph)
{
    solution_free(&graph->solution);
    free(graph->nodes);
    free(graph->sequences);
    free(graph->rank);
    free(graph->storage);
    free(graph->displaced);
    free(graph->saved);
    free(graph->saved_places);
    free(graph->hold_storage);
    free(graph->marked);
}

static inline int neighbour_but(const struct site_graph *graph, const struct site_node *node,
                                int hold, int step, int skipped)
{
    const int next = site_graph_neighbour(graph, node, hold, step);
    return next == skipped ? site_graph_neighbour(graph, node, hold, 2 * step) : next;
}

void site_graph_settle_end(struct site_graph *graph, int task, int skipped)
{
    struct site_node *node = &graph->nodes[task];
    const struct mode_table *table = &graph->tables->by_choice[graph->solution.choice[task]];
    int ready = MAX(node->ready, table->release);
    for (int h = 0; h < node->hold_count; h++) {
        const int free_at = graph->nodes[neighbour_but(graph, node, h, -1, skipped)].end;
        ready = MAX(ready, free_at);
    }
    const int end = curve_at(table->ending->forward, graph->tables->axis.horizon, ready);
    node->end = MAX(end, node->least_end);
}

void site_graph_settle_latest(struct site_graph *graph, int task, int skipped)
{
    struct site_node *node = &graph->nodes[task];
    const struct mode_table *table = &graph->tables->by_choice[graph->solution.choice[task]];
    int limit = MIN(node->end_limit, node->start_limit + node->work);
    for (int h = 0; h < node->hold_count; h++) {
        const int wanted_at = graph->nodes[neighbour_but(graph, node, h, 1, skipped)].latest_start;
        limit = MIN(limit, wanted_at);
    }
    node->latest_end = limit;
    node->latest_start = curve_at(table->ending->backward, graph->tables->axis.horizon, limit);
}

static void measure_ends(struct site_graph *graph, int first)
{
    const struct shop *shop = graph->shop;
    for (int i = first; i < shop->task_count; i++) {
        const int task = graph->solution.order[i];
        int ready = 0;
        int least_end = -NO_LIMIT;
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1]; p++) {
            const struct table_arc *arc = &graph->tables->incoming[p];
            const int at = site_graph_follow(graph, arc);
            ready = arc->to_finish ? ready : MAX(ready, at);
            least_end = arc->to_finish ? MAX(least_end, at) : least_end;
        }
        graph->nodes[task].ready = ready;
        graph->nodes[task].least_end = least_end;
        site_graph_settle_end(graph, task, -1);
    }
}

static void measure_latest(struct site_graph *graph, int last)
{
    const struct shop *shop = graph->shop;
    for (int i = last; i >= 0; i--) {
        const int task = graph->solution.order[i];
        int start_limit = NO_LIMIT;
        int end_limit = graph->nodes[task].deadline;
        for (int s = shop->successors.first[task]; s < shop->successors.first[task + 1]; s++) {
            const struct table_arc *arc = &graph->tables->outgoing[s];
            const struct site_node *other = &graph->nodes[arc->task];
            int at = arc->to_finish ? other->latest_end : other->latest_start;
            at = arc->gap ? curve_at(arc->gap->backward, graph->tables->axis.horizon, at) : at;
            end_limit = arc->from_finish ? MIN(end_limit, at) : end_limit;
            start_limit = arc->from_finish ? start_limit : MIN(start_limit, at);
        }
        graph->nodes[task].start_limit = start_limit;
        graph->nodes[task].end_limit = end_limit;
        site_graph_settle_latest(graph, task, -1);
    }
}

void site_graph_measure_latest(struct site_graph *graph)
{
    measure_latest(graph, graph->shop->task_count - 1);
}

static void note_place(struct site_graph *graph, int resource, int place)
{
    struct site_node *node = &graph->nodes[graph->sequences[resource].tasks[place]];
    for (int h = 0; h < node->hold_count; h++) {
        node->places[h] = node->resources[h] == resource ? place : node->places[h];
    }
}

/* With no places given, it goes to the end of each sequence. */
static void join(struct site_graph *graph, const struct site_move *move)
{
    struct site_node *node = &graph->nodes[move->task];
    graph->solution.choice[move->task] = move->choice;
    node->work = graph->shop->choices[move->choice].work;
    node->hold_count = site_graph_resources(graph, move->task, move->choice, node->resources);
    for (int h = 0; h < node->hold_count; h++) {
        struct sequence *sequence = &graph->sequences[node->resources[h]];
        const int place = node->places[h] = move->places ? move->places[h] : sequence->count;
        assert(place <= sequence->count && sequence->count < sequence->capacity);
        for (int at = ++sequence->count; at > place; at--) {
            sequence->tasks[at] = sequence->tasks[at - 1];
            note_place(graph, node->resources[h], at);
        }
        sequence->tasks[place] = move->task;
    }
}

static void leave(struct site_graph *graph, int task)
{
    const struct site_node *node = &graph->nodes[task];
    for (int h = 0; h < node->hold_count; h++) {
        struct sequence *sequence = &graph->sequences[node->resources[h]];
        for (int at = node->places[h]; at < sequence->count; at++) {
            sequence->tasks[at] = sequence->tasks[at + 1];
            note_place(graph, node->resources[h], at);
        }
        sequence->count--;
    }
}

void site_graph_load(struct site_graph *graph, const struct solution *solution)
{
    const struct shop *shop = graph->shop;
    struct site_move at_the_end = {0};
    solution_copy(shop, &graph->solution, solution);
    for (int h = 0; h < shop->problem->resource_count; h++) {
        graph->sequences[h].count = 0;
        graph->sequences[h].tasks[0] = shop->task_count;
    }
    for (int i = 0; i < shop->task_count; i++) {
        at_the_end.task = solution->order[i];
        at_the_end.choice = solution->choice[at_the_end.task];
        graph->rank[at_the_end.task] = i;
        join(graph, &at_the_end);
    }
    measure_ends(graph, 0);
    site_graph_measure_latest(graph);
}

/* Whether the task must stay on the far side of a marked one, looking back against `step`. */
static bool must_follow_marked(const struct site_graph *graph, int task, int step)
{
    const struct lists *links = step > 0 ? &graph->shop->predecessors : &graph->shop->successors;
    const struct site_node *node = &graph->nodes[task];
    bool tied = false;
    for (int i = links->first[task]; i < links->first[task + 1]; i++) {
        tied |= graph->marked[links->items[i]];
    }
    for (int h = 0; h < node->hold_count; h++) {
        tied |= graph->marked[site_graph_neighbour(graph, node, h, -step)];
    }
    return tied;
}

/* Takes the task past its neighbours on one side. Gives how far that reached, or -1 for a loop. */
static int carry(struct site_graph *graph, int task, int step)
{
    const struct site_node *node = &graph->nodes[task];
    int *order = graph->solution.order;
    int kept = graph->rank[task];
    int to = kept;
    for (int h = 0; h < node->hold_count; h++) {
        const int other = site_graph_neighbour(graph, node, h, -step);
        to = other < graph->shop->task_count && step * graph->rank[other] > step * to
                 ? graph->rank[other]
                 : to;
    }
    int count = 0;
    graph->marked[graph->displaced[count++] = task] = true;
    for (int i = kept + step; i != to + step; i += step) {
        const int other = order[i];
        if (must_follow_marked(graph, other, step)) {
            graph->marked[graph->displaced[count++] = other] = true;
        } else {
            graph->rank[order[kept] = other] = kept;
            kept += step;
        }
    }
    const bool looped = must_follow_marked(graph, task, step);
    for (int i = 0; i < count; i++, kept += step) {
        const int other = order[kept] = graph->displaced[i];
        graph->marked[other] = false;
        graph->rank[other] = kept;
    }
    return looped ? -1 : to;
}

bool site_graph_move(struct site_graph *graph, const struct site_move *move)
{
    const int count = graph->shop->task_count;
    const int task = move->task;
    const int rank = graph->rank[task];
    const struct site_move undo = {task, graph->solution.choice[task], graph->saved_places};
    memcpy(undo.places, graph->nodes[task].places,
           (size_t)graph->nodes[task].hold_count * sizeof *undo.places);
    memcpy(graph->saved, graph->solution.order, (size_t)count * sizeof *graph->saved);
    leave(graph, task);
    join(graph, move);
    const int last = carry(graph, task, 1);
    const int first = last < 0 ? -1 : carry(graph, task, -1);
    if (first < 0) {
        leave(graph, task);
        join(graph, &undo);
        for (int i = 0; i < count; i++) {
            graph->rank[graph->solution.order[i] = graph->saved[i]] = i;
        }
        return false;
    }
    measure_ends(graph, MIN(first, rank));
    measure_latest(graph, last);
    return true;
}
