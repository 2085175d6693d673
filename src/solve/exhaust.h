#ifndef CREWPLAN_SOLVE_EXHAUST_H
#define CREWPLAN_SOLVE_EXHAUST_H

#include "solve/search.h"

/*
 * Branch and bound over every order and choice of workers. It honours every rule, so it gives small
 * plans their proofs. `effort` is roughly the number of placements it may try.
 */

/* Up to this many tasks, it is worth a try on any plan. */
enum { EXHAUST_SMALL_PLAN = 16 };

/* Offers what it finds, and proves the best if it gets to the end. */
void exhaust_optimise(struct search *search, int64_t effort);

/* Offers a schedule that keeps every pin, if it finds one. True only if it proves that none does.
 */
bool exhaust_refutes_pins(struct search *search, int64_t effort);

#endif
