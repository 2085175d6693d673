/*
 * Tabu search on one critical path. A task moves within its block (the N7 moves of Zhang and
 * others 2007) or to its best place with another worker (Mastrolilli and Gambardella 2000). Moves
 * are judged from heads and tails without rebuilding the schedule, and only those that cannot
 * close a cycle are tried. A tabu move is allowed when its estimate beats the run's best.
 */
#include "engine/shop/tabu.h"

#include "base/sort.h"
#include "engine/shop/graph.h"

#include <math.h>
#include <stdlib.h>

/* Tasks times moves between looks at the clock: under a millisecond. */
enum { CHECK_EFFORT = 40000 };

struct move {
    int task, choice, place;
};

struct tabu {
    struct graph graph;
    struct search *search;
    struct random *random;
    struct slot *slots;
    int *path;
    int path_length;
    struct tabu_list list;
    int record; /* the best finish of this run */
    float workload_weight;

    /* Of the moves seen in this iteration. */
    struct move best, fallback;
    float best_value;
    int ties, forbidden;
};

struct tabu *tabu_new(const struct shop *shop, struct search *search, struct random *random)
{
    struct tabu *tabu = NEW(struct tabu, 1);
    *tabu = (struct tabu){
        .search = search,
        .random = random,
        .slots = NEW(struct slot, shop->task_count),
        .path = NEW(int, shop->task_count),
        .list = tabu_list_new(shop),
    };
    graph_init(&tabu->graph, shop);
    return tabu;
}

void tabu_free(struct tabu *tabu)
{
    graph_free(&tabu->graph);
    free(tabu->slots);
    free(tabu->path);
    tabu_list_free(&tabu->list);
    free(tabu);
}

/* One of the longest paths, picked at random where they part. */
static void find_path(struct tabu *tabu)
{
    const struct graph *graph = &tabu->graph;
    const struct shop *shop = graph->shop;
    const struct vertex *vertices = graph->vertices;
    int task = 0;
    for (int w = 0, seen = 0; w < shop->worker_count; w++) {
        const int first = graph->queues[w].tasks[0];
        if (vertices[first].tail == graph->solution.finish &&
            (!seen++ || !random_below(tabu->random, seen))) {
            task = first;
        }
    }
    uint64_t coins = random_next(tabu->random);
    tabu->path_length = 0;
    for (int left = graph->solution.finish; left > 0; coins = coins >> 1 | coins << 63) {
        const struct vertex *vertex = &vertices[task];
        tabu->path[tabu->path_length++] = task;
        left -= vertex->work;
        int next = vertex->successor;
        for (int i = shop->successors.first[task] + 1;
             vertex->more_successors && i < shop->successors.first[task + 1]; i++) {
            const int other = shop->successors.items[i];
            next = vertices[other].tail == left &&
                           (vertices[next].tail != left || coins >> (i % 32 + 1) & 1U)
                       ? other
                       : next;
        }
        task = vertices[vertex->after].tail == left && (vertices[next].tail != left || coins & 1U)
                   ? vertex->after
                   : next;
    }
}

/* Whether the move puts back an order, or a choice, that was given up lately. */
static bool is_forbidden(const struct tabu *tabu, struct move move)
{
    const struct graph *graph = &tabu->graph;
    if (move.choice != graph->solution.choice[move.task]) {
        return tabu->list.choice_until[move.choice] > tabu->list.clock;
    }
    return tabu_list_bars_passing(&tabu->list, graph->queues[graph_worker(graph, move.task)].tasks,
                                  graph->place[move.task], move.place);
}

static void forbid_undoing(struct tabu *tabu, struct move move)
{
    const struct graph *graph = &tabu->graph;
    if (move.choice != graph->solution.choice[move.task]) {
        tabu->list.choice_until[graph->solution.choice[move.task]] =
            tabu_list_until(&tabu->list, tabu->path_length, tabu->random);
    } else {
        tabu_list_note_passing(&tabu->list, graph->queues[graph_worker(graph, move.task)].tasks,
                               graph->place[move.task], move.place,
                               tabu_list_until(&tabu->list, tabu->path_length, tabu->random));
    }
}

static void weigh(struct tabu *tabu, struct move move, int estimate, float value)
{
    if (estimate >= tabu->record && is_forbidden(tabu, move)) {
        if (tabu->best.task < 0 && !random_below(tabu->random, ++tabu->forbidden)) {
            tabu->fallback = move;
        }
        return;
    }
    tabu->ties = value < tabu->best_value ? 1 : tabu->ties + 1;
    if (tabu->ties == 1 || !random_below(tabu->random, tabu->ties)) {
        tabu->best = move;
        tabu->best_value = value;
    }
}

static inline void consider(struct tabu *tabu, struct move move, int estimate, float surcharge)
{
    if ((float)estimate + surcharge <= tabu->best_value) {
        weigh(tabu, move, estimate, (float)estimate + surcharge);
    }
}

/*
 * The moves within a block are written once, for both directions of time. Going backward, ends and
 * tails change roles, and so do predecessors and successors.
 */
struct view {
    const struct graph *graph;
    bool forward;
};

static inline int reach(struct view view, int task)
{
    return view.forward ? view.graph->vertices[task].end : view.graph->vertices[task].tail;
}

static inline int remainder_of(struct view view, int task)
{
    return view.forward ? view.graph->vertices[task].tail : view.graph->vertices[task].end;
}

static inline int linked_reach(struct view view, int task)
{
    return view.forward ? graph_ready(view.graph, task) : graph_rest(view.graph, task);
}

static inline int linked_remainder(struct view view, int task)
{
    return view.forward ? graph_rest(view.graph, task) : graph_ready(view.graph, task);
}

/* Whether `task` can pass `other` without closing a loop (Balas and Vazacopoulos 1998). */
static inline bool can_pass(struct view view, int task, int other)
{
    const struct graph *graph = view.graph;
    const struct vertex *vertex = &graph->vertices[task];
    const int next = view.forward ? vertex->successor : vertex->predecessor;
    if (view.forward ? vertex->more_successors : vertex->more_predecessors) {
        return remainder_of(view, other) > linked_remainder(view, task);
    }
    return next != other &&
           (remainder_of(view, other) > remainder_of(view, next) - graph->vertices[next].work ||
            reach(view, next) > reach(view, other) - graph->vertices[other].work);
}

/* The block's first task goes to after each of the others. `block` steps in the view's direction.
 */
static inline __attribute__((always_inline)) void
move_edge_inward(struct tabu *tabu, struct view view, const int *block, int length)
{
    const struct graph *graph = view.graph;
    const int step = view.forward ? 1 : -1;
    const int task = block[0];
    const int ready = linked_reach(view, task);
    const int rest = linked_remainder(view, task);
    int end = reach(view, block[-step]);
    int longest = 0;
    for (int i = 1; i < length && can_pass(view, task, block[i * step]); i++) {
        const int other = block[i * step];
        const int other_ready = linked_reach(view, other);
        end = MAX(end, other_ready) + graph->vertices[other].work;
        const int through = end + linked_remainder(view, other);
        longest = MAX(longest, through);
        const int own = MAX(end, ready) + graph->vertices[task].work +
                        MAX(rest, remainder_of(view, block[(i + 1) * step]));
        consider(tabu, (struct move){task, graph->solution.choice[task], graph->place[other]},
                 MAX(longest, own), 0);
    }
}

/* Each inner task goes to after the block's last. What it would pass is summed up on the way. */
static inline __attribute__((always_inline)) void
move_inner_outward(struct tabu *tabu, struct view view, const int *block, int length)
{
    const struct graph *graph = view.graph;
    const int step = view.forward ? 1 : -1;
    const int last = block[(length - 1) * step];
    const int beyond = remainder_of(view, block[length * step]);
    /* Begun at time x, the passed tasks end at max(x + work, end), on paths up to max(x + exit,
     * longest). */
    int work = 0;
    int end = 0;
    int exit = 0;
    int longest = 0;
    for (int i = length - 2; i >= 1; i--) {
        const int passed = block[(i + 1) * step];
        const int passed_ready = linked_reach(view, passed);
        const int passed_rest = linked_remainder(view, passed);
        work += graph->vertices[passed].work;
        exit = graph->vertices[passed].work + MAX(exit, passed_rest);
        end = MAX(end, passed_ready + work);
        longest = MAX(longest, passed_ready + exit);
        const int task = block[i * step];
        if (can_pass(view, task, last)) {
            const int begun = reach(view, block[(i - 1) * step]);
            const int ready = linked_reach(view, task);
            const int rest = linked_remainder(view, task);
            const int own =
                MAX(MAX(begun + work, end), ready) + graph->vertices[task].work + MAX(rest, beyond);
            consider(tabu, (struct move){task, graph->solution.choice[task], graph->place[last]},
                     MAX(MAX(begun + exit, longest), own), 0);
        }
    }
}

/* Only a change at the end of a block that another path joins can shorten the path. */
static void consider_blocks(struct tabu *tabu)
{
    const struct graph *graph = &tabu->graph;
    const struct view forward = {graph, true};
    const struct view backward = {graph, false};
    for (int first = 0, length = 0; first < tabu->path_length; first += length) {
        const int *path = &tabu->path[first];
        for (length = 1; first + length < tabu->path_length &&
                         graph->vertices[path[length - 1]].after == path[length];) {
            length++;
        }
        const int *block = &graph->queues[graph_worker(graph, *path)].tasks[graph->place[*path]];
        if (length > 1 && first > 0) {
            move_edge_inward(tabu, forward, block, length);
            move_inner_outward(tabu, backward, block + length - 1, length);
        }
        if (length > 1 && first + length < tabu->path_length) {
            if (length > 2 || !first) {
                move_edge_inward(tabu, backward, block + length - 1, length);
            }
            move_inner_outward(tabu, forward, block, length);
        }
    }
}

/*
 * Whatever must precede the task ends by `ready`, and whatever must follow it has a tail within
 * `rest`, so any place between those two limits closes no loop.
 */
static void consider_workers(struct tabu *tabu, int task)
{
    const struct graph *graph = &tabu->graph;
    const struct shop *shop = graph->shop;
    const struct vertex *vertices = graph->vertices;
    const int ready = graph_ready(graph, task);
    const int rest = graph_rest(graph, task);
    /* The path that closes up behind it. */
    const int bridge = vertices[vertices[task].before].end + vertices[vertices[task].after].tail;
    const int own = graph->solution.choice[task];
    for (int c = shop->first_choice[task]; c < shop->first_choice[task + 1]; c++) {
        const struct choice *choice = &shop->choices[c];
        const float surcharge = tabu->workload_weight * (choice->price - shop->choices[own].price);
        if (c == own ||
            (float)MAX(ready + choice->work + rest, bridge) + surcharge > tabu->best_value) {
            continue;
        }
        const struct queue *queue = &graph->queues[choice->worker];
        int place = 0;
        for (int left = queue->count + 1; left > 1; left -= left / 2) {
            place += vertices[queue->tasks[place + left / 2 - 1]].end <= ready ? left / 2 : 0;
        }
        int best_place = place;
        int least = INT32_MAX;
        for (int start = ready;; start = vertices[queue->tasks[place++]].end) {
            const int tail = vertices[queue->tasks[place]].tail;
            const int length = start + MAX(tail, rest);
            best_place = length < least ? place : best_place;
            least = MIN(length, least);
            if (tail <= rest) {
                break;
            }
        }
        consider(tabu, (struct move){task, c, best_place}, MAX(least + choice->work, bridge),
                 surcharge);
    }
}

/* False if the path allows no move at all. */
static bool step(struct tabu *tabu)
{
    const int *first_choice = tabu->graph.shop->first_choice;
    tabu->best.task = tabu->fallback.task = -1;
    tabu->best_value = INFINITY;
    tabu->forbidden = 0;
    tabu->list.clock++;
    find_path(tabu);
    consider_blocks(tabu);
    for (int i = 0; i < tabu->path_length; i++) {
        if (first_choice[tabu->path[i] + 1] - first_choice[tabu->path[i]] > 1) {
            consider_workers(tabu, tabu->path[i]);
        }
    }
    const struct move move = tabu->best.task >= 0 ? tabu->best : tabu->fallback;
    if (move.task >= 0) {
        forbid_undoing(tabu, move);
        graph_move(&tabu->graph, move.task, move.choice, move.place);
    }
    return move.task >= 0;
}

static void offer(struct tabu *tabu, const struct solution *solution)
{
    const struct shop *shop = tabu->graph.shop;
    const struct score best = search_best(tabu->search, NULL);
    if (best.missed || solution->finish * shop->problem->grain < best.finish) {
        solution_to_slots(shop, solution, tabu->slots);
        search_offer(tabu->search, tabu->slots);
    }
}

/* What the image forgets, such as a room, then goes by the order of starts. */
static void sort_by_start(struct graph *graph, struct solution *solution)
{
    const int count = graph->shop->task_count;
    struct keyed *starts = NEW(struct keyed, count);
    graph_load(graph, solution);
    for (int t = 0; t < count; t++) {
        starts[t] = (struct keyed){graph->vertices[t].end - graph->vertices[t].work,
                                   -graph->vertices[t].tail, t};
    }
    sort_keyed(starts, count);
    for (int i = 0; i < count; i++) {
        solution->order[i] = starts[i].item;
    }
    free(starts);
}

void tabu_improve(struct tabu *tabu, struct solution *solution, struct tabu_parameters parameters)
{
    struct graph *graph = &tabu->graph;
    const int batch = CLAMP(CHECK_EFFORT / graph->shop->task_count, 4, 128);
    graph_load(graph, solution);
    tabu->record = solution->finish = graph->solution.finish;
    tabu->workload_weight = parameters.workload_weight;
    tabu_list_forget(&tabu->list);
    int offered = INT32_MAX;
    bool movable = true;
    for (int64_t last_gain = tabu->list.clock;
         movable && tabu->list.clock - last_gain < parameters.patience;) {
        for (int i = 0; movable && i < batch; i++) {
            movable = step(tabu);
            if (graph->solution.finish < tabu->record) {
                tabu->record = graph->solution.finish;
                last_gain = tabu->list.clock;
                solution_copy(graph->shop, solution, &graph->solution);
            }
        }
        if (solution->finish < offered && !graph->shop->is_image) {
            offered = solution->finish;
            offer(tabu, solution);
        }
        movable &= !search_is_done(tabu->search, batch);
    }
    if (graph->shop->is_image) {
        sort_by_start(graph, solution);
    }
}
