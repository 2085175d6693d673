/*
 * Tabu search under site rules, after the insertion moves of Mastrolilli and Gambardella (2000)
 * and of Dauzere-Peres, Roux and Lasserre (1998) for several resources. Every task gets a
 * deadline, just before the best finish or at its due date. A task on the path to the worst
 * overrun leaves all its resources, and goes back in with any worker at any place.
 *
 * There is no aspiration rule. A move's value is the overrun of the moved task alone, against
 * deadlines that shift during the run, so no value shows that the move would beat the best
 * solution.
 */
#include "engine/shop/site_tabu.h"

#include "engine/shop/site_graph.h"
#include "schedule/decoder.h"

#include <math.h>
#include <stdlib.h>

enum {
    LATE_WEIGHT =
        40, /* a step of lateness, in steps of the finish: enough to come first in practice */
    COST_LIMIT = 1 << 30,
    RIPPLE = 6, /* how many neighbours each way are worked out again without a lifted task */
    CHECK_EFFORT = 10000 /* tasks times moves between looks at the clock: about a millisecond */
};

/* A task's times, put by while it is worked out without another. */
struct saved_times {
    int task, end, latest_start, latest_end;
};

/* A resource's sequence with one task left out. */
struct sequence_without {
    const int *tasks;
    int skipped; /* its place, or beyond the end */
};

struct site_tabu {
    struct site_graph graph;
    struct tabu_list list;
    struct search *search;
    struct random *random;
    struct decoder decoder;
    struct slot *slots;
    int64_t *stuck_until; /* per task: its last move closed a loop */
    int *path;
    int path_length;
    int finish, late; /* of the graph as it is */
    int overrun;      /* the most by which a task misses its deadline */
    int worst;        /* that task */
    float workload_weight;

    /* Of the moves seen in this iteration. */
    struct site_move best, fallback;
    float best_value;
    int ties, forbidden;
    /* Scratch space, sized by the most that any task holds. */
    int *resources, *places;
    struct sequence_without *sequences;
    struct saved_times *kept;
};

struct site_tabu *site_tabu_new(const struct shop *shop, struct search *search,
                                struct random *random)
{
    struct site_tabu *tabu = NEW(struct site_tabu, 1);
    *tabu = (struct site_tabu){.list = tabu_list_new(shop),
                               .search = search,
                               .random = random,
                               .slots = NEW(struct slot, shop->task_count),
                               .stuck_until = NEW(int64_t, shop->task_count),
                               .path = NEW(int, shop->task_count)};
    site_graph_init(&tabu->graph, shop);
    const int holds = tabu->graph.most_holds;
    tabu->best.places = NEW(int, holds);
    tabu->fallback.places = NEW(int, holds);
    tabu->resources = NEW(int, holds);
    tabu->places = NEW(int, holds);
    tabu->sequences = NEW(struct sequence_without, holds);
    tabu->kept = NEW(struct saved_times, 2 * RIPPLE * holds);
    decoder_init(&tabu->decoder, shop->problem, FILL_GAPS);
    return tabu;
}

void site_tabu_free(struct site_tabu *tabu)
{
    site_graph_free(&tabu->graph);
    tabu_list_free(&tabu->list);
    decoder_free(&tabu->decoder);
    free(tabu->slots);
    free(tabu->stuck_until);
    free(tabu->path);
    free(tabu->best.places);
    free(tabu->fallback.places);
    free(tabu->resources);
    free(tabu->places);
    free(tabu->sequences);
    free(tabu->kept);
    free(tabu);
}

static int assess(struct site_tabu *tabu)
{
    const struct site_graph *graph = &tabu->graph;
    const int count = graph->shop->task_count;
    const int offset = random_below(tabu->random, count);
    int finish = 0;
    int64_t late = 0;
    int64_t worst = INT64_MIN;
    for (int t = 0; t < count; t++) {
        const struct site_node *node = &graph->nodes[t];
        /* The low bits break ties from a random task on. */
        const int64_t overrun =
            (int64_t)(node->end - node->deadline) * 65536 + (t < offset ? t + count : t);
        finish = MAX(finish, node->end);
        late += MAX(node->end - graph->tables->deadlines[t], 0);
        worst = MAX(worst, overrun);
    }
    tabu->finish = finish;
    tabu->late = (int)MIN(late, COST_LIMIT / LATE_WEIGHT);
    tabu->overrun = (int)divide_down(worst, 65536);
    tabu->worst = (int)(worst - (int64_t)tabu->overrun * 65536) % count;
    return finish + LATE_WEIGHT * tabu->late;
}

/* Asks for one thing better than the graph has now: a late task sooner, or else the finish. */
static void set_deadlines(struct site_tabu *tabu)
{
    struct site_graph *graph = &tabu->graph;
    const bool chasing = tabu->late && random_below(tabu->random, 3);
    const int finish = chasing ? tabu->finish + tabu->finish / 8 : tabu->finish - 1;
    int chased = -1;
    for (int t = 0, seen = 0; t < graph->shop->task_count; t++) {
        struct site_node *node = &graph->nodes[t];
        node->deadline = MIN(MAX(graph->tables->deadlines[t], node->end), finish);
        chased = node->end > graph->tables->deadlines[t] && !random_below(tabu->random, ++seen)
                     ? t
                     : chased;
    }
    if (chasing && chased >= 0) {
        graph->nodes[chased].deadline--;
    }
    site_graph_measure_latest(graph);
    assess(tabu);
}

/* From the worst task back through whatever held each one up. */
static void find_path(struct site_tabu *tabu)
{
    const struct site_graph *graph = &tabu->graph;
    const struct shop *shop = graph->shop;
    tabu->path_length = 0;
    for (int task = tabu->worst; task < shop->task_count;) {
        const struct site_node *node = &graph->nodes[task];
        uint64_t coins = random_next(tabu->random);
        int latest = 2 * MAX(graph->tables->by_choice[graph->solution.choice[task]].release, 1) - 1;
        int driver = shop->task_count;
        tabu->path[tabu->path_length++] = task;
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1];
             p++, coins >>= 1) {
            const struct table_arc *arc = &graph->tables->incoming[p];
            const int until =
                2 * (site_graph_follow(graph, arc) - (arc->to_finish ? node->work : 0)) +
                (int)(coins & 1U);
            driver = until > latest ? arc->task : driver;
            latest = MAX(until, latest);
        }
        for (int h = 0; h < node->hold_count; h++, coins >>= 1) {
            const int other = site_graph_neighbour(graph, node, h, -1);
            const int until = 2 * graph->nodes[other].end + (int)(coins & 1U);
            driver = until > latest ? other : driver;
            latest = MAX(until, latest);
        }
        task = driver;
    }
}

/* The holds that a move keeps are the first so many. */
static int kept_holds(const struct site_graph *graph, const struct site_move *move)
{
    const struct site_node *node = &graph->nodes[move->task];
    if (move->choice == graph->solution.choice[move->task]) {
        return node->hold_count;
    }
    return graph->shop->choices[move->choice].work
               ? MIN(graph->shop->problem->activities[move->task].modes->way->demand_count,
                     node->hold_count)
               : 0;
}

static bool is_forbidden(const struct site_tabu *tabu, const struct site_move *move)
{
    const struct site_graph *graph = &tabu->graph;
    const struct site_node *node = &graph->nodes[move->task];
    bool forbidden = move->choice != graph->solution.choice[move->task] &&
                     tabu->list.choice_until[move->choice] > tabu->list.clock;
    for (int h = kept_holds(graph, move) - 1; !forbidden && h >= 0; h--) {
        forbidden = tabu_list_bars_passing(&tabu->list, graph->sequences[node->resources[h]].tasks,
                                           node->places[h], move->places[h]);
    }
    return forbidden;
}

static void forbid_undoing(struct site_tabu *tabu, const struct site_move *move)
{
    const struct site_graph *graph = &tabu->graph;
    const struct site_node *node = &graph->nodes[move->task];
    const int64_t until = tabu_list_until(&tabu->list, tabu->path_length, tabu->random);
    if (move->choice != graph->solution.choice[move->task]) {
        tabu->list.choice_until[graph->solution.choice[move->task]] = until;
    }
    for (int h = kept_holds(graph, move) - 1; h >= 0; h--) {
        tabu_list_note_passing(&tabu->list, graph->sequences[node->resources[h]].tasks,
                               node->places[h], move->places[h], until);
    }
}

static void copy_move(const struct site_graph *graph, struct site_move *to,
                      const struct site_move *from)
{
    to->task = from->task;
    to->choice = from->choice;
    for (int h = graph->shop->problem->activities[from->task].modes->way->demand_count; h >= 0;
         h--) {
        to->places[h] = from->places[h];
    }
}

static void weigh(struct site_tabu *tabu, const struct site_move *move, float value)
{
    if (is_forbidden(tabu, move)) {
        if (tabu->best.task < 0 && !random_below(tabu->random, ++tabu->forbidden)) {
            copy_move(&tabu->graph, &tabu->fallback, move);
        }
        return;
    }
    tabu->ties = value < tabu->best_value ? 1 : tabu->ties + 1;
    if (tabu->ties == 1 || !random_below(tabu->random, tabu->ties)) {
        copy_move(&tabu->graph, &tabu->best, move);
        tabu->best_value = value;
    }
}

static int task_at(struct sequence_without sequence, int place)
{
    return sequence.tasks[place + (place >= sequence.skipped)];
}

static struct sequence_without sequence_without(const struct site_graph *graph,
                                                const struct site_node *node, int resource)
{
    struct sequence_without sequence = {graph->sequences[resource].tasks,
                                        graph->sequences[resource].count + 1};
    for (int h = 0; h < node->hold_count; h++) {
        sequence.skipped = node->resources[h] == resource ? node->places[h] : sequence.skipped;
    }
    return sequence;
}

/* What is known of a task before a choice is tried for it. */
struct prospect {
    int task;
    int overrun; /* of the task where it is */
    bool inner;  /* its neighbours on the path are both in one of its sequences */
};

/* Slides the task along all its sequences at once, always past whichever neighbour can wait least.
 */
static void consider_choice(struct site_tabu *tabu, const struct prospect *prospect, int choice)
{
    const struct site_graph *graph = &tabu->graph;
    const struct site_node *node = &graph->nodes[prospect->task];
    const struct mode_table *table = &graph->tables->by_choice[choice];
    const int own = graph->solution.choice[prospect->task];
    const int limit = MIN(node->end_limit, node->start_limit + graph->shop->choices[choice].work);
    const float surcharge = tabu->workload_weight *
                            (graph->shop->choices[choice].price - graph->shop->choices[own].price);
    const struct site_move move = {prospect->task, choice, tabu->places};
    struct sequence_without *sequences = tabu->sequences;
    int *resources = tabu->resources;
    int ready = MAX(node->ready, table->release);
    const int count = site_graph_resources(graph, move.task, choice, resources);
    for (int h = 0; h < count; h++) {
        sequences[h] = sequence_without(graph, node, resources[h]);
        move.places[h] = 0;
        const int length = graph->sequences[resources[h]].count;
        for (int left = length + (sequences[h].skipped > length); left > 1; left -= left / 2) {
            move.places[h] +=
                graph->nodes[task_at(sequences[h], move.places[h] + left / 2 - 1)].end <= ready
                    ? left / 2
                    : 0;
        }
    }
    for (;;) {
        const int end = MAX(curve_at(table->ending->forward, graph->tables->axis.horizon, ready),
                            node->least_end);
        int wanted_at = limit;
        int pressing = -1;
        bool unmoved = choice == own;
        if ((float)(end - limit) + surcharge > tabu->best_value) {
            return;
        }
        for (int h = 0; h < count; h++) {
            const int start = graph->nodes[task_at(sequences[h], move.places[h])].latest_start;
            pressing = start < wanted_at ? h : pressing;
            wanted_at = MIN(start, wanted_at);
            unmoved &= move.places[h] == sequences[h].skipped;
        }
        const int overrun = end - wanted_at;
        const bool pointless = choice == own && prospect->inner && overrun == prospect->overrun;
        if (!unmoved && !pointless && (float)overrun + surcharge <= tabu->best_value) {
            weigh(tabu, &move, (float)overrun + surcharge);
        }
        if (pressing < 0) {
            return;
        }
        const struct site_node *passed =
            &graph->nodes[task_at(sequences[pressing], move.places[pressing]++)];
        ready = MAX(ready, passed->end);
        for (int h = 0; h < count; h++) {
            for (int next = 0;
                 (next = task_at(sequences[h], move.places[h])) < graph->shop->task_count &&
                 graph->nodes[next].end <= ready && graph->nodes[next].latest_start < limit;) {
                move.places[h]++;
            }
        }
    }
}

/* Works out the task's nearest neighbours as if it were gone. Returns how many were put by. */
static int lift_out(struct site_graph *graph, int lifted, struct saved_times *kept)
{
    const struct site_node *node = &graph->nodes[lifted];
    int count = 0;
    for (int h = 0; h < node->hold_count; h++) {
        for (int step = -1; step <= 1; step += 2) {
            bool changed = true;
            for (int far = 1; changed && far <= RIPPLE; far++) {
                const int task = site_graph_neighbour(graph, node, h, far * step);
                struct site_node *other = &graph->nodes[task];
                if (task == graph->shop->task_count) {
                    break;
                }
                const struct saved_times was = kept[count++] =
                    (struct saved_times){task, other->end, other->latest_start, other->latest_end};
                (step > 0 ? site_graph_settle_end : site_graph_settle_latest)(graph, task, lifted);
                changed = other->end != was.end || other->latest_start != was.latest_start;
            }
        }
    }
    return count;
}

static void consider_task(struct site_tabu *tabu, int at)
{
    struct site_graph *graph = &tabu->graph;
    const int task = tabu->path[at];
    const struct site_node *node = &graph->nodes[task];
    struct prospect prospect = {task, node->end - node->latest_end, false};
    struct saved_times *kept = tabu->kept;
    for (int h = 0; at > 0 && at + 1 < tabu->path_length && h < node->hold_count; h++) {
        prospect.inner |= site_graph_neighbour(graph, node, h, 1) == tabu->path[at - 1] &&
                          site_graph_neighbour(graph, node, h, -1) == tabu->path[at + 1];
    }
    int count = lift_out(graph, task, kept);
    for (int c = graph->shop->first_choice[task]; c < graph->shop->first_choice[task + 1]; c++) {
        consider_choice(tabu, &prospect, c);
    }
    while (count--) {
        struct site_node *other = &graph->nodes[kept[count].task];
        other->end = kept[count].end;
        other->latest_start = kept[count].latest_start;
        other->latest_end = kept[count].latest_end;
    }
}

/* False if the path allows no move at all. */
static bool step(struct site_tabu *tabu)
{
    tabu->best.task = tabu->fallback.task = -1;
    tabu->best_value = INFINITY;
    tabu->forbidden = 0;
    tabu->list.clock++;
    find_path(tabu);
    for (int i = 0; i < tabu->path_length; i++) {
        if (tabu->stuck_until[tabu->path[i]] <= tabu->list.clock) {
            consider_task(tabu, i);
        }
    }
    const struct site_move *move = tabu->best.task >= 0 ? &tabu->best : &tabu->fallback;
    if (move->task < 0) {
        return false;
    }
    forbid_undoing(tabu, move);
    if (!site_graph_move(&tabu->graph, move)) {
        /* Only a loose link can hide a loop from the test on latest times. */
        tabu->stuck_until[move->task] =
            tabu_list_until(&tabu->list, tabu->path_length, tabu->random);
    }
    return true;
}

static void offer(struct site_tabu *tabu, const struct solution *solution, int finish)
{
    const struct shop *shop = tabu->graph.shop;
    const struct score best = search_best(tabu->search, NULL);
    if (!best.missed && !best.late &&
        finish > time_axis_slot(&shop->tables->axis, best.finish) + finish / 100) {
        return;
    }
    for (int i = 0; i < shop->task_count; i++) {
        const int task = solution->order[i];
        tabu->slots[task] =
            (struct slot){.start = i, .mode = shop->choices[solution->choice[task]].mode};
    }
    if (decoder_load(&tabu->decoder, tabu->slots)) {
        search_offer(tabu->search, tabu->decoder.kept);
    }
}

void site_tabu_improve(struct site_tabu *tabu, struct solution *solution,
                       struct tabu_parameters parameters)
{
    struct site_graph *graph = &tabu->graph;
    const int batch = CLAMP(CHECK_EFFORT / graph->shop->task_count, 4, 64);
    site_graph_load(graph, solution);
    solution->finish = assess(tabu);
    set_deadlines(tabu);
    tabu->workload_weight = parameters.workload_weight;
    tabu_list_forget(&tabu->list);
    int finish = tabu->finish;
    int offered = INT32_MAX;
    bool movable = true;
    for (int64_t last_gain = tabu->list.clock;
         movable && tabu->list.clock - last_gain < parameters.patience;) {
        for (int i = 0; movable && i < batch && !search_is_stopped(tabu->search); i++) {
            movable = step(tabu);
            graph->solution.finish = assess(tabu);
            if (graph->solution.finish < solution->finish) {
                last_gain = tabu->list.clock;
                finish = tabu->finish;
                solution_copy(graph->shop, solution, &graph->solution);
                set_deadlines(tabu);
            } else if (tabu->overrun <= 0) {
                set_deadlines(tabu);
            }
        }
        if (solution->finish < offered) {
            offered = solution->finish;
            offer(tabu, solution, finish);
        }
        movable &= !search_is_done(tabu->search, batch);
    }
    if (solution->finish < offered) {
        offer(tabu, solution, finish);
    }
}
