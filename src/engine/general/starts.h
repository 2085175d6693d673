#ifndef CREWPLAN_ENGINE_GENERAL_STARTS_H
#define CREWPLAN_ENGINE_GENERAL_STARTS_H

#include "base/random.h"
#include "search/search.h"

/* First schedules for local search. Each is offered to the search. */

/* The stored schedule brought up to date with the plan, or NULL if there is none. */
struct slot *starts_from_stored(struct search *search);

/* Tries one list rule however short the time, and more if `thorough`. */
void starts_construct(struct search *search, bool thorough);

/* A list schedule by a rule drawn at random. This one is not offered. */
struct slot *starts_at_random(const struct problem *problem, struct random *random);

#endif
