/*
 * A memetic search, as in Ding, Lu and others (2019) but with a crossover where they relink paths.
 * A child merges two parents' orders, keeping every precedence that both share (Bierwirth,
 * Mattfeld and Kopfer 1996), and tabu search improves it. No two individuals are near twins. A
 * population that stalls gives way to a larger one, so no time limit needs to be known.
 *
 * Under site rules the quicker, plain search first improves a child on the shop's image, as long as
 * the image's finishes are near the real ones.
 *
 * The constants were tuned on about 24 benchmark plans.
 */
#include "engine/shop/memetic.h"

#include "engine/general/starts.h"
#include "engine/shop/balance.h"
#include "engine/shop/site_tabu.h"
#include "engine/shop/tabu.h"
#include "engine/shop/time_tables.h"

#include <math.h>
#include <stdlib.h>

/* Each restart has a larger population, and more patient runs, than the one before. */
#define FIRST_POPULATION 10
#define POPULATION_GROWTH 1.6
#define PATIENCE 2000
#define PATIENCE_GROWTH 1.3
#define STALL_PER_MEMBER 8
/* Two members that differ in less than this share of the tasks cannot both stay. */
#define TWIN_SHARE 0.1
#define RAREST_SWITCH 0.02
/* No one workload weight suits every plan, so the first individuals draw theirs and children
 * inherit it. */
#define WORKLOAD_WEIGHT 0.5
#define WORKLOAD_WEIGHT_SPREAD 20
#define WORKLOAD_WEIGHT_DRIFT 4
/* Per task, and in typical tasks. */
#define BALANCING_MOVES 1000.0
#define DISPATCH_NOISE 3
/* Beyond this the image is seldom used. Mending its work gets such a part of the patience. */
#define MOST_DISTORTION 0.05
#define MENDING_PART 16
/* So many balancing moves take about as long as one tabu iteration, and are counted as one. */
enum { POPULATION_LIMIT = 40, MOVES_PER_ITERATION = 200, BALANCING_LIMIT = 1000000 };

struct individual {
    struct solution solution;
    int *after; /* per task: the next in its worker's queue */
    float workload_weight;
};

struct population {
    const struct shop *shop;
    pthread_mutex_t lock; /* guards the rest */
    struct individual individuals[POPULATION_LIMIT];
    int count, restart;
    int stalled; /* children since one was the best of its restart */
    int best;
    bool recalled;     /* the best of all restarts has been let in */
    double distortion; /* by how much of itself the image has lately been wrong about a finish */
};

struct memetic {
    struct population *population;
    struct search *search;
    struct random random;
    const struct shop *plain; /* the shop or its image, which the next two work on */
    struct tabu *tabu;
    struct balancer *balancer;
    struct site_tabu *site_tabu;
    struct individual child;
    int *last; /* per worker */
    bool *taken;
};

static struct individual individual_new(const struct shop *shop)
{
    return (struct individual){solution_new(shop), NEW(int, shop->task_count), 0};
}

static void individual_free(struct individual *individual)
{
    solution_free(&individual->solution);
    free(individual->after);
}

struct population *population_new(const struct shop *shop)
{
    struct population *population = NEW(struct population, 1);
    population->shop = shop;
    population->best = INT32_MAX;
    pthread_mutex_init(&population->lock, NULL);
    for (int i = 0; i < POPULATION_LIMIT; i++) {
        population->individuals[i] = individual_new(shop);
    }
    return population;
}

void population_free(struct population *population)
{
    for (int i = 0; i < POPULATION_LIMIT; i++) {
        individual_free(&population->individuals[i]);
    }
    pthread_mutex_destroy(&population->lock);
    free(population);
}

struct memetic *memetic_new(struct population *population, struct search *search,
                            struct random random)
{
    const struct shop *shop = population->shop;
    struct memetic *memetic = NEW(struct memetic, 1);
    *memetic = (struct memetic){
        .population = population,
        .search = search,
        .random = random,
        .child = individual_new(shop),
        .last = NEW(int, shop->worker_count + 1),
        .taken = NEW(bool, shop->task_count),
    };
    memetic->plain = shop->image ? shop->image : shop;
    memetic->site_tabu = shop->tables ? site_tabu_new(shop, search, &memetic->random) : NULL;
    memetic->tabu = tabu_new(memetic->plain, search, &memetic->random);
    memetic->balancer = balancer_new(memetic->plain);
    return memetic;
}

void memetic_free(struct memetic *memetic)
{
    if (memetic->site_tabu) {
        site_tabu_free(memetic->site_tabu);
    }
    tabu_free(memetic->tabu);
    balancer_free(memetic->balancer);
    individual_free(&memetic->child);
    free(memetic->last);
    free(memetic->taken);
    free(memetic);
}

static int capacity_of(const struct population *population)
{
    return (int)fmin(FIRST_POPULATION * pow(POPULATION_GROWTH, population->restart),
                     POPULATION_LIMIT);
}

static int distance(const struct shop *shop, const struct individual *a, const struct individual *b)
{
    int count = 0;
    for (int t = 0; t < shop->task_count; t++) {
        count += a->solution.choice[t] != b->solution.choice[t] || a->after[t] != b->after[t];
    }
    return count;
}

/* The child takes the place of its near twin, or else of the worst, if it is no worse. */
static void admit(struct population *population, struct individual *child)
{
    const struct shop *shop = population->shop;
    int worst = 0;
    int nearest = -1;
    int least = (int)(TWIN_SHARE * shop->task_count) + 1;
    for (int i = 0; i < population->count; i++) {
        const int apart = distance(shop, child, &population->individuals[i]);
        nearest = apart < least ? i : nearest;
        least = MIN(apart, least);
        worst = population->individuals[i].solution.finish >
                        population->individuals[worst].solution.finish
                    ? i
                    : worst;
    }
    population->stalled = child->solution.finish < population->best ? 0 : population->stalled + 1;
    population->best = MIN(population->best, child->solution.finish);
    const bool joins = nearest < 0 && population->count < capacity_of(population);
    struct individual *place = &population->individuals[joins          ? population->count++
                                                        : nearest >= 0 ? nearest
                                                                       : worst];
    if (joins || child->solution.finish <= place->solution.finish) {
        const struct individual displaced = *place;
        *place = *child;
        *child = displaced;
    }
    if (population->stalled > STALL_PER_MEMBER * capacity_of(population)) {
        population->restart++;
        population->count = population->stalled = 0;
        population->best = INT32_MAX;
        population->recalled = false;
    }
}

/* Takes tasks from the front of either order, so that whatever both agree on is kept. */
static void cross(struct memetic *memetic, const struct individual *a, const struct individual *b)
{
    const int count = memetic->population->shop->task_count;
    const struct solution *parents[] = {&a->solution, &b->solution};
    struct solution *child = &memetic->child.solution;
    int next[] = {0, 0};
    int side = random_below(&memetic->random, 2);
    const double switching = pow(RAREST_SWITCH, random_fraction(&memetic->random)) * 0.5;
    for (int t = 0; t < count; t++) {
        memetic->taken[t] = false;
    }
    for (int i = 0; i < count; i++) {
        side ^= random_fraction(&memetic->random) < switching;
        while (memetic->taken[parents[side]->order[next[side]]]) {
            next[side]++;
        }
        const int task = child->order[i] = parents[side]->order[next[side]];
        memetic->taken[task] = true;
        child->choice[task] = parents[side]->choice[task];
    }
    memetic->child.workload_weight =
        sqrtf(a->workload_weight * b->workload_weight) *
        (float)pow(WORKLOAD_WEIGHT_DRIFT, random_fraction(&memetic->random) - 0.5);
}

/* In the steps of the plain shop. */
static int steps_to(const struct shop *shop, tick at)
{
    const struct problem *problem = shop->problem;
    return (int)CLAMP(calendar_work(problem->site, MAX(problem->now, 0), MAX(at, 0)) / shop->step,
                      0, 1 << 29);
}

static void construct(struct memetic *memetic, int restart)
{
    const struct shop *shop = memetic->plain;
    struct solution *solution = &memetic->child.solution;
    const int floor = steps_to(shop, search_floor(memetic->search).finish);
    const int64_t moves =
        (int64_t)fmin(BALANCING_MOVES * shop->task_count * (1 + restart), BALANCING_LIMIT);
    for (int t = 0; t < shop->task_count; t++) {
        int ties = 1;
        const struct choice *choices = &shop->choices[shop->first_choice[t]];
        while (shop->first_choice[t] + ties < shop->first_choice[t + 1] &&
               choices[ties].price <= 1.05F * choices[0].price) {
            ties++;
        }
        solution->choice[t] = shop->first_choice[t] + random_below(&memetic->random, ties);
    }
    const int goal = steps_to(shop, search_best(memetic->search, NULL).finish) - 1;
    const int finish = random_below(&memetic->random, 2)
                           ? floor
                           : floor + random_below(&memetic->random, MAX(goal - floor, 0) + 1);
    balancer_run(memetic->balancer, solution->choice, finish, moves, &memetic->random);
    search_is_over(memetic->search, moves / MOVES_PER_ITERATION);
    solution_dispatch(shop, solution, DISPATCH_NOISE * random_fraction(&memetic->random),
                      &memetic->random);
}

static void construct_on_site(struct memetic *memetic)
{
    struct slot *slots = starts_at_random(memetic->population->shop->problem, &memetic->random);
    solution_from_slots(memetic->population->shop, &memetic->child.solution, slots);
    free(slots);
}

static bool trusts_image(struct memetic *memetic)
{
    struct population *population = memetic->population;
    if (!population->shop->image) {
        return true;
    }
    pthread_mutex_lock(&population->lock);
    const double distortion = population->distortion;
    pthread_mutex_unlock(&population->lock);
    return distortion < MOST_DISTORTION || !random_below(&memetic->random, 16);
}

/* After the image's search, the site's only mends what that forgot. Returns the distortion. */
static double mend_on_site(struct memetic *memetic, struct tabu_parameters parameters)
{
    const struct shop *shop = memetic->population->shop;
    const struct time_axis *axis = &shop->tables->axis;
    struct solution *solution = &memetic->child.solution;
    const int imagined = solution->finish;
    int real = 0;
    for (int attempt = 0; attempt < 2 && real != imagined; attempt++) {
        site_tabu_improve(memetic->site_tabu, solution,
                          (struct tabu_parameters){attempt * parameters.patience / MENDING_PART,
                                                   parameters.workload_weight});
        real = steps_to(
            shop, calendar_reach(axis->calendar, axis->origin + solution->finish * axis->step));
    }
    return fabs((double)real / imagined - 1);
}

static void improve_child(struct memetic *memetic, int restart, bool on_image)
{
    struct population *population = memetic->population;
    const struct shop *shop = population->shop;
    struct individual *child = &memetic->child;
    child->workload_weight = CLAMP(child->workload_weight, 0.01F, 4.0F);
    const struct tabu_parameters parameters = {
        (int64_t)(PATIENCE * pow(PATIENCE_GROWTH, MIN(restart, 12))), child->workload_weight};
    if (on_image) {
        tabu_improve(memetic->tabu, &child->solution, parameters);
    } else {
        site_tabu_improve(memetic->site_tabu, &child->solution, parameters);
    }
    const double distortion = on_image && shop->image ? mend_on_site(memetic, parameters) : 0;
    for (int w = 0; w <= shop->worker_count; w++) {
        memetic->last[w] = -1;
    }
    for (int i = shop->task_count - 1; i >= 0; i--) {
        const int task = child->solution.order[i];
        int *last = &memetic->last[shop->choices[child->solution.choice[task]].worker];
        child->after[task] = *last;
        *last = task;
    }
    pthread_mutex_lock(&population->lock);
    population->distortion += on_image ? (distortion - population->distortion) / 4 : 0;
    if (restart == population->restart) {
        admit(population, child);
    }
    pthread_mutex_unlock(&population->lock);
}

static float draw_workload_weight(struct memetic *memetic)
{
    return (float)(WORKLOAD_WEIGHT *
                   pow(WORKLOAD_WEIGHT_SPREAD, random_fraction(&memetic->random) - 0.5));
}

void memetic_step(struct memetic *memetic)
{
    struct population *population = memetic->population;
    pthread_mutex_lock(&population->lock);
    const int restart = population->restart;
    const bool full = population->count >= capacity_of(population);
    /* An restart first goes its own way; once that slows, it may gain from crossing with the
     * earlier best. */
    const bool recalling = restart && !population->recalled &&
                           2 * population->stalled > STALL_PER_MEMBER * capacity_of(population);
    population->recalled |= recalling;
    if (full) {
        const int a = random_below(&memetic->random, population->count);
        const int b =
            (a + 1 + random_below(&memetic->random, population->count - 1)) % population->count;
        cross(memetic, &population->individuals[a], &population->individuals[b]);
    }
    pthread_mutex_unlock(&population->lock);
    if (recalling) {
        memetic_adopt_best(memetic);
        return;
    }
    const bool on_image = trusts_image(memetic);
    if (!full) {
        if (on_image) {
            construct(memetic, restart);
        } else {
            construct_on_site(memetic);
        }
        memetic->child.workload_weight = draw_workload_weight(memetic);
    }
    improve_child(memetic, restart, on_image);
}

void memetic_adopt(struct memetic *memetic, const struct slot *slots, bool ordered)
{
    struct population *population = memetic->population;
    const struct shop *shop = population->shop;
    struct solution *solution = &memetic->child.solution;
    const bool on_image = trusts_image(memetic);
    if (!ordered && !on_image) {
        return;
    }
    if (ordered) {
        solution_from_slots(shop, solution, slots);
    } else {
        for (int t = 0; t < shop->task_count; t++) {
            const struct mode *modes = shop->problem->activities[t].modes;
            solution->choice[t] =
                shop_choice_of(shop, t, slots[t].mode < 0 ? NOBODY : modes[slots[t].mode].worker);
        }
        solution_dispatch(memetic->plain, solution, 0, &memetic->random);
    }
    pthread_mutex_lock(&population->lock);
    const int restart = population->restart;
    pthread_mutex_unlock(&population->lock);
    memetic->child.workload_weight = draw_workload_weight(memetic);
    improve_child(memetic, restart, on_image);
}

void memetic_adopt_best(struct memetic *memetic)
{
    struct slot *best = NEW(struct slot, memetic->population->shop->task_count);
    search_best(memetic->search, best);
    memetic_adopt(memetic, best, true);
    free(best);
}
