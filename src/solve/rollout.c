#include "solve/rollout.h"

#include <stdlib.h>

void rollout_init(struct rollout *rollout, const struct problem *problem)
{
    *rollout = (struct rollout){
        .problem = problem, .board = board_new(problem), .order = NEW(int, problem->task_count)};
    frontier_init(&rollout->frontier, problem);
}

void rollout_free(struct rollout *rollout)
{
    frontier_free(&rollout->frontier);
    board_free(rollout->board);
    free(rollout->order);
}

void rollout_reset(struct rollout *rollout)
{
    frontier_reset(&rollout->frontier);
    board_clear(rollout->board);
    rollout->length = 0;
    rollout->finish = rollout->work = 0;
}

void rollout_take(struct rollout *rollout, int at)
{
    struct board *board = rollout->board;
    const int task = frontier_take(&rollout->frontier, at);
    const struct slot slot = board_best_fit(board, task, board_ready(board, task), FILL_APPEND);
    board_put(board, task, slot);
    rollout->order[rollout->length++] = task;
    rollout->work += rollout->problem->jobs[task].options[slot.option].work;
    rollout->finish = MAX(rollout->finish, slot.end);
}

void rollout_at_random(struct rollout *rollout, struct random *random)
{
    rollout_reset(rollout);
    while (rollout->frontier.count) {
        rollout_take(rollout, random_below(random, rollout->frontier.count));
    }
}
