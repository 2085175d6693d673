#ifndef CREWPLAN_ENGINE_PROJECT_STOCK_H
#define CREWPLAN_ENGINE_PROJECT_STOCK_H

#include "base/random.h"
#include "engine/project/grid.h"

/* What a choice of modes leaves of each stock. */
struct stock_book {
    const struct time_grid *grid;
    decimal *spare;    /* per resource */
    decimal overdrawn; /* of them all */
};

/* Modes count from each task's first. */
void stock_count(struct stock_book *book, const int16_t *modes);
/* Changes modes, where that adds least to their prices, until the stocks last or it gives up. */
void stock_repair(struct stock_book *book, int16_t *modes, const float *prices,
                  struct random *random);

static inline void stock_enter(struct stock_book *book, const struct grid_mode *mode, int sign)
{
    const struct way_rules *way = mode->real->way;
    for (int i = 0; i < way->stock_count; i++) {
        decimal *spare = &book->spare[way->stocks[i].resource];
        book->overdrawn -= MAX(-*spare, 0);
        *spare -= sign * way->stocks[i].excess;
        book->overdrawn += MAX(-*spare, 0);
    }
}

static inline void stock_switch(struct stock_book *book, const struct grid_mode *from,
                                const struct grid_mode *to)
{
    stock_enter(book, from, -1);
    stock_enter(book, to, 1);
}

/* By how much that switch would leave them more overdrawn. */
static inline decimal stock_change(struct stock_book *book, const struct grid_mode *from,
                                   const struct grid_mode *to)
{
    const decimal before = book->overdrawn;
    stock_switch(book, from, to);
    const decimal after = book->overdrawn;
    stock_switch(book, to, from);
    return after - before;
}

#endif
