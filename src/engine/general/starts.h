#ifndef CREWPLAN_ENGINE_GENERAL_STARTS_H
#define CREWPLAN_ENGINE_GENERAL_STARTS_H

#include "base/random.h"
#include "search/search.h"

/* First schedules for local search. Each is offered to the search. */

/* The stored schedule, brought up to date with the plan in two ways. Both are NULL if there is
 * none. */
struct stored_starts {
    struct slot *in_order;    /* everyone keeps their order of work */
    struct slot *least_moved; /* what can stay does, and the rest goes into the gaps */
};

/* `kept` may be NULL. */
void starts_from_stored(struct search *search, struct stored_starts *kept);
void stored_starts_free(struct stored_starts *starts);

/* Tries one list rule however short the time, and more if `thorough`. */
void starts_construct(struct search *search, bool thorough);

/* A list schedule by a rule drawn at random. This one is not offered. */
struct slot *starts_at_random(const struct problem *problem, struct random *random);

#endif
