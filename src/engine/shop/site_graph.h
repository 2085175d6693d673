#ifndef CREWPLAN_ENGINE_SHOP_SITE_GRAPH_H
#define CREWPLAN_ENGINE_SHOP_SITE_GRAPH_H

#include "engine/shop/time_tables.h"

/* Index task_count stands for no task. */

enum { NO_LIMIT = 1 << 20 };

struct site_node {
    int end, work;
    int latest_start, latest_end;
    int ready, least_end;       /* by its links alone */
    int start_limit, end_limit; /* likewise, and its deadline */
    int deadline;
    int hold_count;
    int *resources, *places; /* with room for the needs and a worker */
};

struct sequence {
    int *tasks; /* with "no task" before the first and after the last */
    int count, capacity;
};

struct site_graph {
    const struct shop *shop;
    const struct time_tables *tables;
    struct solution solution;
    struct site_node *nodes;
    struct sequence *sequences; /* per resource */
    int most_holds;             /* of any task */
    int *rank, *storage, *hold_storage, *displaced, *saved, *saved_places;
    bool *marked;
};

/* Where a task goes. Each place counts in its resource's sequence without the task. */
struct site_move {
    int task, choice;
    int *places;
};

void site_graph_init(struct site_graph *graph, const struct shop *shop);
void site_graph_free(struct site_graph *graph);
/* The nodes' deadlines must be set before either of these. */
void site_graph_load(struct site_graph *graph, const struct solution *solution);
void site_graph_measure_latest(struct site_graph *graph);
/* False, with nothing changed, if the move would close a loop. */
bool site_graph_move(struct site_graph *graph, const struct site_move *move);

/* What a task holds with a choice, its needs first. Returns how many. */
int site_graph_resources(const struct site_graph *graph, int task, int choice, int *resources);
/* Works out one task's end, or its latest times, from its neighbours as if `skipped` were gone. */
void site_graph_settle_end(struct site_graph *graph, int task, int skipped);
void site_graph_settle_latest(struct site_graph *graph, int task, int skipped);

static inline int site_graph_neighbour(const struct site_graph *graph, const struct site_node *node,
                                       int hold, int step)
{
    return graph->sequences[node->resources[hold]].tasks[node->places[hold] + step];
}

/* The least start or end that one link allows. */
static inline int site_graph_follow(const struct site_graph *graph, const struct table_arc *arc)
{
    const struct site_node *other = &graph->nodes[arc->task];
    const int at = other->end - (arc->from_finish ? 0 : other->work);
    return arc->gap ? curve_at(arc->gap->forward, graph->tables->axis.horizon, at) : at;
}

#endif
