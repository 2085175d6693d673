#ifndef CREWPLAN_ENGINE_GENERAL_RUIN_H
#define CREWPLAN_ENGINE_GENERAL_RUIN_H

#include "base/random.h"
#include "engine/general/ledger.h"

enum { RUIN_LIMIT = 24 };

/* Tasks to take out of a whole schedule and place again. */
struct ruin {
    int tasks[RUIN_LIMIT];
    int count;
    bool *has; /* per task */
};

/* Replaces the ruin by a few tasks that stand in one another's way. It may be left empty. */
void ruin_draw(struct ruin *ruin, const struct partial_schedule *partial,
               const struct ledger *ledger, struct random *random);

#endif
