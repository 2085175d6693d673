/*
 * Gathering datasets over links that are at times loaded, and processing them at a base station:
 * the heuristics gTime, gRate and gJohnson and the bound (1) of Berlińska and Mor, IWDSP 2021.
 *
 * Data is measured as work, the time that it takes over a free link. The network is never idle, and
 * datasets are processed as they arrive. The bound's least time to gather is a linear program in
 * the abstract; with only two speeds it is a maximum flow, which is how it is found here.
 */
#include "lab/review.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_NODES = 64, MOST_INTERVALS = 1000 }; /* a set of nodes is one word */
enum rule { RULE_TIME, RULE_RATE, RULE_JOHNSON, RULE_COUNT };

static const double TOLERANCE = 1e-9; /* relative */

/* Period k of a link begins at begins[k], and is loaded if k is odd. The last never ends. */
struct link {
    double size, cost;
    int periods;
    double *begins;
    double *carried; /* the work that the link could carry from 0 to each beginning */
};

struct network {
    double slowdown, processing;
    int count;
    struct link links[MOST_NODES];
};

static double work_of(const struct link *link)
{
    return link->size * link->cost;
}

static double pace(const struct network *network, int period)
{
    return period % 2 ? network->slowdown : 1;
}

static void open_link(struct link *link, int intervals, struct arena *arena)
{
    link->periods = 1;
    link->begins = LAB_NEW(arena, double, 2 * intervals + 1);
    link->carried = LAB_NEW(arena, double, 2 * intervals + 1);
}

static void add_change(const struct network *network, struct link *link, double at)
{
    const int last = link->periods++ - 1;
    link->begins[last + 1] = at;
    link->carried[last + 1] = link->carried[last] + (at - link->begins[last]) / pace(network, last);
}

/* Both only move forward, so that a whole schedule reads each link once. */
struct cursor {
    int now, end; /* periods */
};

/* Moves the cursor to `now`, and gives the time of the link's next change. */
static double next_change(const struct link *link, struct cursor *cursor, double now)
{
    while (cursor->now + 1 < link->periods && link->begins[cursor->now + 1] <= now) {
        cursor->now++;
    }
    return cursor->now + 1 < link->periods ? link->begins[cursor->now + 1] : INFINITY;
}

/* When `work` that starts now would end without a pause. The cursor is at `now`. */
static double arrival(const struct network *network, const struct link *link, struct cursor *cursor,
                      double now, double work)
{
    assert(link->carried);
    const double goal = link->carried[cursor->now] +
                        (now - link->begins[cursor->now]) / pace(network, cursor->now) + work;
    while (cursor->end + 1 < link->periods && link->carried[cursor->end + 1] < goal) {
        cursor->end++;
    }
    const double end = link->begins[cursor->end] +
                       (goal - link->carried[cursor->end]) * pace(network, cursor->end);
    return MAX(now, end);
}

/* The lowest goes first. */
struct rank {
    int class;
    double key;
};

static bool precedes(struct rank a, struct rank b)
{
    return a.class != b.class ? a.class < b.class : a.key < b.key - TOLERANCE * fabs(b.key);
}

static struct rank johnson_rank(double sending, double processing)
{
    return sending < processing * (1 - TOLERANCE) ? (struct rank){0, sending}
                                                  : (struct rank){1, -processing};
}

struct transfer {
    int node;
    double start, end;
    bool is_last; /* of its dataset */
};

struct gathering {
    double makespan;
    struct transfer *transfers; /* for the caller to free */
    int count;
};

static struct gathering gather(const struct network *network, enum rule rule)
{
    struct gathering result = {0};
    struct cursor cursors[MOST_NODES] = {0};
    double left[MOST_NODES] = {0}, now = 0;
    for (int i = 0; i < network->count; i++) {
        left[i] = work_of(&network->links[i]);
    }
    for (;;) {
        struct transfer best = {.node = -1};
        struct rank best_rank = {0};
        double change = INFINITY;
        for (int i = 0; i < network->count; i++) {
            const struct link *link = &network->links[i];
            const double own_change = next_change(link, &cursors[i], now);
            change = MIN(change, own_change);
            if (left[i] == 0) {
                continue;
            }
            const double end = arrival(network, link, &cursors[i], now, left[i]);
            const struct rank rank =
                rule == RULE_JOHNSON
                    ? johnson_rank(end - now, network->processing * link->size)
                    : (struct rank){0,
                                    (end - now) * (rule == RULE_RATE ? link->cost / left[i] : 1)};
            if (best.node < 0 || precedes(rank, best_rank)) {
                best = (struct transfer){i, now, end, true};
                best_rank = rank;
            }
        }
        if (best.node < 0) {
            return result;
        }
        const double rest =
            left[best.node] - (change - now) / pace(network, cursors[best.node].now);
        /* What rounding leaves of a dataset must not wait for a turn of its own. */
        if (rest > TOLERANCE * work_of(&network->links[best.node])) {
            best = (struct transfer){best.node, now, change, false};
        } else {
            /* Nor may it put an arrival just short of the change that it meets. */
            best.end = change - best.end < 1e-12 * best.end ? MAX(change, best.end) : best.end;
            result.makespan = MAX(result.makespan, best.end) +
                              network->processing * network->links[best.node].size;
        }
        left[best.node] = best.is_last ? 0 : rest;
        now = best.end;
        if (result.count && result.transfers[result.count - 1].node == best.node) {
            best.start = result.transfers[--result.count].start;
            result.transfers[result.count++] = best;
        } else {
            PUSH(result.transfers, result.count, best);
        }
    }
}

/* Time given to a node while its link is free, with all the nodes that could use it as well. */
struct share {
    uint64_t free_links;
    double time;
};

struct flow {
    double wanted[MOST_NODES]; /* work that has no free time yet */
    struct share *shares[MOST_NODES];
    int share_counts[MOST_NODES];
    uint64_t full; /* nodes from which no path leads to one that wants time; they stay so */
};

static void give_share(struct flow *flow, int node, struct share share)
{
    const int count = flow->share_counts[node];
    if (count && flow->shares[node][count - 1].free_links == share.free_links) {
        flow->shares[node][count - 1].time += share.time;
    } else {
        PUSH(flow->shares[node], flow->share_counts[node], share);
    }
}

/* Places some of the offer along a shortest path of exchanges, and gives how much. */
static double augment(struct flow *flow, struct share offer)
{
    int queue[MOST_NODES], giver[MOST_NODES], given[MOST_NODES], length = 0, taker = -1;
    uint64_t seen = flow->full;
    for (int k = -1; k < length && taker < 0; k++) {
        const int from = k < 0 ? -1 : queue[k];
        for (int s = k < 0 ? 0 : flow->share_counts[from] - 1; s >= 0 && taker < 0; s--) {
            const struct share share = k < 0 ? offer : flow->shares[from][s];
            for (uint64_t rest = share.time > 0 ? share.free_links & ~seen : 0; rest && taker < 0;
                 rest &= rest - 1) {
                const int node = __builtin_ctzll(rest);
                seen |= UINT64_C(1) << node;
                queue[length++] = node;
                giver[node] = from;
                given[node] = s;
                taker = flow->wanted[node] > 0 ? node : -1;
            }
        }
    }
    if (taker < 0) {
        flow->full = seen;
        return 0;
    }
    double time = fmin(offer.time, flow->wanted[taker]);
    for (int node = taker; giver[node] >= 0; node = giver[node]) {
        time = fmin(time, flow->shares[giver[node]][given[node]].time);
    }
    flow->wanted[taker] -= time;
    for (int node = taker; node >= 0; node = giver[node]) {
        struct share *source = giver[node] < 0 ? &offer : &flow->shares[giver[node]][given[node]];
        source->time -= time;
        give_share(flow, node, (struct share){source->free_links, time});
    }
    return time;
}

/*
 * T_c. If work F can go over free links by time T, all is gathered by then exactly when
 * F + slowdown * (W - F) <= T. The sweep keeps F greatest, and `needed` is the left side.
 */
static double least_gathering_time(const struct network *network)
{
    struct flow flow = {0};
    struct cursor cursors[MOST_NODES] = {0};
    double needed = 0, now = 0;
    for (int i = 0; i < network->count; i++) {
        flow.wanted[i] = work_of(&network->links[i]);
        needed += network->slowdown * flow.wanted[i];
    }
    while (now < needed) {
        struct share offer = {0};
        double change = INFINITY;
        for (int i = 0; i < network->count; i++) {
            const double own_change = next_change(&network->links[i], &cursors[i], now);
            change = MIN(change, own_change);
            offer.free_links |= (uint64_t)(cursors[i].now % 2 == 0) << i;
        }
        offer.time = fmin(change - now, (needed - now) / network->slowdown);
        for (double placed = 1; placed > 0 && offer.time > 0; offer.time -= placed) {
            placed = augment(&flow, offer);
            needed -= (network->slowdown - 1) * placed;
        }
        now = change;
    }
    for (int i = 0; i < network->count; i++) {
        free(flow.shares[i]);
    }
    return needed;
}

/* T_J: Johnson's rule, as if no link were ever loaded. */
static double unloaded_makespan(const struct network *network)
{
    struct network unloaded = *network;
    for (int i = 0; i < network->count; i++) {
        unloaded.links[i].periods = 1;
    }
    const struct gathering result = gather(&unloaded, RULE_JOHNSON);
    free(result.transfers);
    return result.makespan;
}

static double lower_bound(const struct network *network)
{
    double bound = unloaded_makespan(network), shortest = INFINITY;
    for (int i = 0; i < network->count; i++) {
        const struct link *link = &network->links[i];
        const double processing = network->processing * link->size;
        struct cursor cursor = {0};
        next_change(link, &cursor, 0);
        bound = fmax(bound, arrival(network, link, &cursor, 0, work_of(link)) + processing);
        shortest = fmin(shortest, processing);
    }
    return fmax(bound, least_gathering_time(network) + shortest);
}

static bool check(const struct node *instance, struct error *error)
{
    EACH_CHILD (item, node_find(instance, "nodes")) {
        const struct node *loaded = node_find(item, "loaded");
        double last = 0;
        for (const struct node *span = loaded ? loaded->first : NULL; span; span = span->next) {
            const double from = lab_real(span->first, NULL), to = lab_real(span->first->next, NULL);
            if (to <= from) {
                return fail_at(error, span->at, "a loaded interval must end after it begins");
            }
            if (from < last) {
                return fail_at(error, span->at,
                               "this interval begins at %g, before the one before it ends at %g",
                               from, last);
            }
            last = to;
        }
    }
    return true;
}

static struct network read_network(const struct node *instance, struct arena *arena)
{
    struct network network = {.slowdown = lab_real(instance, "slowdown"),
                              .processing = lab_real(instance, "processing")};
    EACH_CHILD (item, node_find(instance, "nodes")) {
        const struct node *loaded = node_find(item, "loaded");
        struct link *link = &network.links[network.count++];
        *link = (struct link){.size = lab_real(item, "size"), .cost = lab_real(item, "cost")};
        open_link(link, lab_count(item, "loaded"), arena);
        for (const struct node *span = loaded ? loaded->first : NULL; span; span = span->next) {
            add_change(&network, link, lab_real(span->first, NULL));
            add_change(&network, link, lab_real(span->first->next, NULL));
        }
    }
    return network;
}

/* A lane shows when its link is loaded, and which parts of its dataset go slowly for that. */
static void draw_link(struct lab_picture *picture, const struct network *network,
                      const struct gathering *result, int node)
{
    const struct link *link = &network->links[node];
    struct cursor cursor = {0};
    picture_add_lane(picture, label_of("link %d", node + 1));
    for (int t = 0; t < result->count; t++) {
        const struct transfer *transfer = &result->transfers[t];
        for (double now = transfer->start; now < transfer->end;) {
            const double end = fmin(transfer->end, next_change(link, &cursor, now));
            struct lab_bar bar = {.lane = node, .start = now, .end = end, .kind = BAR_CLOSED};
            struct lab_bar *last =
                picture->bar_count ? &picture->bars[picture->bar_count - 1] : NULL;
            now = end;
            if (transfer->node == node) {
                bar.group = node;
                bar.kind = cursor.now % 2 ? BAR_SPECIAL : BAR_JOB;
                bar.label = label_of("D%d", node + 1);
            } else if (cursor.now % 2 == 0) {
                continue;
            }
            if (last && last->lane == node && last->kind == bar.kind && last->end == bar.start) {
                last->end = end;
            } else {
                picture_add_bar(picture, bar);
            }
        }
    }
}

static bool solve(struct lab_run *run, enum rule rule)
{
    const struct network network = read_network(run->instance, &run->scratch);
    const struct gathering result = gather(&network, rule);
    struct node *transfers = node_add(&run->arena, run->solution, "transfers", NODE_LIST);
    int order[MOST_NODES] = {0}, arrived = 0;
    double busy = 0;
    run->value = result.makespan;
    run->bound = lower_bound(&network);
    run->is_optimal = fabs(run->value - run->bound) <= TOLERANCE * run->bound;
    run->bound = run->is_optimal ? run->value : run->bound;
    run->picture = (struct lab_picture){
        .axis = "time", .special = "sent while loaded", .closed = "link loaded"};
    for (int i = 0; i < network.count; i++) {
        draw_link(&run->picture, &network, &result, i);
    }
    if (network.processing > 0) {
        picture_add_lane(&run->picture, label_of("base"));
    }
    text_addf(&run->summary, "%s; datasets arrive in the order",
              label_count(result.count, "transfer").text);
    for (int t = 0; t < result.count; t++) {
        const struct transfer *transfer = &result.transfers[t];
        struct node *row = node_add_compact(&run->arena, transfers, NULL, NODE_MAP);
        node_add_integer(&run->arena, row, "node", transfer->node + 1);
        node_add_real(&run->arena, row, "start", transfer->start);
        node_add_real(&run->arena, row, "end", transfer->end);
        if (!transfer->is_last) {
            continue;
        }
        const double start = fmax(busy, transfer->end);
        busy = start + network.processing * network.links[transfer->node].size;
        order[arrived++] = transfer->node;
        text_addf(&run->summary, " %d", transfer->node + 1);
        if (busy > start) {
            picture_add_bar(&run->picture,
                            (struct lab_bar){network.count, start, busy, transfer->node, BAR_JOB,
                                             label_of("D%d", transfer->node + 1)});
        }
    }
    lab_add_indexes(&run->arena, run->solution, "order", order, arrived);
    free(result.transfers);
    return true;
}

static bool solve_by_time(struct lab_run *run)
{
    return solve(run, RULE_TIME);
}

static bool solve_by_rate(struct lab_run *run)
{
    return solve(run, RULE_RATE);
}

static bool solve_by_johnson(struct lab_run *run)
{
    return solve(run, RULE_JOHNSON);
}

enum { SET_NODES, SET_COST, SET_FREE, SET_LOADED, SET_SLOWDOWN, SET_PROCESSING };

/* As in section 4, to two decimals. */
static struct network draw_network(const double *settings, struct random *random,
                                   struct arena *arena)
{
    struct network network = {.slowdown = settings[SET_SLOWDOWN],
                              .processing = settings[SET_PROCESSING],
                              .count = (int)settings[SET_NODES]};
    double work = 0;
    for (int i = 0; i < network.count; i++) {
        network.links[i].size = round(100 + 1900 * random_fraction(random)) / 100;
        network.links[i].cost = settings[SET_COST];
        work += work_of(&network.links[i]);
    }
    for (int i = 0; i < network.count; i++) {
        struct link *link = &network.links[i];
        open_link(link, MOST_INTERVALS, arena);
        for (double hundredths = 0; link->periods <= 2 * MOST_INTERVALS;) {
            const bool is_free = link->periods % 2;
            const double longest = settings[is_free ? SET_FREE : SET_LOADED] * work / network.count;
            hundredths += fmax(1, round(100 * longest * random_fraction(random)));
            if (is_free && hundredths / 100 >= network.slowdown * work) {
                break;
            }
            add_change(&network, link, hundredths / 100);
        }
    }
    return network;
}

static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const struct network network = draw_network(settings, random, arena);
    node_add_real(arena, instance, "slowdown", network.slowdown);
    node_add_real(arena, instance, "processing", network.processing);
    struct node *nodes = node_add(arena, instance, "nodes", NODE_LIST);
    for (int i = 0; i < network.count; i++) {
        const struct link *link = &network.links[i];
        struct node *row = node_add_compact(arena, nodes, NULL, NODE_MAP);
        node_add_real(arena, row, "size", link->size);
        node_add_real(arena, row, "cost", link->cost);
        struct node *loaded = node_add_compact(arena, row, "loaded", NODE_LIST);
        for (int k = 1; k < link->periods; k += 2) {
            lab_add_reals(arena, loaded, NULL, &link->begins[k], 2);
        }
    }
}

/*
 * The makespan when whole datasets are sent one after another: the least over all orders of those
 * not in `sent`, or with `keys` that of the order of rising key.
 */
static double unbroken_makespan(const struct network *network, const double *keys, uint64_t sent,
                                double now, double busy)
{
    double best = INFINITY;
    for (int i = 0; i < network->count; i++) {
        const struct link *link = &network->links[i];
        bool may_go = !(sent >> i & 1);
        for (int j = 0; keys && j < network->count; j++) {
            may_go = may_go && (sent >> j & 1 || keys[j] >= keys[i]);
        }
        if (may_go) {
            struct cursor cursor = {0};
            next_change(link, &cursor, now);
            const double end = arrival(network, link, &cursor, now, work_of(link));
            best =
                fmin(best, unbroken_makespan(network, keys, sent | UINT64_C(1) << i, end,
                                             fmax(busy, end) + network->processing * link->size));
        }
    }
    return isinf(best) ? busy : best;
}

static void review_special_case(struct lab_review *review, bool is_sending_slow)
{
    const int count = lab_review_share(review, 300);
    int optimal = 0;
    for (int k = 0; k < count && !lab_review_is_stopped(review); k++) {
        struct arena arena = {0};
        struct random random = random_seeded(review->seed, k);
        struct network network = draw_network((const double[]){6, 1, 1, 1, 2, 1}, &random, &arena);
        double keys[MOST_NODES] = {0};
        for (int i = 0; i < network.count; i++) {
            struct link *link = &network.links[i];
            const double size = link->size, fraction = random_fraction(&random);
            *link = network.links[0];
            link->size = size;
            link->cost = is_sending_slow ? 1 + fraction : 0.5 - 0.4 * fraction;
            keys[i] = is_sending_slow ? -size : work_of(link);
        }
        optimal += unbroken_makespan(&network, keys, 0, 0, 0) <=
                   unbroken_makespan(&network, NULL, 0, 0, 0) * (1 + TOLERANCE);
        arena_free(&arena);
    }
    lab_claim(
        review, is_sending_slow ? "Proposition 5" : "Proposition 6",
        is_sending_slow ? "links loaded alike, and slow sending: largest first is optimal"
                        : "links loaded alike, and slow processing: quickest first is optimal",
        lab_verdict_of(optimal == count), "the best of all orders on %d of %d", optimal, count);
}

static void review_example(struct lab_review *review)
{
    struct arena arena = {0};
    const struct network network = read_network(lab_example(review->model, &arena), &arena);
    const double least = least_gathering_time(&network);
    const double unbroken = unbroken_makespan(&network, NULL, 0, 0, 0);
    lab_claim(review, "Proposition 2", "the optimum, 4, needs a preemption when no speed changes",
              lab_verdict_of(least == 4 && unbroken > least),
              "the optimum is %g, and %g without preemption", least, unbroken);
    arena_free(&arena);
}

/* One setting of section 4, with each rule's mean error in percent. */
struct cell {
    double nodes, cost, free, loaded;
    double errors[RULE_COUNT], best;
};

enum { SIZES = 3, LOADS = 4, COSTS = 3, CELLS = SIZES * LOADS * COSTS };

static void run_experiment(struct lab_review *review, struct cell *cells)
{
    const int count = lab_review_share(review, 40);
    double least = INFINITY, most = 0;
    for (int c = 0; c < CELLS; c++) {
        const int load = c / SIZES % LOADS, cost = c / (SIZES * LOADS);
        struct cell *cell = &cells[c];
        *cell = (struct cell){.nodes = 10 + 20 * (c % SIZES),
                              .cost = 0.5 + 0.25 * cost,
                              .free = load < 2 ? 5 : 1,
                              .loaded = load % 2 ? 5 : 1};
        for (int k = 0; k < count && !lab_review_is_stopped(review); k++) {
            struct arena arena = {0};
            struct random random = random_seeded(review->seed, k * CELLS + c);
            const double settings[] = {cell->nodes, cell->cost, cell->free, cell->loaded, 2, 1};
            const struct network network = draw_network(settings, &random, &arena);
            const double bound = lower_bound(&network);
            for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
                const struct gathering result = gather(&network, rule);
                cell->errors[rule] += 100 * (result.makespan / bound - 1) / count;
                least = fmin(least, result.makespan / bound);
                most = fmax(most, result.makespan / bound);
                free(result.transfers);
            }
            arena_free(&arena);
        }
        cell->best = fmin(cell->errors[RULE_RATE],
                          fmin(cell->errors[RULE_TIME], cell->errors[RULE_JOHNSON]));
    }
    lab_claim(review, "Bound (1)", "no schedule beats it, and each rule is within slowdown + 1 = 3",
              lab_verdict_of(least >= 1 - TOLERANCE && most <= 3),
              "%.2f to %.2f times the bound, on %d instances of 10, 30 and 50 nodes", least, most,
              count * CELLS);
}

static void review_trends(struct lab_review *review, const struct cell *cells)
{
    double by_cost[COSTS] = {0}, by_load[LOADS] = {0}, by_size[SIZES] = {0};
    for (int c = 0; c < CELLS; c++) {
        by_cost[c / (SIZES * LOADS)] += cells[c].best * COSTS / CELLS;
        by_load[c / SIZES % LOADS] += cells[c].best * LOADS / CELLS;
        by_size[c % SIZES] += cells[c].best * SIZES / CELLS;
    }
    lab_claim(review, "Conclusion 1", "closest to the bound when c and L are small and F is large",
              lab_verdict_of(by_cost[0] < by_cost[1] && by_cost[1] < by_cost[2] &&
                             by_load[0] < fmin(by_load[1], by_load[2]) &&
                             by_load[3] > fmax(by_load[1], by_load[2])),
              "%.1f%%, %.1f%%, %.1f%% as c rises; %.1f%% at F=5 L=1, %.1f%% at F=1 L=5", by_cost[0],
              by_cost[1], by_cost[2], by_load[0], by_load[3]);
    lab_claim(review, "Conclusion 2", "large instances give better results than small ones",
              lab_verdict_of(by_size[0] > by_size[1] && by_size[1] > by_size[2]),
              "%.1f%%, %.1f%% and %.1f%% above the bound at 10, 30 and 50 nodes", by_size[0],
              by_size[1], by_size[2]);
}

static void review_winners(struct lab_review *review, const struct cell *cells)
{
    int slow = 0, rate_wins = 0, as_said = 0;
    double rate_errors[2] = {0}, hardest = 0, cheap = 0;
    for (const struct cell *cell = cells; cell < cells + CELLS; cell++) {
        const double others = fmin(cell->errors[RULE_TIME], cell->errors[RULE_JOHNSON]);
        const bool rate_is_best = cell->errors[RULE_RATE] < others;
        if (cell->cost == 1 && cell->free == 1) {
            double *error = &rate_errors[cell->loaded > 1];
            *error = fmax(*error, cell->errors[RULE_RATE]);
            slow++;
            rate_wins += rate_is_best;
        } else {
            as_said += rate_is_best == (cell->cost == 0.75 && cell->free == 1 &&
                                        cell->loaded == 5 && cell->nodes >= 30);
            hardest = fmax(hardest, others);
            cheap = fmax(cheap, cell->cost == 0.5 ? others : 0);
        }
    }
    lab_claim(review, "Conclusion 3", "at c=1 F=1 gRate is best, below 18% (L=1) and 40% (L=5)",
              lab_verdict_of(rate_wins == slow && rate_errors[0] < 18 && rate_errors[1] < 40),
              "best in %d of %d settings, with at most %.1f%% and %.1f%%", rate_wins, slow,
              rate_errors[0], rate_errors[1]);
    lab_claim(review, "Conclusion 4, winners",
              "elsewhere gJohnson or gTime is best, but gRate at c=0.75 F=1 L=5 from 30 nodes",
              lab_verdict_of(as_said == CELLS - slow), "so in %d of %d settings", as_said,
              CELLS - slow);
    lab_claim(review, "Conclusion 4, errors",
              "the better of those two is within 23%, and below 3% at c=0.5",
              lab_verdict_of(hardest <= 23 && cheap < 3), "within %.1f%%, and %.1f%% at c=0.5",
              hardest, cheap);
}

static void review_model(struct lab_review *review)
{
    struct cell cells[CELLS];
    review_example(review);
    review_special_case(review, true);
    review_special_case(review, false);
    run_experiment(review, cells);
    review_trends(review, cells);
    review_winners(review, cells);
}

static const struct lab_key time_key = {.type = LAB_REAL, .most = 1e9};
static const struct lab_key span_key = {.type = LAB_LIST, .least = 2, .most = 2, .of = &time_key};
static const struct lab_key node_keys[] = {
    {.name = "size", .type = LAB_REAL, .least = 0.01, .most = 1e4},
    {.name = "cost", .type = LAB_REAL, .least = 0.01, .most = 100},
    {.name = "loaded",
     .type = LAB_LIST,
     .most = MOST_INTERVALS,
     .of = &span_key,
     .is_optional = true},
    {0},
};
static const struct lab_key node_key = {.type = LAB_RECORD, .of = node_keys};
static const struct lab_key keys[] = {
    {.name = "slowdown", .type = LAB_REAL, .least = 1, .most = 100},
    {.name = "processing", .type = LAB_REAL, .most = 100},
    {.name = "nodes", .type = LAB_LIST, .least = 1, .most = MOST_NODES, .of = &node_key},
    {0},
};

static const struct setting settings[] = {
    {"nodes", "nodes, each with a dataset of size 1 to 20", SETTING_WHOLE, 5, 1, MOST_NODES, NULL},
    {"cost", "time to send a unit over a free link (c)", SETTING_REAL, 1, 0.01, 100, NULL},
    {"free", "the longest free interval, in mean transfers (F)", SETTING_REAL, 2, 1, 100, NULL},
    {"loaded", "the longest loaded interval, likewise (L)", SETTING_REAL, 2, 1, 100, NULL},
    {"slowdown", "how many times slower a loaded link is", SETTING_REAL, 2, 1, 10, NULL},
    {"processing", "time to process a unit (a)", SETTING_REAL, 1, 0, 100, NULL},
};

static const struct lab_method methods[] = {
    {"gtime", "sends the dataset that would arrive soonest", solve_by_time},
    {"grate", "sends the dataset that would go at the best mean rate", solve_by_rate},
    {"gjohnson", "sends the first by Johnson's rule on sending and processing", solve_by_johnson},
};

const struct lab_model gathering_model = {
    .name = "gathering",
    .title = "Gathering data over links of changing speed",
    .authors = "Berlińska and Mor",
    .problem = "Nodes send their datasets, one node at a time, to a base station that then "
               "processes each, and a link is slower while other traffic loads it. Choose what to "
               "send when, so that all is processed soonest.",
    .value_name = "makespan",
    .keys = keys,
    .check = check,
    .example = "slowdown: 2\nprocessing: 0\nnodes:\n"
               "- {size: 2, cost: 1, loaded: [[2, 3]]}\n"
               "- {size: 2, cost: 1, loaded: [[3, 4]]}\n",
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_model,
};
