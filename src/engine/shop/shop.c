#include "engine/shop/shop.h"

#include "base/heap.h"
#include "engine/shop/time_tables.h"

#include <math.h>
#include <stdlib.h>

/* Even a worker with time to spare has a price, so that quick beats slow. */
#define LEAST_WEIGHT 0.2
/* In an image. Times so many times as long must still fit 32 bits. */
#define SLOWEST 3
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

/* In the site's working time, where someone with a shorter week is that much slower. */
static int image_work(const struct problem *problem, const struct activity *activity,
                      const struct choice *choice)
{
    const struct weekly_pattern *site = problem->site->pattern;
    const struct weekly_pattern *own = activity->modes[choice->mode].calendar->pattern;
    const double slowness =
        site && own && own->total ? fmin(fmax((double)site->total / own->total, 1), SLOWEST) : 1;
    return activity->fixity == FIXITY_DONE ? 1 : (int)fmax(round(choice->work * slowness), 1);
}

static void find_heads_and_tails(struct shop *shop)
{
    int *least = NEW(int, shop->task_count);
    for (int i = 0; i < shop->task_count; i++) {
        const int task = shop->problem->order[i];
        least[task] = INT32_MAX;
        for (int c = shop->first_choice[task]; c < shop->first_choice[task + 1]; c++) {
            least[task] = MIN(least[task], shop->choices[c].work);
        }
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1]; p++) {
            const int earlier = shop->predecessors.items[p];
            shop->head[task] = MAX(shop->head[task], shop->head[earlier] + least[earlier]);
        }
    }
    for (int i = shop->task_count - 1; i >= 0; i--) {
        const int task = shop->problem->order[i];
        for (int s = shop->successors.first[task]; s < shop->successors.first[task + 1]; s++) {
            const int later = shop->successors.items[s];
            shop->tail[task] = MAX(shop->tail[task], shop->tail[later] + least[later]);
        }
    }
    free(least);
}

/* It shares all but its choices with the shop. A task that holds no worker gets one of its own. */
static struct shop *image_of(const struct shop *shop)
{
    struct shop *image = COPY(shop, 1);
    image->tables = NULL;
    image->is_image = true;
    image->choices = COPY(shop->choices, shop->first_choice[shop->task_count]);
    for (int t = 0; t < shop->task_count; t++) {
        const struct activity *activity = &shop->problem->activities[t];
        for (int c = shop->first_choice[t]; c < shop->first_choice[t + 1]; c++) {
            struct choice *choice = &image->choices[c];
            if (choice->worker == shop->worker_count || !choice->work ||
                activity->fixity == FIXITY_DONE) {
                choice->worker = image->worker_count++;
            }
            choice->work = image_work(shop->problem, activity, choice);
        }
    }
    return image;
}

struct shop *shop_new(const struct problem *problem, const double *weights, tick finish,
                      const struct search *search)
{
    const bool plain = problem_is_within(problem, TABU_SUPPORTS);
    const tick step = plain ? problem->grain : time_axis_step(problem, problem->anyone, finish);
    if (!problem_is_within(problem, SITE_TABU_SUPPORTS) || !step ||
        !has_small_times(problem, step)) {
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
    list_choices(shop, weights);
    shop->tables = plain ? NULL : time_tables_new(shop, finish, search);
    if (!plain && !shop->tables) {
        shop_free(shop);
        return NULL;
    }
    shop->image = plain ? NULL : image_of(shop);
    find_heads_and_tails(plain ? shop : shop->image);
    return shop;
}

void shop_free(struct shop *shop)
{
    if (shop) {
        if (shop->image) {
            free(shop->image->choices);
            free(shop->image);
        }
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
