#include "papers/abraham/rollout.h"

#include <stdlib.h>

void rollout_init(struct rollout *rollout, const struct problem *problem)
{
    *rollout = (struct rollout){.problem = problem,
                                .partial = partial_new(problem),
                                .order = NEW(int, problem->task_count)};
    eligible_init(&rollout->eligible, problem);
}

void rollout_free(struct rollout *rollout)
{
    eligible_free(&rollout->eligible);
    partial_free(rollout->partial);
    free(rollout->order);
}

void rollout_reset(struct rollout *rollout)
{
    eligible_reset(&rollout->eligible);
    partial_clear(rollout->partial);
    rollout->length = 0;
    rollout->finish = rollout->work = 0;
}

void rollout_put(struct rollout *rollout, int at, const struct slot *slot)
{
    const int task = eligible_take(&rollout->eligible, at);
    partial_put(rollout->partial, task, *slot);
    rollout->order[rollout->length++] = task;
    rollout->work += rollout->problem->activities[task].modes[slot->mode].work;
    rollout->finish = MAX(rollout->finish, slot->end);
}

void rollout_take(struct rollout *rollout, int at)
{
    const struct partial_schedule *partial = rollout->partial;
    const int task = rollout->eligible.tasks[at];
    const struct slot slot =
        partial_best_fit(partial, task, partial_ready(partial, task), FILL_APPEND);
    rollout_put(rollout, at, &slot);
}

void rollout_at_random(struct rollout *rollout, struct random *random)
{
    rollout_reset(rollout);
    while (rollout->eligible.count) {
        rollout_take(rollout, random_below(random, rollout->eligible.count));
    }
}
