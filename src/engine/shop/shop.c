#include "engine/shop/shop.h"

#include "base/heap.h"
#include "engine/shop/time_tables.h"
#include "schedule/eligible.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Even a worker with time to spare has a price, so that quick beats slow. */
#define LEAST_WEIGHT 0.2
/* A large plan keeps only each task's cheapest choices. */
enum { CHOICE_BUDGET = 40000, FEWEST_CHOICES = 6, TIME_LIMIT_IN_GRAINS = 1 << 29 };

static bool has_small_times(const struct problem *problem, tick step)
{
    tick total = 0;
    for (int t = 0; t < problem->task_count; t++) {
        tick longest = 0;
        for (int o = 0; o < problem->activities[t].mode_count; o++) {
            longest = MAX(longest, problem->activities[t].modes[o].work);
        }
        total += longest / step;
    }
    return total < TIME_LIMIT_IN_GRAINS;
}

static void list_choices(struct shop *shop, const double *weights)
{
    const struct problem *problem = shop->problem;
    const int most = MAX(CHOICE_BUDGET / shop->task_count, FEWEST_CHOICES);
    struct heap cheapest = {0};
    int count = 0;
    shop->first_choice = NEW(int, shop->task_count + 1);
    for (int t = 0; t < shop->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        cheapest.count = 0;
        for (int o = 0; o < activity->mode_count; o++) {
            const int worker = activity->modes[o].worker;
            const double weight = LEAST_WEIGHT + (1 - LEAST_WEIGHT) * (worker == NOBODY ? 0
                                                                       : weights ? weights[worker]
                                                                                 : 1);
            const tick work = divide_up(activity->modes[o].work, shop->step);
            heap_push(&cheapest, (int64_t)(1024 * weight * (double)work), o);
        }
        for (int kept = 0; cheapest.count && kept < most; kept++) {
            const struct heap_entry entry = heap_pop(&cheapest);
            const struct mode *mode = &activity->modes[entry.item];
            PUSH(shop->choices, count,
                 (struct choice){mode->worker == NOBODY ? shop->worker_count : mode->worker,
                                 (int)divide_up(mode->work, shop->step), (float)entry.key / 1024,
                                 entry.item});
        }
        shop->first_choice[t + 1] = count;
        shop->typical_work += (double)activity->least_work / (double)shop->step / shop->task_count;
    }
    heap_free(&cheapest);
}

static struct lists list_links(const struct problem *problem, bool forward)
{
    struct lists lists = {NEW(int, problem->task_count + 1), NULL};
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int i = 0; i < (forward ? activity->successor_count : activity->predecessor_count);
             i++) {
            PUSH(lists.items, count,
                 (forward ? activity->successors : activity->predecessors)[i].task);
        }
        lists.first[t + 1] = count;
    }
    return lists;
}

struct shop *shop_new(const struct problem *problem, const double *weights, tick finish,
                      const struct search *search)
{
    const bool plain = problem->plain && !problem->has_dues;
    const tick step = plain ? problem->grain : time_tables_step(problem, finish);
    if (!step || !has_small_times(problem, step)) {
        return NULL;
    }
    struct shop *shop = NEW(struct shop, 1);
    *shop = (struct shop){
        .problem = problem,
        .step = step,
        .task_count = problem->task_count,
        .worker_count = problem->worker_count,
        .predecessors = list_links(problem, false),
        .successors = list_links(problem, true),
        .head = NEW(int, problem->task_count),
        .tail = NEW(int, problem->task_count),
    };
    for (int t = 0; plain && t < shop->task_count; t++) {
        shop->head[t] = (int)(problem->activities[t].earliest.start / problem->grain);
        shop->tail[t] = (int)(problem->activities[t].tail / problem->grain);
    }
    list_choices(shop, weights);
    shop->tables = plain ? NULL : time_tables_new(shop, finish, search);
    if (!plain && !shop->tables) {
        shop_free(shop);
        return NULL;
    }
    return shop;
}

void shop_free(struct shop *shop)
{
    if (shop) {
        time_tables_free(shop->tables);
        free(shop->choices);
        free(shop->first_choice);
        free(shop->predecessors.first);
        free(shop->predecessors.items);
        free(shop->successors.first);
        free(shop->successors.items);
        free(shop->head);
        free(shop->tail);
        free(shop);
    }
}

int shop_choice_of(const struct shop *shop, int task, int worker)
{
    int choice = shop->first_choice[task + 1] - 1;
    while (choice > shop->first_choice[task] && shop->choices[choice].worker != worker) {
        choice--;
    }
    return choice;
}

struct solution solution_new(const struct shop *shop)
{
    return (struct solution){NEW(int, shop->task_count), NEW(int, shop->task_count), INT32_MAX};
}

void solution_free(struct solution *solution)
{
    free(solution->order);
    free(solution->choice);
}

void solution_copy(const struct shop *shop, struct solution *to, const struct solution *from)
{
    memcpy(to->order, from->order, (size_t)shop->task_count * sizeof *to->order);
    memcpy(to->choice, from->choice, (size_t)shop->task_count * sizeof *to->choice);
    to->finish = from->finish;
}

void solution_from_slots(const struct shop *shop, struct solution *solution,
                         const struct slot *slots)
{
    tick *starts = NEW(tick, shop->task_count);
    for (int t = 0; t < shop->task_count; t++) {
        starts[t] = slots[t].start;
        solution->choice[t] = shop_choice_of(shop, t, slots[t].worker);
    }
    order_by_priority(shop->problem, starts, solution->order);
    free(starts);
}

void solution_to_slots(const struct shop *shop, const struct solution *solution, struct slot *slots)
{
    tick *free_at = NEW(tick, shop->worker_count);
    for (int i = 0; i < shop->task_count; i++) {
        const int task = solution->order[i];
        const struct choice *choice = &shop->choices[solution->choice[task]];
        tick start = free_at[choice->worker];
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1]; p++) {
            start = MAX(start, slots[shop->predecessors.items[p]].end);
        }
        free_at[choice->worker] = start + choice->work * shop->problem->grain;
        slots[task] = (struct slot){start, free_at[choice->worker], choice->mode, choice->worker};
    }
    free(free_at);
}

struct dispatcher {
    const struct shop *shop;
    struct solution *solution;
    struct heap *ready; /* per worker */
    struct heap running;
    bool *busy;
    int started;
};

static void start_next(struct dispatcher *dispatcher, int worker, int64_t now)
{
    if (!dispatcher->busy[worker] && dispatcher->ready[worker].count) {
        const int task = heap_pop(&dispatcher->ready[worker]).item;
        const int work = dispatcher->shop->choices[dispatcher->solution->choice[task]].work;
        dispatcher->busy[worker] = true;
        dispatcher->solution->order[dispatcher->started++] = task;
        heap_push(&dispatcher->running, now + work, task);
    }
}

static int64_t *find_priorities(const struct shop *shop, const struct solution *solution,
                                double noise, struct random *random)
{
    int64_t *priorities = NEW(int64_t, shop->task_count);
    for (int i = shop->task_count - 1; i >= 0; i--) {
        const int task = shop->problem->order[i];
        for (int s = shop->successors.first[task]; s < shop->successors.first[task + 1]; s++) {
            const int later = shop->successors.items[s];
            priorities[task] =
                MIN(priorities[task],
                    priorities[later] - 16 * (int64_t)shop->choices[solution->choice[later]].work);
        }
    }
    for (int t = 0; t < shop->task_count; t++) {
        priorities[t] += (int64_t)(16 * noise * shop->typical_work * random_fraction(random));
    }
    return priorities;
}

void solution_dispatch(const struct shop *shop, struct solution *solution, double noise,
                       struct random *random)
{
    const int count = shop->task_count;
    struct dispatcher dispatcher = {
        shop, solution, NEW(struct heap, shop->worker_count), {0}, NEW(bool, shop->worker_count),
        0};
    int64_t *priorities = find_priorities(shop, solution, noise, random);
    int *waiting = NEW(int, count);
    int *woken = NEW(int, count + shop->worker_count);
    for (int t = 0; t < count; t++) {
        waiting[t] = shop->predecessors.first[t + 1] - shop->predecessors.first[t];
        if (!waiting[t]) {
            heap_push(&dispatcher.ready[shop->choices[solution->choice[t]].worker], priorities[t],
                      t);
        }
    }
    for (int w = 0; w < shop->worker_count; w++) {
        start_next(&dispatcher, w, 0);
    }
    while (dispatcher.running.count) {
        const int64_t now = solution->finish = (int)dispatcher.running.entries[0].key;
        int woken_count = 0;
        while (dispatcher.running.count && dispatcher.running.entries[0].key == now) {
            const int task = heap_pop(&dispatcher.running).item;
            dispatcher.busy[woken[woken_count++] = shop->choices[solution->choice[task]].worker] =
                false;
            for (int s = shop->successors.first[task]; s < shop->successors.first[task + 1]; s++) {
                const int later = shop->successors.items[s];
                if (!--waiting[later]) {
                    const int worker = woken[woken_count++] =
                        shop->choices[solution->choice[later]].worker;
                    heap_push(&dispatcher.ready[worker], priorities[later], later);
                }
            }
        }
        for (int i = 0; i < woken_count; i++) {
            start_next(&dispatcher, woken[i], now);
        }
    }
    for (int w = 0; w < shop->worker_count; w++) {
        heap_free(&dispatcher.ready[w]);
    }
    free(dispatcher.ready);
    heap_free(&dispatcher.running);
    free(dispatcher.busy);
    free(priorities);
    free(waiting);
    free(woken);
}
