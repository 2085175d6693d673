#include "learn/grid.h"

#include <stdlib.h>

enum { BITS = 64 };

static bool has(const uint64_t *set, int item)
{
    return set[item / BITS] >> (item % BITS) & 1U;
}

static void put(uint64_t *set, int item)
{
    set[item / BITS] |= (uint64_t)1 << (item % BITS);
}

/* One task can follow another directly unless it comes first, or a third must come between. */
static void find_possible(struct grid *grid)
{
    const struct problem *problem = grid->training->problem;
    const size_t words = (size_t)grid->words;
    uint64_t *earlier = NEW(uint64_t, words * (size_t)problem->task_count);
    uint64_t *remote = NEW(uint64_t, words * (size_t)problem->task_count);
    grid->possible = NEW(uint64_t, words * (size_t)grid->rows);
    for (int i = 0; i < problem->task_count; i++) {
        const struct activity *activity = &problem->activities[problem->order[i]];
        const size_t own = words * (size_t)problem->order[i];
        for (int p = 0; p < activity->predecessor_count; p++) {
            const uint64_t *theirs = &earlier[words * (size_t)activity->predecessors[p].task];
            for (size_t w = 0; w < words; w++) {
                remote[own + w] |= theirs[w];
                earlier[own + w] |= theirs[w];
            }
            put(&earlier[own], activity->predecessors[p].task);
        }
    }
    for (int next = 0; next < problem->task_count; next++) {
        if (!problem->activities[next].predecessor_count) {
            put(grid->possible, next);
        }
        for (int last = 0; last < problem->task_count; last++) {
            if (last != next && !has(&earlier[words * (size_t)last], next) &&
                !has(&remote[words * (size_t)next], last)) {
                put(&grid->possible[words * (size_t)(last + 1)], next);
            }
        }
    }
    free(earlier);
    free(remote);
}

void grid_init(struct grid *grid, const struct training *training)
{
    const int count = training->problem->task_count;
    const bool by_last_task = training->learner->kind->state_is_last_task;
    *grid = (struct grid){.training = training,
                          .rows = count + by_last_task,
                          .columns = count,
                          .words = (count + BITS - 1) / BITS};
    if (by_last_task) {
        find_possible(grid);
    }
}

void grid_free(struct grid *grid)
{
    free(grid->possible);
    grid->possible = NULL;
}

int grid_cell(const struct grid *grid, int row, int column)
{
    const struct learner *learner = grid->training->learner;
    if (grid->possible) {
        return has(&grid->possible[(size_t)grid->words * (size_t)row], column)
                   ? row * grid->columns + column
                   : NO_CELL;
    }
    return row <= learner->rollout.length
               ? learner->kind->cell(learner, learner->states[row], column)
               : NO_CELL;
}

int grid_row_task(const struct grid *grid, int row)
{
    const struct rollout *rollout = &grid->training->learner->rollout;
    return grid->possible ? row - 1 : row && row <= rollout->length ? rollout->order[row - 1] : -1;
}

const char *grid_row_name(const struct grid *grid, int row)
{
    const int task = grid_row_task(grid, row);
    return task >= 0 ? problem_task_name(grid->training->problem, task) : row ? "" : "start";
}

int grid_row_of_step(const struct grid *grid, int step)
{
    return grid->possible ? grid->training->learner->states[step] : step;
}
