#ifndef CREWPLAN_PAPERS_HERRMANN_KNAPSACKS_H
#define CREWPLAN_PAPERS_HERRMANN_KNAPSACKS_H

#include "papers/herrmann/workload.h"

struct knapsacks;

struct knapsacks *knapsacks_new(const struct workload *workload);
void knapsacks_free(struct knapsacks *knapsacks);

/*
 * True if it proves that the `allowed` shares cannot complete `partial` with no load over `most`.
 * It starts from these prices, by level, and adjusts them for so many rounds.
 */
bool knapsacks_refute(struct knapsacks *knapsacks, const struct partial_assignment *partial,
                      const bool *allowed, tick most, const double *prices, int rounds);

#endif
