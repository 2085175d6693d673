#ifndef CREWPLAN_ENGINE_PROJECT_SERIAL_H
#define CREWPLAN_ENGINE_PROJECT_SERIAL_H

#include "engine/project/stock.h"

/* A schedule on the grid, in one direction. Modes count from each task's first. */
struct activity_list {
    int16_t *order; /* keeps every link */
    int16_t *modes, *begins, *finishes;
    int length; /* the last finish */
};

/* How a pass may change modes: to that whose finish, plus its weighted price, is least.
 */
struct rechoice {
    double chance; /* for each task */
    const float *prices;
    float weight; /* of the prices */
};

struct generator {
    const struct time_grid *grid;
    struct random *random;
    struct stock_book book; /* must agree with the list's modes */
    struct team *teams;     /* if not NULL, gets the pool of each helper that a pass chooses */
    bool uses_vectors;
    uint8_t *storage, *profile;
    int *leads, *people, *counts;
    int16_t *keys, *sorted;
};

void generator_init(struct generator *generator, const struct time_grid *grid,
                    struct random *random);
void generator_free(struct generator *generator);

/* Its arrays are padded with zeros, to a whole number of these. */
enum { LIST_PADDING = 16 };
struct activity_list activity_list_new(const struct time_grid *grid);
void activity_list_copy(const struct time_grid *grid, struct activity_list *to,
                        const struct activity_list *from);
void activity_list_free(struct activity_list *list);

/*
 * Places each task in turn as early as it fits, and none before `from`. False if they overrun the
 * grid. `rechoice` may be NULL.
 */
bool generate(struct generator *generator, struct activity_list *list, enum direction direction,
              int from, const struct rechoice *rechoice);
/* Orders a list that was placed in one direction by its begins in `wanted`, which may be the other.
 */
void generator_sort(struct generator *generator, struct activity_list *list, enum direction placed,
                    enum direction wanted);

#endif
