#include "engine/shop/solution.h"

#include "base/heap.h"
#include "search/eligible.h"

#include <stdlib.h>
#include <string.h>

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
        slots[task] = slot_at(&shop->problem->activities[task], choice->mode,
                              (struct span){start, free_at[choice->worker]});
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
