#include "engine/project/stock.h"

#include <math.h>

/* A repair takes the best of so many useful changes, and gives up after so many draws for each
 * task. */
enum { CHANGES_COMPARED = 4, DRAWS_PER_TASK = 6 };

void stock_count(struct stock_book *book, const int16_t *modes)
{
    const struct time_grid *grid = book->grid;
    book->overdrawn = 0;
    if (!problem_has(grid->problem, FEATURE_STOCK)) {
        return;
    }
    for (int r = grid->problem->worker_count; r < grid->problem->resource_count; r++) {
        book->spare[r] = grid->problem->resources[r].spare_stock;
    }
    for (int t = 0; t < grid->task_count; t++) {
        const struct way_rules *way = grid->modes[grid->tasks[t].first_mode + modes[t]].real->way;
        for (int i = 0; i < way->stock_count; i++) {
            book->spare[way->stocks[i].resource] -= way->stocks[i].excess;
        }
    }
    for (int i = 0; i < grid->problem->fixed_count; i++) {
        const int task = grid->problem->fixed[i];
        const struct way_rules *way =
            grid->problem->activities[task].modes[grid->fixed[task].mode].way;
        for (int s = 0; s < way->stock_count; s++) {
            book->spare[way->stocks[s].resource] -= way->stocks[s].excess;
        }
    }
    for (int r = grid->problem->worker_count; r < grid->problem->resource_count; r++) {
        book->overdrawn += MAX(-book->spare[r], 0);
    }
}

void stock_repair(struct stock_book *book, int16_t *modes, const float *prices,
                  struct random *random)
{
    const struct time_grid *grid = book->grid;
    int best_task = 0;
    int best_mode = 0;
    double least = INFINITY;
    for (int draws = 0, seen = 0; book->overdrawn && draws < DRAWS_PER_TASK * grid->task_count;
         draws++) {
        const int task = random_below(random, grid->task_count);
        const int first = grid->tasks[task].first_mode;
        const int mode = random_below(random, grid->tasks[task].mode_count);
        const decimal change =
            mode == modes[task]
                ? 0
                : stock_change(book, &grid->modes[first + modes[task]], &grid->modes[first + mode]);
        if (change < 0) {
            const double added = prices[first + mode] - prices[first + modes[task]];
            const double value = added > 0 ? added / (double)-change : added;
            best_task = value < least ? task : best_task;
            best_mode = value < least ? mode : best_mode;
            least = fmin(value, least);
            seen++;
        }
        if (seen && (seen == CHANGES_COMPARED || draws % 32 == 31)) {
            const struct grid_mode *own = &grid->modes[grid->tasks[best_task].first_mode];
            stock_switch(book, &own[modes[best_task]], &own[best_mode]);
            modes[best_task] = (int16_t)best_mode;
            least = INFINITY;
            seen = 0;
        }
    }
}
