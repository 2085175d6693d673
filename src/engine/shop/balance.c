/*
 * Chooses workers with the order forgotten: annealing over moves, swaps and ejections of length
 * two, until every load fits. Single moves stall on plateaus that these cross. `excess` is always
 * each worker's load less their room.
 */
#include "engine/shop/balance.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first temperature, as a share of a typical task and at its least; and the last, as a share of
 * it. */
#define HEAT 0.05
#define LEAST_HEAT 0.4
#define COOLING 0.2
/* How much price counts beside overload, give or take a factor of two. */
#define WORKLOAD_WEIGHT 0.5
enum { STAGE_MOVES = 512, THRESHOLDS = 256 };

struct balancer {
    const struct shop *shop;
    int *choice;
    int *excess;                  /* per worker: the load less the room */
    int *members, *first, *count; /* each worker's tasks */
    int *place;                   /* of a task among them */
    int *usable;                  /* per task: how many of its choices are worth trying */
    float thresholds[THRESHOLDS]; /* quantiles of the exponential distribution */
};

struct balancer *balancer_new(const struct shop *shop)
{
    struct balancer *balancer = NEW(struct balancer, 1);
    const int choices = shop->first_choice[shop->task_count];
    *balancer = (struct balancer){
        .shop = shop,
        .choice = NEW(int, shop->task_count),
        .excess = NEW(int, shop->worker_count),
        .members = NEW(int, choices),
        .first = NEW(int, shop->worker_count + 1),
        .count = NEW(int, shop->worker_count),
        .place = NEW(int, shop->task_count),
        .usable = NEW(int, shop->task_count),
    };
    for (int c = 0; c < choices; c++) {
        balancer->first[shop->choices[c].worker + 1]++;
    }
    for (int w = 0; w < shop->worker_count; w++) {
        balancer->first[w + 1] += balancer->first[w];
    }
    for (int i = 0; i < THRESHOLDS; i++) {
        balancer->thresholds[i] = (float)-log((i + 0.5) / THRESHOLDS);
    }
    return balancer;
}

void balancer_free(struct balancer *balancer)
{
    free(balancer->choice);
    free(balancer->excess);
    free(balancer->members);
    free(balancer->first);
    free(balancer->count);
    free(balancer->place);
    free(balancer->usable);
    free(balancer);
}

static void join(struct balancer *balancer, int task, int choice)
{
    const struct choice *chosen = &balancer->shop->choices[choice];
    balancer->choice[task] = choice;
    balancer->excess[chosen->worker] += chosen->work;
    balancer->place[task] = balancer->first[chosen->worker] + balancer->count[chosen->worker]++;
    assert(balancer->place[task] < balancer->first[chosen->worker + 1]);
    balancer->members[balancer->place[task]] = task;
}

static void move(struct balancer *balancer, int task, int choice)
{
    const struct choice *old = &balancer->shop->choices[balancer->choice[task]];
    const int last =
        balancer->members[balancer->first[old->worker] + --balancer->count[old->worker]];
    balancer->members[balancer->place[task]] = last;
    balancer->place[last] = balancer->place[task];
    balancer->excess[old->worker] -= old->work;
    join(balancer, task, choice);
}

/* A worker is idle until their first task can start, and after their last must have ended. */
static int64_t begin(struct balancer *balancer, const int *choice, int finish)
{
    const struct shop *shop = balancer->shop;
    int *least_tail = balancer->count;
    for (int w = 0; w < shop->worker_count; w++) {
        balancer->excess[w] = least_tail[w] = finish / 2;
    }
    for (int t = 0; t < shop->task_count; t++) {
        balancer->usable[t] = 1;
        for (int c = shop->first_choice[t]; c < shop->first_choice[t + 1]; c++) {
            const struct choice *mode = &shop->choices[c];
            if (shop->head[t] + mode->work + shop->tail[t] <= finish) {
                balancer->usable[t] = c - shop->first_choice[t] + 1;
                balancer->excess[mode->worker] = MIN(balancer->excess[mode->worker], shop->head[t]);
                least_tail[mode->worker] = MIN(least_tail[mode->worker], shop->tail[t]);
            }
        }
    }
    for (int w = 0; w < shop->worker_count; w++) {
        balancer->excess[w] += least_tail[w] - finish;
        balancer->count[w] = 0;
    }
    for (int t = 0; t < shop->task_count; t++) {
        join(balancer, t, choice[t]);
    }
    int64_t overload = 0;
    for (int w = 0; w < shop->worker_count; w++) {
        overload += MAX(balancer->excess[w], 0);
    }
    return overload;
}

static int below(uint64_t bits, int limit)
{
    return (int)(((bits & 0xFFFF) * (uint64_t)limit) >> 16);
}

/* A draw below a draw, so that cheap choices come up more often. */
static int draw_choice(const struct balancer *balancer, int task, uint64_t bits)
{
    const int drawn = below(bits, balancer->usable[task]);
    return balancer->shop->first_choice[task] + below(bits >> 16, drawn + 1);
}

static int overload_change(const struct balancer *balancer, int worker, int work)
{
    return MAX(balancer->excess[worker] + work, 0) - MAX(balancer->excess[worker], 0);
}

/* Moves a task, and mostly one of its new worker's tasks too: back, or on to a third worker. */
static int try_move(struct balancer *balancer, float temperature, float workload_weight,
                    struct random *random)
{
    const struct shop *shop = balancer->shop;
    const uint64_t bits = random_next(random);
    const int task = below(bits, shop->task_count);
    const int choice = draw_choice(balancer, task, bits >> 16);
    const struct choice *from = &shop->choices[balancer->choice[task]];
    const struct choice *to = &shop->choices[choice];
    const float allowed = temperature * balancer->thresholds[bits >> 56];
    if (from == to) {
        return 0;
    }
    if (!(bits >> 50 & 3U) || !balancer->count[to->worker]) {
        const int change = overload_change(balancer, from->worker, -from->work) +
                           overload_change(balancer, to->worker, to->work);
        if ((float)change + workload_weight * (to->price - from->price) > allowed) {
            return 0;
        }
        move(balancer, task, choice);
        return change;
    }
    const uint64_t more = random_next(random);
    const int other =
        balancer->members[balancer->first[to->worker] + below(more, balancer->count[to->worker])];
    const int other_choice = more >> 63 ? shop_choice_of(shop, other, from->worker)
                                        : draw_choice(balancer, other, more >> 16);
    const struct choice *ejected = &shop->choices[balancer->choice[other]];
    const struct choice *landed = &shop->choices[other_choice];
    if (landed == ejected) {
        return 0;
    }
    const bool swapped = landed->worker == from->worker;
    const int change =
        overload_change(balancer, to->worker, to->work - ejected->work) +
        overload_change(balancer, from->worker, (swapped ? landed->work : 0) - from->work) +
        (swapped ? 0 : overload_change(balancer, landed->worker, landed->work));
    if ((float)change +
            workload_weight * (to->price - from->price + landed->price - ejected->price) >
        allowed) {
        return 0;
    }
    move(balancer, task, choice);
    move(balancer, other, other_choice);
    return change;
}

int64_t balancer_run(struct balancer *balancer, int *choice, int finish, int64_t moves,
                     struct random *random)
{
    const struct shop *shop = balancer->shop;
    const double hottest = MAX(HEAT * shop->typical_work, LEAST_HEAT);
    const double coldest = hottest * COOLING;
    const float workload_weight = (float)(WORKLOAD_WEIGHT * pow(4, random_fraction(random) - 0.5));
    int64_t overload = begin(balancer, choice, finish);
    for (int64_t done = 0; done < moves && overload; done += STAGE_MOVES) {
        const float temperature =
            (float)(hottest * pow(coldest / hottest, (double)done / (double)moves));
        for (int i = 0; i < STAGE_MOVES && overload; i++) {
            overload += try_move(balancer, temperature, workload_weight, random);
        }
    }
    memcpy(choice, balancer->choice, (size_t)shop->task_count * sizeof *choice);
    return overload;
}
