#ifndef CREWPLAN_SOLVE_STARTS_H
#define CREWPLAN_SOLVE_STARTS_H

#include "solve/search.h"

/* First schedules for local search. Each is offered to the search. */

/* The stored schedule brought up to date with the plan, or NULL if there is none. */
struct slot *starts_from_stored(struct search *search);

/* Tries several list rules, at least one however short the time. */
void starts_construct(struct search *search);

#endif
