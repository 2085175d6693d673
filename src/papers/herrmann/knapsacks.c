/*
 * A Lagrangian bound that knows tasks cannot be split, by a knapsack for each worker (Fisher,
 * Jaikumar and Van Wassenhove 1986). Put a price on each open task. If the workers, each filling
 * their own time as richly as they can, together earn less than all the prices, some task is left
 * over.
 */
#include "papers/herrmann/knapsacks.h"

#include <stdlib.h>
#include <string.h>

/* Longer times are counted in coarser steps, rounded down, which only lets more in. */
enum { MOST_ROOM = 255 };
#define ROUNDING 1e-9
/* Each round aims to fall this share of a mean price short of the total. */
#define AIM 0.1

struct item {
    int level, size;
};

struct knapsacks {
    const struct workload *workload;
    struct item *items;          /* worker after worker */
    int *first, *counts, *rooms; /* by worker */
    double *prices;              /* by level */
    int *takers;                 /* by level: how many workers took it in this round */
    double *earned;              /* for one worker: by items considered, then by room */
};

struct knapsacks *knapsacks_new(const struct workload *workload)
{
    const int share_count = workload->first[workload->level_count];
    const struct knapsacks knapsacks = {
        .workload = workload,
        .items = NEW(struct item, share_count),
        .first = NEW(int, workload->worker_count + 1),
        .counts = NEW(int, workload->worker_count),
        .rooms = NEW(int, workload->worker_count),
        .prices = NEW(double, workload->level_count),
        .takers = NEW(int, workload->level_count),
        .earned = NEW(double, (workload->level_count + 1) * (MOST_ROOM + 1)),
    };
    for (int s = 0; s < share_count; s++) {
        knapsacks.first[workload->shares[s].worker + 1]++;
    }
    for (int w = 0; w < workload->worker_count; w++) {
        knapsacks.first[w + 1] += knapsacks.first[w];
    }
    return COPY(&knapsacks, 1);
}

void knapsacks_free(struct knapsacks *knapsacks)
{
    free(knapsacks->items);
    free(knapsacks->first);
    free(knapsacks->counts);
    free(knapsacks->rooms);
    free(knapsacks->prices);
    free(knapsacks->takers);
    free(knapsacks->earned);
    free(knapsacks);
}

static void gather(struct knapsacks *knapsacks, const struct partial_assignment *partial,
                   const bool *allowed, tick most)
{
    const struct workload *workload = knapsacks->workload;
    const tick step = most / (MOST_ROOM + 1) + 1;
    for (int w = 0; w < workload->worker_count; w++) {
        knapsacks->counts[w] = 0;
        knapsacks->rooms[w] = (int)(MAX(most - partial->loads[w], 0) / step);
    }
    for (int level = partial->depth; level < workload->level_count; level++) {
        for (int s = workload->first[level]; s < workload->first[level + 1]; s++) {
            const int worker = workload->shares[s].worker;
            const tick time = workload->shares[s].time;
            if (allowed[s] && partial->loads[worker] + time <= most) {
                knapsacks->items[knapsacks->first[worker] + knapsacks->counts[worker]++] =
                    (struct item){level, (int)(time / step)};
            }
        }
    }
}

/* The most that one worker can earn. Counts what they take in `takers`. */
static double fill(struct knapsacks *knapsacks, int worker)
{
    const struct item *items = &knapsacks->items[knapsacks->first[worker]];
    const int width = knapsacks->rooms[worker] + 1;
    double *row = knapsacks->earned;
    memset(row, 0, (size_t)width * sizeof *row);
    for (int i = 0; i < knapsacks->counts[worker]; i++, row += width) {
        const double price = knapsacks->prices[items[i].level];
        memcpy(row + width, row, (size_t)items[i].size * sizeof *row);
        for (int room = items[i].size; room < width; room++) {
            row[width + room] = MAX(row[room], row[room - items[i].size] + price);
        }
    }
    int room = width - 1;
    const double earned = row[room];
    for (int i = knapsacks->counts[worker] - 1; i >= 0; i--, row -= width) {
        if (row[room] > row[room - width]) {
            knapsacks->takers[items[i].level]++;
            room -= items[i].size;
        }
    }
    return earned;
}

bool knapsacks_refute(struct knapsacks *knapsacks, const struct partial_assignment *partial,
                      const bool *allowed, tick most, const double *prices, int rounds)
{
    const struct workload *workload = knapsacks->workload;
    const int levels = workload->level_count;
    gather(knapsacks, partial, allowed, most);
    memcpy(knapsacks->prices, prices, (size_t)levels * sizeof *prices);
    for (int round = 0; round < rounds; round++) {
        double earned = 0;
        double asked = 0;
        int disorder = 0;
        memset(knapsacks->takers, 0, (size_t)levels * sizeof *knapsacks->takers);
        for (int w = 0; w < workload->worker_count; w++) {
            earned += fill(knapsacks, w);
        }
        for (int level = partial->depth; level < levels; level++) {
            asked += knapsacks->prices[level];
            disorder += (1 - knapsacks->takers[level]) * (1 - knapsacks->takers[level]);
        }
        if (earned < asked * (1 - ROUNDING) || !disorder) {
            return disorder > 0;
        }
        /* What nobody took gets dearer, and what several took gets cheaper. */
        const double step = (earned - asked + AIM * asked / (levels - partial->depth)) / disorder;
        for (int level = partial->depth; level < levels; level++) {
            const double price = knapsacks->prices[level] + step * (1 - knapsacks->takers[level]);
            knapsacks->prices[level] = MAX(price, 0);
        }
    }
    return false;
}
