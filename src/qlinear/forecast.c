/*
 * Each task to come is shared among its modes, by far the most to the cheapest. A worker who would
 * then be done after the others grows dearer, so the shares tend to an assignment that evens the
 * loads: multiplicative weights (Arora, Hazan and Kale 2012) on the load-balancing program.
 */
#include "qlinear/forecast.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Pricing walks every mode, so it is done only so often, and at first so many times. */
enum { MODES_PER_STEP = 150, FIRST_PRICINGS = 40, FIRST_EFFORT = 4000000 };
#define PRICE_STEP 0.3
#define LEAST_PRICE 0.05

static int load_count(const struct problem *problem)
{
    return problem->resource_count + problem->plan->trades.count;
}

/* The share of the clock that is working time. */
static double working_share(const struct problem *problem)
{
    const struct weekly_pattern *pattern = problem->anyone->pattern;
    return pattern ? (double)MAX(pattern->total, 1) / WEEK : 1;
}

double forecast_work(const struct forecast *forecast, const struct mode *mode)
{
    const double work = (double)mode->work * forecast->per_tick;
    return mode->calendar->pattern ? work : work * working_share(forecast->problem);
}

double forecast_cost(const struct forecast *forecast, const struct mode *mode)
{
    const double lead = mode->worker == NOBODY ? 1 : forecast->price[mode->worker];
    return forecast_work(forecast, mode) * (lead + mode->way->helper_count);
}

void forecast_spread(const struct forecast *forecast, int task, double sign, double *loads)
{
    const struct problem *problem = forecast->problem;
    const struct activity *activity = &problem->activities[task];
    double *shares = forecast->costs;
    double total = 0;
    if (activity->fixity != FIXITY_FREE) {
        return;
    }
    for (int m = 0; m < activity->mode_count; m++) {
        const double cheapness = 1 / (forecast_cost(forecast, &activity->modes[m]) + 1e-6);
        const double squared = cheapness * cheapness;
        total += shares[m] = squared * squared;
    }
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        const double work = sign * forecast_work(forecast, mode) * shares[m] / total;
        EACH_DEMAND (held, mode) {
            loads[held.resource] +=
                work * held.amount / MAX(problem->resources[held.resource].capacity, 1);
        }
        for (int i = 0; i < mode->way->places_count; i++) {
            loads[problem->resource_count + mode->way->places[i].trade] +=
                work * mode->way->places[i].count;
        }
    }
}

static void add_up(struct forecast *forecast)
{
    const struct problem *problem = forecast->problem;
    for (int r = 0; r < problem->resource_count; r++) {
        forecast->done_at[r] = forecast->busy_until[r] + forecast->to_come[r];
    }
    for (int i = 0; i < problem->plan->trades.count; i++) {
        const struct trade *trade = &problem->trades[i];
        for (int k = 0; k < trade->count; k++) {
            forecast->done_at[trade->members[k]] +=
                forecast->to_come[problem->resource_count + i] / trade->count;
        }
    }
}

static void spread_all(struct forecast *forecast)
{
    memset(forecast->to_come, 0, (size_t)load_count(forecast->problem) * sizeof(double));
    for (int t = 0; t < forecast->problem->task_count; t++) {
        if (!forecast->is_taken[t]) {
            forecast_spread(forecast, t, 1, forecast->to_come);
        }
    }
    add_up(forecast);
}

static void reprice(struct forecast *forecast)
{
    const int count = forecast->problem->worker_count;
    double mean = 0;
    double total = 0;
    for (int w = 0; w < count; w++) {
        mean += forecast->done_at[w] / count;
    }
    for (int w = 0; w < count; w++) {
        const double excess = (forecast->done_at[w] - mean) / (forecast->work_left + 1);
        const double price = forecast->price[w] * (1 + PRICE_STEP * CLAMP(excess, -1, 1));
        total += forecast->price[w] = MAX(price, LEAST_PRICE);
    }
    for (int w = 0; w < count; w++) {
        forecast->price[w] *= count / total;
    }
    spread_all(forecast);
}

static void find_tails(struct forecast *forecast)
{
    const struct problem *problem = forecast->problem;
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int t = problem->order[i];
        const struct activity *activity = &problem->activities[t];
        forecast->least[t] = INFINITY;
        for (int m = 0; m < activity->mode_count; m++) {
            forecast->least[t] =
                fmin(forecast->least[t], forecast_work(forecast, &activity->modes[m]));
        }
        for (int s = 0; s < activity->successor_count; s++) {
            const struct arc *arc = &activity->successors[s];
            const double gap =
                (double)arc->gap * forecast->per_tick * (arc->working ? 1 : working_share(problem));
            forecast->tail[t] =
                fmax(forecast->tail[t], gap + forecast->tail[arc->task] +
                                            (arc->to_finish ? 0 : forecast->least[arc->task]) -
                                            (arc->from_finish ? 0 : forecast->least[t]));
        }
    }
}

void forecast_init(struct forecast *forecast, const struct problem *problem)
{
    double work = 0;
    int modes = 0;
    int most_modes = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        work += (double)activity->least_work *
                (activity->modes->calendar->pattern ? 1 : working_share(problem));
        modes += problem->activities[t].mode_count;
        most_modes = MAX(most_modes, problem->activities[t].mode_count);
    }
    *forecast = (struct forecast){
        .problem = problem,
        .per_tick = problem->task_count / fmax(work, 1),
        .origin = calendar_count(problem->anyone, problem->now),
        .least = NEW(double, problem->task_count),
        .tail = NEW(double, problem->task_count),
        .busy_until = NEW(double, problem->resource_count),
        .price = NEW(double, problem->resource_count),
        .done_at = NEW(double, problem->resource_count),
        .first_price = NEW(double, problem->resource_count),
        .to_come = NEW(double, load_count(problem)),
        .costs = NEW(double, most_modes),
        .is_taken = NEW(bool, problem->task_count),
        .steps_per_pricing = 1 + modes / MODES_PER_STEP,
    };
    find_tails(forecast);
    for (int r = 0; r < problem->resource_count; r++) {
        forecast->first_price[r] = 1;
    }
    forecast_reset(forecast);
    for (int i = 0; i < MIN(FIRST_PRICINGS, FIRST_EFFORT / (modes + 1)); i++) {
        reprice(forecast);
    }
    memcpy(forecast->first_price, forecast->price,
           (size_t)problem->resource_count * sizeof(double));
}

void forecast_free(struct forecast *forecast)
{
    free(forecast->least);
    free(forecast->tail);
    free(forecast->busy_until);
    free(forecast->price);
    free(forecast->done_at);
    free(forecast->first_price);
    free(forecast->to_come);
    free(forecast->costs);
    free(forecast->is_taken);
}

void forecast_reset(struct forecast *forecast)
{
    const struct problem *problem = forecast->problem;
    forecast->steps = 0;
    forecast->work_left = 0;
    for (int r = 0; r < problem->resource_count; r++) {
        forecast->busy_until[r] = 0;
        forecast->price[r] = forecast->first_price[r];
    }
    for (int t = 0; t < problem->task_count; t++) {
        forecast->is_taken[t] = false;
        forecast->work_left += problem->activities[t].fixity == FIXITY_FREE
                                   ? forecast->least[t] / MAX(problem->worker_count, 1)
                                   : 0;
    }
    spread_all(forecast);
}

void forecast_take(struct forecast *forecast, int task, const struct slot *slot)
{
    const struct problem *problem = forecast->problem;
    const struct activity *activity = &problem->activities[task];
    const double start = forecast_time(forecast, slot->start);
    const double end = forecast_time(forecast, slot->end);
    forecast->is_taken[task] = true;
    if (activity->fixity != FIXITY_FREE) {
        return;
    }
    forecast_spread(forecast, task, -1, forecast->to_come);
    forecast->work_left =
        fmax(forecast->work_left - forecast->least[task] / MAX(problem->worker_count, 1), 0);
    EACH_HOLD (held, &activity->modes[slot->mode], &slot->team) {
        const int capacity = MAX(problem->resources[held.resource].capacity, 1);
        double *until = &forecast->busy_until[held.resource];
        *until = capacity == 1 ? fmax(*until, end)
                               : fmax(*until, start) + (end - start) * held.amount / capacity;
    }
    if (++forecast->steps % forecast->steps_per_pricing) {
        add_up(forecast);
    } else {
        reprice(forecast);
    }
}
