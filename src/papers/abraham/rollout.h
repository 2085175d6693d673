#ifndef CREWPLAN_PAPERS_ABRAHAM_ROLLOUT_H
#define CREWPLAN_PAPERS_ABRAHAM_ROLLOUT_H

#include "base/random.h"
#include "search/eligible.h"

/* One episode of the learners: an order of the tasks, chosen and placed one at a time. */
struct rollout {
    const struct problem *problem;
    struct eligible_set eligible;
    struct partial_schedule *partial;
    int *order;
    int length;
    tick finish, work; /* of the tasks placed so far */
};

void rollout_init(struct rollout *rollout, const struct problem *problem);
void rollout_free(struct rollout *rollout);
void rollout_reset(struct rollout *rollout);
/* Takes eligible.tasks[at], in a slot that was fitted for it. */
void rollout_put(struct rollout *rollout, int at, const struct slot *slot);
/* Appends eligible.tasks[at] to the queue of the worker who ends it first. */
void rollout_take(struct rollout *rollout, int at);
/* A whole episode with every free task equally likely. */
void rollout_at_random(struct rollout *rollout, struct random *random);

#endif
