/*
 * Redundant sums over the modes: the work given to a resource fits the time that it has. One more
 * weighs all the workers by the dual of engine/bounds/packing.c, which rules out a wasteful mode
 * long before any one of them is full. Each task counts only what it takes beyond its least.
 */
#include "engine/proof/loads.h"

#include "engine/bounds/packing.h"

#include <stdlib.h>

/* A sum is gone through whenever one of its terms comes true, so a long one costs more than it
 * gains. */
enum { TERM_LIMIT = 1200, MODE_EFFORT = 1000000, WEIGHT_STEPS = 256, DUAL_ROUNDS = 100 };

/* In grains times weights, which are by pool. */
static int64_t weighted_work(const struct model *model, const struct mode *mode, const int *weights)
{
    const int *pools = model->pools.of;
    int64_t weight = 0;
    EACH_DEMAND (demand, mode) {
        weight += (int64_t)weights[pools[demand.resource]] * demand.amount;
    }
    for (int p = 0; p < mode->way->places_count; p++) {
        const struct trade *trade = &model->problem->trades[mode->way->places[p].trade];
        int least = WEIGHT_STEPS;
        for (int i = 0; i < trade->count; i++) {
            least = MIN(least, weights[pools[trade->members[i]]]);
        }
        weight += (int64_t)least * mode->way->places[p].count;
    }
    return weight * (mode->work / model->problem->grain);
}

static bool is_counted(const struct model *model, int task)
{
    return model->tasks[task].modes && !activity_is_recorded(&model->problem->activities[task]);
}

static void add_load(struct model *model, const int *weights)
{
    const struct problem *problem = model->problem;
    struct weighted *terms = NULL;
    int count = 0;
    double certain = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const literal *modes = model->tasks[t].modes;
        int64_t least = INT64_MAX;
        for (int m = 0; is_counted(model, t) && m < activity->mode_count; m++) {
            const int64_t work = weighted_work(model, &activity->modes[m], weights);
            least = modes[m] == LITERAL_FALSE ? least : MIN(least, work);
        }
        for (int m = 0; least != INT64_MAX && m < activity->mode_count; m++) {
            const int64_t more = weighted_work(model, &activity->modes[m], weights) - least;
            if (more > 0 && modes[m] != LITERAL_FALSE) {
                PUSH(terms, count, (struct weighted){modes[m], more});
            }
        }
        certain += least == INT64_MAX ? 0 : (double)least;
    }
    if (count && count <= TERM_LIMIT) {
        struct work_sum load = {NEW(struct linear, 1), terms,
                                COPY(weights, problem->resource_count), certain, 0};
        *load.linear = (struct linear){model->lcg, terms, count, INT64_MAX / 2, 0};
        load.propagator = linear_add(load.linear);
        PUSH(model->sums, model->sum_count, load);
    } else {
        free(terms);
    }
}

static void add_dual_load(struct model *model, const struct search *search, int *weights)
{
    const struct problem *problem = model->problem;
    double *duals = NEW(double, problem->worker_count);
    double greatest = 1e-9;
    for (int w = 0; w < problem->worker_count; w++) {
        duals[w] = 1;
    }
    struct packing packing =
        packing_within(&model->windows, (struct span){TICK_ALWAYS, TICK_NEVER});
    packing_refute(&packing, duals, DUAL_ROUNDS, search);
    packing_free(&packing);
    for (int w = 0; w < problem->worker_count; w++) {
        greatest = MAX(greatest, duals[w]);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        weights[w] = model->pools.size[w] ? (int)(WEIGHT_STEPS * duals[w] / greatest + 0.5) : 0;
    }
    add_load(model, weights);
    free(duals);
}

void model_add_loads(struct model *model, const struct search *search)
{
    const struct problem *problem = model->problem;
    int64_t modes = 0;
    bool is_small = true;
    for (int t = 0; t < problem->task_count; t++) {
        modes += problem->activities[t].mode_count;
    }
    /* Every sum is then exact in a double, and far from overflow. */
    for (int r = 0; r < problem->resource_count; r++) {
        is_small &=
            (double)model->pools.size[r] * (double)model->decision.finish / (double)problem->grain <
            0x1p30;
    }
    if (!is_small || modes == problem->task_count ||
        modes * problem->resource_count > MODE_EFFORT) {
        return;
    }
    int *weights = NEW(int, problem->resource_count);
    for (int r = 0; r < problem->resource_count; r++) {
        if (model->pools.size[r]) {
            weights[r] = 1;
            add_load(model, weights);
            weights[r] = 0;
        }
    }
    add_dual_load(model, search, weights);
    free(weights);
    model_tighten_loads(model);
}

/* In grains, for all of the pool. */
static double room_of(const struct model *model, const struct windows *windows, int pool)
{
    const struct problem *problem = model->problem;
    const struct users *users = &model->users[pool];
    struct span period = {TICK_NEVER, TICK_ALWAYS};
    for (int i = 0; i < users->count; i++) {
        const int task = users->items[i].task;
        period = (struct span){MIN(period.start, problem->activities[task].earliest.start),
                               MAX(period.end, windows->latest[task].end)};
    }
    return period.start < period.end
               ? (double)(users->capacity *
                          divide_up(calendar_work(users->calendar, period.start, period.end),
                                    problem->grain))
               : 0;
}

void model_tighten_loads(struct model *model)
{
    if (!model->sum_count) {
        return;
    }
    struct windows windows = windows_find(model->problem, model->decision);
    for (int i = 0; windows.possible && i < model->sum_count; i++) {
        const struct work_sum *load = &model->sums[i];
        double most = -load->certain;
        for (int r = 0; r < model->problem->resource_count; r++) {
            most += load->weights[r] ? load->weights[r] * room_of(model, &windows, r) : 0;
        }
        load->linear->most = (int64_t)most;
        lcg_rerun(model->lcg, load->propagator);
    }
    windows_free(&windows);
}
