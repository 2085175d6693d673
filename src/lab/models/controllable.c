/*
 * One machine, on which a job given u of a resource takes least + (workload / u)^k. Minimises F1,
 * the sum of the times weighted by their positions' penalties, within a budget for the resource.
 * After Shabtay, Mor and Yedidsion, "Heuristic algorithms for solving hard scheduling problems with
 * positional penalties and controllable processing times" (IWDSP 2021).
 *
 * With the best allocation for an order, F1 = fixed + demand^(k+1) / budget^k, where `fixed` sums
 * penalty * least, and `demand` sums penalty^(1/(k+1)) * (workload * price)^(k/(k+1)).
 * Invariant: the methods rank the jobs, and rank 0 is the position with the greatest penalty.
 */
#include "lab/matching.h"
#include "lab/review.h"

#include <math.h>

enum { MOST_JOBS = MATCHING_LIMIT, EXACT_JOBS = 30, EXACT_NODES = 500000 };
enum { POPULATION = 30, SWAP_REACH = 8, BISECTIONS = 40 };
enum { JOBS, EXPONENT, CRITERION, CHILDREN, MOVES, SAMPLES };
enum criterion { TOTAL, DUE_DATE, MAKESPAN };

/* A bound within this share of a value proves it, as far as doubles can. */
static const double PROVEN = 1 - 1e-12;

struct shop {
    int count;
    double k, budget;
    const double *least, *workload, *price;
    double need[MOST_JOBS]; /* a job's factor in the demand */
    double penalty[MOST_JOBS],
        weight[MOST_JOBS];   /* by rank; `weight` is its factor in the demand */
    int position[MOST_JOBS]; /* of each rank */
    double *costs;           /* room for an assignment problem */
};

struct sums {
    double fixed, demand;
};

struct ranking {
    int jobs[MOST_JOBS];
    double value;
};

static const struct shop *read_shop(struct lab_run *run)
{
    struct arena *arena = &run->scratch;
    const struct node *jobs = node_find(run->instance, "jobs");
    const struct node *given = node_find(run->instance, "penalties");
    const double *penalties = lab_reals(arena, given, NULL);
    const int count = node_count(jobs);
    const double k = lab_real(run->instance, "k");
    struct shop *shop = LAB_NEW(arena, struct shop, 1);
    *shop = (struct shop){.count = count,
                          .k = k,
                          .budget = lab_real(run->instance, "budget"),
                          .least = lab_reals(arena, jobs, "least"),
                          .workload = lab_reals(arena, jobs, "workload"),
                          .price = lab_reals(arena, jobs, "price"),
                          .costs = LAB_NEW(arena, double, count *count)};
    double negated[MOST_JOBS] = {0};
    for (int i = 0; i < count; i++) {
        negated[i] = given ? -penalties[i] : i - count;
        shop->need[i] = pow(shop->workload[i] * shop->price[i], k / (k + 1));
    }
    matching_sorted(negated, count, shop->position);
    for (int rank = 0; rank < count; rank++) {
        shop->penalty[rank] = -negated[shop->position[rank]];
        shop->weight[rank] = pow(shop->penalty[rank], 1 / (k + 1));
    }
    return shop;
}

/* Of `count` jobs in the last ranks. */
static struct sums sums_of(const struct shop *shop, const int *jobs, int count)
{
    struct sums sums = {0};
    for (int i = 0, rank = shop->count - count; i < count; i++, rank++) {
        sums.fixed += shop->penalty[rank] * shop->least[jobs[i]];
        sums.demand += shop->weight[rank] * shop->need[jobs[i]];
    }
    return sums;
}

static double cost_of(const struct shop *shop, struct sums sums, double budget)
{
    return sums.fixed + sums.demand * pow(sums.demand / budget, shop->k);
}

static void evaluate(const struct shop *shop, struct ranking *ranking)
{
    ranking->value = cost_of(shop, sums_of(shop, ranking->jobs, shop->count), shop->budget);
}

static bool report(struct lab_run *run, const struct shop *shop, const struct ranking *ranking)
{
    const struct sums sums = sums_of(shop, ranking->jobs, shop->count);
    int order[MOST_JOBS] = {0};
    double resource[MOST_JOBS] = {0};
    double times[MOST_JOBS] = {0};
    for (int rank = 0; rank < shop->count; rank++) {
        const int job = ranking->jobs[rank];
        const double share = shop->weight[rank] * shop->need[job] / sums.demand;
        order[shop->position[rank]] = job;
        resource[job] = share * shop->budget / shop->price[job];
        times[job] = shop->least[job] + pow(shop->workload[job] / resource[job], shop->k);
    }
    run->value = cost_of(shop, sums, shop->budget);
    lab_add_indexes(&run->arena, run->solution, "order", order, shop->count);
    lab_add_reals(&run->arena, run->solution, "resource", resource, shop->count);
    lab_add_reals(&run->arena, run->solution, "times", times, shop->count);
    run->picture.axis = "time";
    const int lane = picture_add_lane(&run->picture, label_of("machine"));
    double clock = 0;
    text_add(&run->summary, "order");
    for (int i = 0; i < shop->count; i++) {
        text_addf(&run->summary, " %d", order[i] + 1);
        picture_add_job(&run->picture, lane, order[i], clock, clock + times[order[i]]);
        clock += times[order[i]];
    }
    return true;
}

/* Shortest first, by the times that the budget would buy if all penalties were equal. */
static struct ranking sorted(const struct shop *shop)
{
    double total = 0;
    double times[MOST_JOBS] = {0};
    struct ranking ranking = {0};
    for (int job = 0; job < shop->count; job++) {
        total += shop->need[job];
    }
    for (int job = 0; job < shop->count; job++) {
        times[job] = shop->least[job] + shop->need[job] * pow(total / shop->budget, shop->k);
    }
    matching_sorted(times, shop->count, ranking.jobs);
    evaluate(shop, &ranking);
    return ranking;
}

static bool solve_sorting(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    const struct ranking ranking = sorted(shop);
    return report(run, shop, &ranking);
}

/*
 * Inserts the jobs, longest first, each where it costs least (Nawaz, Enscore and Ham, 1983). Those
 * in so far have the part of the budget that they would get in the sorted order.
 */
static bool solve_insertion(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    const struct ranking start = sorted(shop);
    const double demand = sums_of(shop, start.jobs, shop->count).demand;
    struct ranking ranking = start;
    for (int count = 2; count <= shop->count && !lab_is_stopped(run); count++) {
        const int first = shop->count - count;
        const double budget =
            shop->budget * sums_of(shop, &start.jobs[first], count).demand / demand;
        int *jobs = &ranking.jobs[first];
        int best = 0;
        double least = INFINITY;
        for (int at = 0; at < count; at++) {
            memory_move_item(jobs, sizeof *jobs, MAX(at - 1, 0), at);
            const double cost = cost_of(shop, sums_of(shop, jobs, count), budget);
            if (cost < least) {
                least = cost;
                best = at;
            }
        }
        memory_move_item(jobs, sizeof *jobs, count - 1, best);
    }
    return report(run, shop, &ranking);
}

/*
 * F1 is convex in the demand, so its tangent at `demand` lies below it, and is least at the
 * solution of an assignment problem. Ranks the jobs from `placed` on so, and gives that bound.
 */
static double relax(const struct shop *shop, double demand, struct ranking *ranking, int placed)
{
    const double rate = pow(demand / shop->budget, shop->k);
    const double slope = (shop->k + 1) * rate;
    const int count = shop->count - placed;
    const struct ranking before = *ranking;
    int order[MOST_JOBS];
    for (int i = 0; i < count; i++) {
        const int job = before.jobs[placed + i];
        for (int at = 0; at < count; at++) {
            shop->costs[i * count + at] = shop->penalty[placed + at] * shop->least[job] +
                                          slope * shop->weight[placed + at] * shop->need[job];
        }
    }
    matching_cheapest(shop->costs, count, order);
    for (int at = 0; at < count; at++) {
        ranking->jobs[placed + at] = before.jobs[placed + order[at]];
    }
    const struct sums sums = sums_of(shop, ranking->jobs, shop->count);
    ranking->value = cost_of(shop, sums, shop->budget);
    return sums.fixed + demand * rate + slope * (sums.demand - demand);
}

struct tree {
    struct lab_run *run;
    const struct shop *shop;
    struct ranking best;
    double bound, demand; /* the best bound, and where its tangent touches */
    int nodes;
    bool is_cut_short;
};

/* The best tangent lies between any other and the demand of that one's solution. */
static struct tree bisect(struct lab_run *run, const struct shop *shop)
{
    struct tree tree = {.run = run, .shop = shop, .best = sorted(shop)};
    struct ranking ranking = tree.best;
    double demand = sums_of(shop, ranking.jobs, shop->count).demand;
    double low = 0;
    double high = INFINITY;
    tree.demand = demand;
    for (int i = 0; i < BISECTIONS && low < high * (1 - 1e-7) && !lab_is_stopped(run); i++) {
        const double bound = relax(shop, demand, &ranking, 0);
        const double found = sums_of(shop, ranking.jobs, shop->count).demand;
        if (bound > tree.bound) {
            tree.bound = bound;
            tree.demand = demand;
        }
        if (ranking.value < tree.best.value) {
            tree.best = ranking;
        }
        if (tree.bound >= tree.best.value * PROVEN) {
            break;
        }
        low = fmax(low, fmin(demand, found));
        high = fmin(high, fmax(demand, found));
        demand = i % 2 || found < low || found > high ? (low + high) / 2 : found;
    }
    return tree;
}

static bool report_tree(const struct tree *tree, bool is_searched)
{
    struct lab_run *run = tree->run;
    report(run, tree->shop, &tree->best);
    run->is_optimal = is_searched || tree->bound >= run->value * PROVEN;
    run->bound = run->is_optimal ? run->value : tree->bound;
    return true;
}

static bool solve_assignments(struct lab_run *run)
{
    const struct tree tree = bisect(run, read_shop(run));
    return report_tree(&tree, false);
}

/* Whether one of the rest has neither a greater least nor a greater need, and so can rank first. */
static bool is_dominated(const struct shop *shop, const int *jobs, int placed, int job)
{
    for (int i = placed; i < shop->count; i++) {
        const int other = jobs[i];
        if (shop->least[other] <= shop->least[job] && shop->need[other] <= shop->need[job] &&
            (shop->least[other] < shop->least[job] || shop->need[other] < shop->need[job] ||
             other < job)) {
            return true;
        }
    }
    return false;
}

static void branch(struct tree *tree, struct ranking ranking, int placed)
{
    const struct shop *shop = tree->shop;
    if (++tree->nodes > EXACT_NODES || (tree->nodes % 64 == 1 && lab_is_stopped(tree->run))) {
        tree->is_cut_short = true;
        return;
    }
    const double bound = relax(shop, tree->demand, &ranking, placed);
    if (ranking.value < tree->best.value) {
        tree->best = ranking;
    }
    for (int i = placed;
         i < shop->count && bound < tree->best.value * PROVEN && !tree->is_cut_short; i++) {
        if (!is_dominated(shop, ranking.jobs, placed, ranking.jobs[i])) {
            struct ranking next = ranking;
            memory_move_item(next.jobs, sizeof *next.jobs, i, placed);
            branch(tree, next, placed + 1);
        }
    }
}

static bool solve_exact(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    if (shop->count > EXACT_JOBS) {
        return fail(&run->refusal, "the instance has %d jobs, and exact takes at most %d",
                    shop->count, EXACT_JOBS);
    }
    struct tree tree = bisect(run, shop);
    branch(&tree, tree.best, 0);
    return report_tree(&tree, !tree.is_cut_short);
}

/* Swaps two jobs of near ranks, and gives the change in the sums. */
static struct sums swap_near(const struct shop *shop, int *jobs, struct random *random)
{
    const int one = random_below(random, shop->count);
    const int other =
        lab_draw_whole(random, MAX(one - SWAP_REACH, 0), MIN(one + SWAP_REACH, shop->count - 1));
    const int leaving = jobs[one];
    const int coming = jobs[other];
    jobs[one] = coming;
    jobs[other] = leaving;
    return (struct sums){
        (shop->penalty[one] - shop->penalty[other]) * (shop->least[coming] - shop->least[leaving]),
        (shop->weight[one] - shop->weight[other]) * (shop->need[coming] - shop->need[leaving])};
}

/* Keeps a stretch of the child, and puts its other jobs in the order that the mate has them. */
static void cross(int *child, const int *mate, int count, struct random *random)
{
    const int from = random_below(random, count);
    const int to = lab_draw_whole(random, from, count);
    bool is_kept[MOST_JOBS] = {false};
    for (int i = from; i < to; i++) {
        is_kept[child[i]] = true;
    }
    for (int i = 0, at = 0; i < count; i++) {
        if (!is_kept[mate[i]]) {
            at = at == from ? to : at;
            child[at++] = mate[i];
        }
    }
}

static const struct ranking *select_parent(const struct ranking *population, struct random *random)
{
    const struct ranking *one = &population[random_below(random, POPULATION)];
    const struct ranking *other = &population[random_below(random, POPULATION)];
    return one->value < other->value ? one : other;
}

/* From mutants of the sorted order. A child unlike the others replaces the worst, if it is better.
 */
static bool solve_genetic(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    struct ranking *population = LAB_NEW(&run->scratch, struct ranking, POPULATION);
    struct ranking best = sorted(shop);
    for (int i = 0; i < POPULATION; i++) {
        population[i] = best;
        for (int swaps = 0; swaps < i; swaps++) {
            swap_near(shop, population[i].jobs, &run->random);
        }
        evaluate(shop, &population[i]);
    }
    const int children = (int)lab_setting(run, CHILDREN) * shop->count;
    for (int born = 0; born < children && (born % 512 || !lab_is_stopped(run)); born++) {
        struct ranking child = *select_parent(population, &run->random);
        cross(child.jobs, select_parent(population, &run->random)->jobs, shop->count, &run->random);
        swap_near(shop, child.jobs, &run->random);
        evaluate(shop, &child);
        int worst = 0;
        bool is_new = true;
        for (int i = 0; i < POPULATION; i++) {
            worst = population[i].value > population[worst].value ? i : worst;
            is_new = is_new && population[i].value != child.value;
        }
        if (is_new && child.value < population[worst].value) {
            population[worst] = child;
        }
        if (child.value < best.value) {
            best = child;
        }
    }
    return report(run, shop, &best);
}

/* From the sorted order. It starts about as hot as a swap of neighbours costs, and cools by e^10.
 */
static bool solve_annealing(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    const int moves = (int)lab_setting(run, MOVES) * shop->count;
    const double cooling = exp(-10.0 / moves);
    struct ranking best = sorted(shop);
    struct ranking now = best;
    struct sums sums = sums_of(shop, now.jobs, shop->count);
    double temperature = best.value / pow(shop->count, 3);
    for (int move = 0; move < moves && (move % 4096 || !lab_is_stopped(run)); move++) {
        struct random replay = run->random;
        const struct sums change = swap_near(shop, now.jobs, &run->random);
        const struct sums next = {sums.fixed + change.fixed, sums.demand + change.demand};
        const double value = cost_of(shop, next, shop->budget);
        if (value < now.value - temperature * log(1 - random_fraction(&run->random))) {
            sums = next;
            now.value = value;
        } else {
            swap_near(shop, now.jobs, &replay); /* the same swap undoes it */
        }
        if (now.value < best.value) {
            best = now;
        }
        temperature *= cooling;
    }
    return report(run, shop, &best);
}

static bool solve_sampling(struct lab_run *run)
{
    const struct shop *shop = read_shop(run);
    struct ranking now = sorted(shop);
    struct ranking best = {.value = INFINITY};
    for (int i = 0; i < (int)lab_setting(run, SAMPLES) && (i % 512 != 1 || !lab_is_stopped(run));
         i++) {
        random_shuffle(&run->random, now.jobs, shop->count);
        evaluate(shop, &now);
        if (now.value < best.value) {
            best = now;
        }
    }
    return report(run, shop, &best);
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *penalties = node_find(instance, "penalties");
    const int jobs = lab_count(instance, "jobs");
    return !penalties || node_count(penalties) == jobs ||
           fail_at(error, penalties->at, "'penalties' has %s, and needs %d: one for each position",
                   label_count(node_count(penalties), "item").text, jobs);
}

/* The abstract's ranges. A common due date is its (4), with alpha 2, beta 5 and gamma 1. */
static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int count = (int)settings[JOBS];
    const enum criterion criterion = (enum criterion)settings[CRITERION];
    const double middle = fmax(count * pow(10, 2 - 1 / settings[EXPONENT]), 1);
    double penalties[MOST_JOBS] = {0};
    for (int i = 0; i < count; i++) {
        penalties[i] = criterion == TOTAL      ? count - i
                       : criterion == DUE_DATE ? MIN(2 * i + count, 5 * (count - i))
                                               : 1;
    }
    node_add_real(arena, instance, "k", settings[EXPONENT]);
    node_add_integer(arena, instance, "budget",
                     lab_draw_whole(random, (int)ceil(middle / 2), (int)(1.5 * middle)));
    lab_add_reals(arena, instance, "penalties", penalties, count);
    struct node *jobs = node_add(arena, instance, "jobs", NODE_LIST);
    for (int i = 0; i < count; i++) {
        struct node *job = node_add_compact(arena, jobs, NULL, NODE_MAP);
        node_add_integer(arena, job, "least", lab_draw_whole(random, 1, 20));
        node_add_integer(arena, job, "workload", lab_draw_whole(random, 1, 20));
        node_add_integer(arena, job, "price", lab_draw_whole(random, 1, 20));
    }
}

enum { H1, H2, H3, H4, H5, H6, HEURISTICS };

static const struct lab_method methods[] = {
    [H1] = {"h1", "a sorting rule", solve_sorting},
    [H2] = {"h2", "inserts each job where it costs least", solve_insertion},
    [H3] = {"h3", "a series of assignment problems, which also give a bound", solve_assignments},
    [H4] = {"h4", "a genetic algorithm", solve_genetic},
    [H5] = {"h5", "simulated annealing", solve_annealing},
    [H6] = {"h6", "the best of many random orders", solve_sampling},
    {"exact", "branch and bound on h3's bound", solve_exact},
};

/* Table 1's gaps in percent, less its last row, whose halves give k as 3 and as 2. */
static const struct table_row {
    const char *settings;
    double gaps[HEURISTICS];
} table[] = {
    {"jobs=50 k=0.5", {1.23, 1.12, 0.47, 0.49, 0.63, 9.06}},
    {"jobs=50 k=1", {0.40, 0.40, 0.11, 0.13, 0.28, 10.57}},
    {"jobs=50 k=2", {1.47, 1.20, 0.01, 0.02, 0.32, 13.31}},
    {"jobs=100 k=0.5", {1.14, 1.06, 0.32, 0.32, 0.65, 13.02}},
    {"jobs=100 k=1", {0.63, 0.63, 0.29, 0.30, 0.56, 15.84}},
    {"jobs=100 k=2", {1.49, 1.32, 0.03, 0.04, 0.62, 19.05}},
    {"jobs=150 k=0.5", {0.81, 0.74, 0, 0.01, 0.47, 15.05}},
    {"jobs=150 k=1", {0.75, 0.75, 0.46, 0.47, 0.72, 18.37}},
};

/* Adds a share of each heuristic's gap to the bound, in percent. */
static void add_gaps(const struct lab_trial *trial, double share, double *gaps)
{
    struct lab_run bounded = lab_trial_solve(trial, methods[H3].name);
    for (int h = 0; h < HEURISTICS; h++) {
        const double value = h == H3 ? bounded.value : lab_trial_value(trial, methods[h].name);
        gaps[h] += share * 100 * fmax(value / bounded.bound - 1, 0);
    }
    lab_run_free(&bounded);
}

static void review_table(struct lab_review *review)
{
    const int each = lab_review_share(review, 3);
    const int rows = each < 3 ? 2 : COUNT(table);
    double theirs[HEURISTICS] = {0};
    double ours[HEURISTICS] = {0};
    for (int i = 0; i < rows * each && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, table[i / each].settings, i);
        add_gaps(&trial, 1.0 / (rows * each), ours);
        for (int h = 0; h < HEURISTICS; h++) {
            theirs[h] += table[i / each].gaps[h] / (rows * each);
        }
        lab_trial_free(&trial);
    }
    const double searches = fmax(ours[H3], fmax(ours[H4], ours[H5]));
    lab_claim(review, "Table 1, order", "H3, H4 and H5 come nearest the bound, then H2, H1 and H6",
              lab_verdict_of(searches <= ours[H2] && ours[H2] <= ours[H1] && ours[H1] < ours[H6]),
              "H3 to H5 within %.4f%%, H2 %.4f%%, H1 %.3f%%, H6 %.1f%%, on %d instances", searches,
              ours[H2], ours[H1], ours[H6], rows * each);
    lab_claim(review, "Table 1, H3 to H5",
              label_of("mean gaps rise: H3 %.2f%%, H4 %.2f%%, H5 %.2f%%", theirs[H3], theirs[H4],
                       theirs[H5])
                  .text,
              lab_verdict_of(ours[H3] <= ours[H4] && ours[H4] <= ours[H5]),
              "H3 %.5f%%, H4 %.5f%%, H5 %.5f%%; the bound and their details are ours", ours[H3],
              ours[H4], ours[H5]);
    lab_claim(review, "Table 1, H1 and H2",
              label_of("negligible gaps: H1 %.2f%%, H2 %.2f%%", theirs[H1], theirs[H2]).text,
              lab_verdict_of(ours[H1] <= theirs[H1] && ours[H2] <= theirs[H2]),
              "H1 %.3f%%, H2 %.4f%%, with a sorting rule of ours", ours[H1], ours[H2]);
    lab_claim(
        review, "Table 1, H6",
        label_of("the best of 50,000 random orders is %.1f%% above the bound", theirs[H6]).text,
        lab_verdict_of(fabs(ours[H6] - theirs[H6]) <= theirs[H6] / 4),
        "%.1f%%; within a quarter of theirs counts as agreement", ours[H6]);
}

/* Section 2 gives penalties for the sum of the differences between completion times. */
static void review_deviation(struct lab_review *review)
{
    static const int times[] = {1, 2, 4, 8};
    const int n = COUNT(times);
    int ends[COUNT(times)];
    int deviation = 0;
    int printed = 0;
    int mended = 0;
    for (int i = 1; i <= n; i++) {
        ends[i - 1] = times[i - 1] + (i > 1 ? ends[i - 2] : 0);
        for (int earlier = 1; earlier < i; earlier++) {
            deviation += ends[i - 1] - ends[earlier - 1];
        }
        printed += (n - i) * (n - i + 1) * times[i - 1];
        mended += (i - 1) * (n - i + 1) * times[i - 1];
    }
    lab_claim(review, "Section 2", "completion time deviation has the penalties (n-i)(n-i+1)",
              lab_verdict_of(printed == deviation),
              "times 1 2 4 8 deviate by %d; those penalties give %d, and (i-1)(n-i+1) give %d",
              deviation, printed, mended);
}

static void review_claims(struct lab_review *review)
{
    review_table(review);
    review_deviation(review);
}

static const struct lab_key job_keys[] = {
    {.name = "least", .type = LAB_REAL, .least = 0, .most = 1e6},
    {.name = "workload", .type = LAB_REAL, .least = 0.001, .most = 1e6},
    {.name = "price", .type = LAB_REAL, .least = 0.001, .most = 1e6},
    {0},
};
static const struct lab_key job_key = {.type = LAB_RECORD, .of = job_keys};
static const struct lab_key penalty_key = {.type = LAB_REAL, .least = 0.001, .most = 1e6};
static const struct lab_key keys[] = {
    {.name = "k", .type = LAB_REAL, .least = 0.1, .most = 5},
    {.name = "budget", .type = LAB_REAL, .least = 0.001, .most = 1e12},
    {.name = "penalties",
     .type = LAB_LIST,
     .least = 1,
     .most = MOST_JOBS,
     .of = &penalty_key,
     .is_optional = true},
    {.name = "jobs", .type = LAB_LIST, .least = 1, .most = MOST_JOBS, .of = &job_key},
    {0},
};

static const struct setting settings[] = {
    [JOBS] = {"jobs", "number of jobs", SETTING_WHOLE, 10, 1, MOST_JOBS, NULL},
    [EXPONENT] = {"k", "the power by which the resource shortens a job", SETTING_REAL, 1, 0.1, 5,
                  NULL},
    [CRITERION] = {"criterion", "what the positions' penalties stand for", SETTING_CHOICE, TOTAL,
                   TOTAL, MAKESPAN, (const char *const[]){"total", "due-date", "makespan", NULL}},
    [CHILDREN] = {"children", "h4's children for each job", SETTING_WHOLE, 150, 1, 1e5, NULL},
    [MOVES] = {"moves", "h5's moves for each job", SETTING_WHOLE, 1000, 1, 1e6, NULL},
    [SAMPLES] = {"samples", "h6's random orders", SETTING_WHOLE, 50000, 1, 1e8, NULL},
};

const struct lab_model controllable_model = {
    .name = "controllable",
    .title = "Times that a budget can shorten",
    .authors = "Shabtay, Mor and Yedidsion",
    .problem = "Each job on one machine gets shorter with the resource spent on it, and each "
               "position has a penalty for every unit of time. Order the jobs and share out the "
               "budget so that the total penalty, F1, is least.",
    .value_name = "F1",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .method_setting_count = COUNT(settings) - CHILDREN,
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
