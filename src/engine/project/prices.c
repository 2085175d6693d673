/*
 * Dual prices for choosing modes, by multiplicative weights (Arora, Hazan and Kale 2012). Each
 * round gives every task its cheapest mode, and then makes the longest chain, the fullest rows and
 * the overdrawn stocks dearer. They only guide, so nothing rests on their convergence.
 */
#include "engine/project/prices.h"

#include <math.h>
#include <stdlib.h>

/* The effort is counted in modes priced. */
enum { MOST_ROUNDS = 120, FEWEST_ROUNDS = 6, EFFORT = 200000 };

struct duals {
    struct stock_book *book;
    const struct time_grid *grid;
    double *rows, *stocks; /* the first add up to the rows' share */
    double *criticality;   /* per task */
    float *prices;
    int16_t *modes;
    double *loads;
    int *ends, *drivers;
};

static double load_of(const struct time_grid *grid, const struct grid_mode *mode, int demand)
{
    const int capacity = grid->capacities[mode->demands[demand].row / grid->row_length];
    return (double)(mode->work * (uint8_t)mode->demands[demand].amounts) / capacity;
}

static const struct grid_mode *chosen(const struct duals *duals, int task)
{
    return &duals->grid->modes[duals->grid->tasks[task].first_mode + duals->modes[task]];
}

static void choose_cheapest(struct duals *duals, double chain_share)
{
    const struct time_grid *grid = duals->grid;
    for (int t = 0; t < grid->task_count; t++) {
        float *prices = &duals->prices[grid->tasks[t].first_mode];
        duals->modes[t] = 0;
        for (int m = 0; m < grid->tasks[t].mode_count; m++) {
            const struct grid_mode *mode = &grid->modes[grid->tasks[t].first_mode + m];
            const struct way_rules *way = mode->real->way;
            double price = chain_share * (duals->criticality[t] + 0.03) * mode->work;
            for (int i = 0; i < mode->demand_count; i++) {
                price += (1 - chain_share) * duals->rows[mode->demands[i].row / grid->row_length] *
                         load_of(grid, mode, i);
            }
            for (int i = 0; i < way->stock_count; i++) {
                price += duals->stocks[way->stocks[i].resource] * (double)way->stocks[i].excess;
            }
            prices[m] = (float)price;
            duals->modes[t] = (int16_t)(prices[m] < prices[duals->modes[t]] ? m : duals->modes[t]);
        }
    }
}

static void weigh_rows(struct duals *duals, double step)
{
    const struct time_grid *grid = duals->grid;
    double fullest = 1;
    double total = 0;
    memset(duals->loads, 0, (size_t)grid->row_count * sizeof *duals->loads);
    for (int t = 0; t < grid->task_count; t++) {
        const struct grid_mode *mode = chosen(duals, t);
        for (int i = 0; i < mode->demand_count; i++) {
            fullest = fmax(fullest, duals->loads[mode->demands[i].row / grid->row_length] +=
                                    load_of(grid, mode, i));
        }
    }
    for (int r = 0; r < grid->row_count; r++) {
        total += duals->rows[r] = duals->rows[r] * exp(4 * step * duals->loads[r] / fullest) +
                                  0.02 * step / grid->row_count;
    }
    for (int r = 0; r < grid->row_count; r++) {
        duals->rows[r] /= total;
    }
}

static void weigh_chain(struct duals *duals, double step)
{
    const struct time_grid *grid = duals->grid;
    int last = 0;
    for (int t = 0; t < grid->task_count; t++) {
        const struct grid_task *task = &grid->tasks[t];
        int ready = task->release;
        duals->drivers[t] = -1;
        for (int i = 0; i < task->link_count[FORWARD]; i++) {
            const struct grid_link *link = &grid->links[task->first_link[FORWARD] + i];
            const int at = duals->ends[link->task] + link->gap -
                           (link->from_begin ? chosen(duals, link->task)->work : 0);
            duals->drivers[t] = at >= ready ? link->task : duals->drivers[t];
            ready = MAX(ready, at);
        }
        duals->ends[t] = ready + chosen(duals, t)->work;
        last = duals->ends[t] > duals->ends[last] ? t : last;
        duals->criticality[t] *= 1 - step / 4;
    }
    for (; last >= 0; last = duals->drivers[last]) {
        duals->criticality[last] += step / 4;
    }
}

static void weigh_stocks(struct duals *duals, double step)
{
    const struct problem *problem = duals->grid->problem;
    stock_count(duals->book, duals->modes);
    for (int r = problem->worker_count;
         problem_has(problem, FEATURE_STOCK) && r < problem->resource_count; r++) {
        duals->stocks[r] *= exp(duals->book->spare[r] < 0 ? step : -step);
    }
}

float *prices_find(struct stock_book *book, double chain_share)
{
    const struct time_grid *grid = book->grid;
    const struct problem *problem = grid->problem;
    const int count = grid->task_count;
    struct duals duals = {book,
                          grid,
                          NEW(double, grid->row_count),
                          NEW(double, problem->resource_count),
                          NEW(double, count),
                          NEW(float, grid->mode_count),
                          NEW(int16_t, count),
                          NEW(double, grid->row_count),
                          NEW(int, count),
                          NEW(int, count)};
    for (int r = 0; r < grid->row_count; r++) {
        duals.rows[r] = 1.0 / grid->row_count;
    }
    for (int r = 0; r < problem->resource_count; r++) {
        duals.stocks[r] =
            0.1 * grid->axis.horizon / (double)MAX(problem->resources[r].spare_stock, 1);
    }
    const int rounds =
        grid->has_choices ? CLAMP(EFFORT / grid->mode_count, FEWEST_ROUNDS, MOST_ROUNDS) : 1;
    for (int round = 0; round < rounds; round++) {
        const double step = 0.8 * pow(0.06, (double)round / rounds);
        choose_cheapest(&duals, chain_share);
        weigh_rows(&duals, step);
        weigh_chain(&duals, step);
        weigh_stocks(&duals, step);
    }
    void *const blocks[] = {duals.rows,  duals.stocks, duals.criticality, duals.modes,
                            duals.loads, duals.ends,   duals.drivers};
    for (int i = 0; i < COUNT(blocks); i++) {
        free(blocks[i]);
    }
    return duals.prices;
}
