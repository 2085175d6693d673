#ifndef CREWPLAN_VERIFY_HOLDS_H
#define CREWPLAN_VERIFY_HOLDS_H

#include "verify/verifier.h"

/* What tasks compete for: people, units of a thing, room, closed things and stock. */
struct holds {
    struct hold *items;
    int count;
};

void holds_add_job(struct holds *holds, const struct verifier *verifier, const struct job *job);
/* Reports whatever is overdrawn, and empties the list. */
void holds_settle(struct holds *holds, const struct verifier *verifier);

#endif
