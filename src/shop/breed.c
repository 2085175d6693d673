#include "shop/breed.h"

#include "shop/balance.h"
#include "shop/site_tabu.h"
#include "shop/tabu.h"
#include "solve/starts.h"

#include <math.h>
#include <stdlib.h>

/* Each era has a larger population, and more patient runs, than the one before. */
#define FIRST_POOL 10
#define POOL_GROWTH 1.6
#define PATIENCE 2000
#define PATIENCE_GROWTH 1.3
#define BARREN_PER_MEMBER 8
/* Two members that differ in less than this share of the tasks cannot both stay. */
#define TWIN_SHARE 0.1
#define RAREST_SWITCH 0.02
/* No one thrift suits every plan, so founders draw theirs and children inherit it. */
#define THRIFT 0.5
#define THRIFT_SPREAD 20
#define THRIFT_DRIFT 4
/* Per task, and in typical tasks. */
#define BALANCING_MOVES 1000.0
#define DISPATCH_NOISE 3
enum { POOL_LIMIT = 40, MOVES_PER_ITERATION = 200, BALANCING_LIMIT = 1000000 };

struct specimen {
    struct layout layout;
    int *after; /* per task: the next in its worker's queue */
    float thrift;
};

struct pool {
    const struct shop *shop;
    pthread_mutex_t lock; /* guards the rest */
    struct specimen specimens[POOL_LIMIT];
    int count, era;
    int barren; /* children since one was the best of its era */
    int best;
    bool recalled; /* the best of all eras has been let in */
};

struct breeder {
    struct pool *pool;
    struct search *search;
    struct random random;
    struct tabu *tabu; /* these two for a plain problem */
    struct balancer *balancer;
    struct site_tabu *site_tabu;
    struct specimen child;
    int *last; /* per worker */
    bool *taken;
};

static struct specimen specimen_new(const struct shop *shop)
{
    return (struct specimen){layout_new(shop), NEW(int, shop->task_count), 0};
}

static void specimen_free(struct specimen *specimen)
{
    layout_free(&specimen->layout);
    free(specimen->after);
}

struct pool *pool_new(const struct shop *shop)
{
    struct pool *pool = NEW(struct pool, 1);
    pool->shop = shop;
    pool->best = INT32_MAX;
    pthread_mutex_init(&pool->lock, NULL);
    for (int i = 0; i < POOL_LIMIT; i++) {
        pool->specimens[i] = specimen_new(shop);
    }
    return pool;
}

void pool_free(struct pool *pool)
{
    for (int i = 0; i < POOL_LIMIT; i++) {
        specimen_free(&pool->specimens[i]);
    }
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

struct breeder *breeder_new(struct pool *pool, struct search *search, struct random random)
{
    const struct shop *shop = pool->shop;
    struct breeder *breeder = NEW(struct breeder, 1);
    *breeder = (struct breeder){
        .pool = pool,
        .search = search,
        .random = random,
        .child = specimen_new(shop),
        .last = NEW(int, shop->worker_count + 1),
        .taken = NEW(bool, shop->task_count),
    };
    if (shop->terrain) {
        breeder->site_tabu = site_tabu_new(shop, search, &breeder->random);
    } else {
        breeder->tabu = tabu_new(shop, search, &breeder->random);
        breeder->balancer = balancer_new(shop);
    }
    return breeder;
}

void breeder_free(struct breeder *breeder)
{
    if (breeder->site_tabu) {
        site_tabu_free(breeder->site_tabu);
    } else {
        tabu_free(breeder->tabu);
        balancer_free(breeder->balancer);
    }
    specimen_free(&breeder->child);
    free(breeder->last);
    free(breeder->taken);
    free(breeder);
}

static int capacity_of(const struct pool *pool)
{
    return (int)fmin(FIRST_POOL * pow(POOL_GROWTH, pool->era), POOL_LIMIT);
}

static int distance(const struct shop *shop, const struct specimen *a, const struct specimen *b)
{
    int count = 0;
    for (int t = 0; t < shop->task_count; t++) {
        count += a->layout.choice[t] != b->layout.choice[t] || a->after[t] != b->after[t];
    }
    return count;
}

/* The child takes the place of its near twin, or else of the worst, if it is no worse. */
static void admit(struct pool *pool, struct specimen *child)
{
    const struct shop *shop = pool->shop;
    int worst = 0;
    int nearest = -1;
    int least = (int)(TWIN_SHARE * shop->task_count) + 1;
    for (int i = 0; i < pool->count; i++) {
        const int apart = distance(shop, child, &pool->specimens[i]);
        nearest = apart < least ? i : nearest;
        least = MIN(apart, least);
        worst = pool->specimens[i].layout.finish > pool->specimens[worst].layout.finish ? i : worst;
    }
    pool->barren = child->layout.finish < pool->best ? 0 : pool->barren + 1;
    pool->best = MIN(pool->best, child->layout.finish);
    const bool joins = nearest < 0 && pool->count < capacity_of(pool);
    struct specimen *place = &pool->specimens[joins          ? pool->count++
                                              : nearest >= 0 ? nearest
                                                             : worst];
    if (joins || child->layout.finish <= place->layout.finish) {
        const struct specimen displaced = *place;
        *place = *child;
        *child = displaced;
    }
    if (pool->barren > BARREN_PER_MEMBER * capacity_of(pool)) {
        pool->era++;
        pool->count = pool->barren = 0;
        pool->best = INT32_MAX;
        pool->recalled = false;
    }
}

/* Takes tasks from the front of either order, so that whatever both agree on is kept. */
static void cross(struct breeder *breeder, const struct specimen *a, const struct specimen *b)
{
    const int count = breeder->pool->shop->task_count;
    const struct layout *parents[] = {&a->layout, &b->layout};
    struct layout *child = &breeder->child.layout;
    int next[] = {0, 0};
    int side = random_below(&breeder->random, 2);
    const double switching = pow(RAREST_SWITCH, random_fraction(&breeder->random)) * 0.5;
    for (int t = 0; t < count; t++) {
        breeder->taken[t] = false;
    }
    for (int i = 0; i < count; i++) {
        side ^= random_fraction(&breeder->random) < switching;
        while (breeder->taken[parents[side]->order[next[side]]]) {
            next[side]++;
        }
        const int task = child->order[i] = parents[side]->order[next[side]];
        breeder->taken[task] = true;
        child->choice[task] = parents[side]->choice[task];
    }
    breeder->child.thrift = sqrtf(a->thrift * b->thrift) *
                            (float)pow(THRIFT_DRIFT, random_fraction(&breeder->random) - 0.5);
}

static int goal_of(const struct breeder *breeder)
{
    return (int)(search_best(breeder->search, NULL).finish / breeder->pool->shop->problem->grain) -
           1;
}

static void found(struct breeder *breeder, int era)
{
    const struct shop *shop = breeder->pool->shop;
    struct layout *layout = &breeder->child.layout;
    const int floor = (int)(search_floor(breeder->search).finish / shop->problem->grain);
    const int64_t moves =
        (int64_t)fmin(BALANCING_MOVES * shop->task_count * (1 + era), BALANCING_LIMIT);
    for (int t = 0; t < shop->task_count; t++) {
        int ties = 1;
        const struct choice *choices = &shop->choices[shop->first_choice[t]];
        while (shop->first_choice[t] + ties < shop->first_choice[t + 1] &&
               choices[ties].price <= 1.05F * choices[0].price) {
            ties++;
        }
        layout->choice[t] = shop->first_choice[t] + random_below(&breeder->random, ties);
    }
    const int goal = goal_of(breeder);
    const int finish = random_below(&breeder->random, 2)
                           ? floor
                           : floor + random_below(&breeder->random, MAX(goal - floor, 0) + 1);
    balancer_run(breeder->balancer, layout->choice, finish, moves, &breeder->random);
    search_is_over(breeder->search, moves / MOVES_PER_ITERATION);
    layout_dispatch(shop, layout, DISPATCH_NOISE * random_fraction(&breeder->random),
                    &breeder->random);
}

static void found_on_site(struct breeder *breeder)
{
    struct slot *slots = starts_at_random(breeder->pool->shop->problem, &breeder->random);
    layout_from_slots(breeder->pool->shop, &breeder->child.layout, slots);
    free(slots);
}

static void raise_child(struct breeder *breeder, int era)
{
    struct pool *pool = breeder->pool;
    const struct shop *shop = pool->shop;
    struct specimen *child = &breeder->child;
    child->thrift = CLAMP(child->thrift, 0.01F, 4.0F);
    const struct temper temper = {(int64_t)(PATIENCE * pow(PATIENCE_GROWTH, MIN(era, 12))),
                                  child->thrift};
    if (shop->terrain) {
        site_tabu_improve(breeder->site_tabu, &child->layout, temper);
    } else {
        tabu_improve(breeder->tabu, &child->layout, temper);
    }
    for (int w = 0; w <= shop->worker_count; w++) {
        breeder->last[w] = -1;
    }
    for (int i = shop->task_count - 1; i >= 0; i--) {
        const int task = child->layout.order[i];
        int *last = &breeder->last[shop->choices[child->layout.choice[task]].worker];
        child->after[task] = *last;
        *last = task;
    }
    pthread_mutex_lock(&pool->lock);
    if (era == pool->era) {
        admit(pool, child);
    }
    pthread_mutex_unlock(&pool->lock);
}

static float draw_thrift(struct breeder *breeder)
{
    return (float)(THRIFT * pow(THRIFT_SPREAD, random_fraction(&breeder->random) - 0.5));
}

void breeder_step(struct breeder *breeder)
{
    struct pool *pool = breeder->pool;
    pthread_mutex_lock(&pool->lock);
    const int era = pool->era;
    const bool breeding = pool->count >= capacity_of(pool);
    /* An era first goes its own way; once that slows, it may gain from crossing with the earlier
     * best. */
    const bool recalling =
        era && !pool->recalled && 2 * pool->barren > BARREN_PER_MEMBER * capacity_of(pool);
    pool->recalled |= recalling;
    if (breeding) {
        const int a = random_below(&breeder->random, pool->count);
        const int b = (a + 1 + random_below(&breeder->random, pool->count - 1)) % pool->count;
        cross(breeder, &pool->specimens[a], &pool->specimens[b]);
    }
    pthread_mutex_unlock(&pool->lock);
    if (recalling) {
        breeder_adopt_best(breeder);
        return;
    }
    if (!breeding) {
        if (pool->shop->terrain) {
            found_on_site(breeder);
        } else {
            found(breeder, era);
        }
        breeder->child.thrift = draw_thrift(breeder);
    }
    raise_child(breeder, era);
}

void breeder_adopt(struct breeder *breeder, const struct slot *slots, bool ordered)
{
    struct pool *pool = breeder->pool;
    const struct shop *shop = pool->shop;
    struct layout *layout = &breeder->child.layout;
    if (!ordered && shop->terrain) {
        return;
    }
    if (ordered) {
        layout_from_slots(shop, layout, slots);
    } else {
        for (int t = 0; t < shop->task_count; t++) {
            const struct option *options = shop->problem->jobs[t].options;
            layout->choice[t] = shop_choice_of(
                shop, t, slots[t].option < 0 ? NOBODY : options[slots[t].option].worker);
        }
        layout_dispatch(shop, layout, 0, &breeder->random);
    }
    pthread_mutex_lock(&pool->lock);
    const int era = pool->era;
    pthread_mutex_unlock(&pool->lock);
    breeder->child.thrift = draw_thrift(breeder);
    raise_child(breeder, era);
}

void breeder_adopt_best(struct breeder *breeder)
{
    struct slot *best = NEW(struct slot, breeder->pool->shop->task_count);
    search_best(breeder->search, best);
    breeder_adopt(breeder, best, true);
    free(best);
}
