#ifndef CREWPLAN_LEARN_YARDSTICKS_H
#define CREWPLAN_LEARN_YARDSTICKS_H

#include "schedule/problem.h"

#include <stdatomic.h>

/* The finishes that a curve is held against, as learner_length counts them. */

enum yardstick_id { YARDSTICK_FIRST_RULE, YARDSTICK_SECOND_RULE, YARDSTICK_BEST, YARDSTICKS };

struct yardsticks {
    struct yardstick {
        const char *name; /* NULL while it is unknown */
        double length;
    } of[YARDSTICKS];
};

/* h1 and ss, or lpt and greedy on a plan that those refuse. `stop` may be NULL. */
void yardsticks_try_rules(struct yardsticks *yardsticks, struct problem *problem,
                          const atomic_bool *stop);
/* Gives the default solver a few seconds to better the best known. */
void yardsticks_search(struct yardsticks *yardsticks, struct problem *problem,
                       const atomic_bool *stop);
/* A schedule of this length is known. */
void yardsticks_offer(struct yardsticks *yardsticks, double length);

#endif
