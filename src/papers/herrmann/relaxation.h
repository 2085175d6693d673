#ifndef CREWPLAN_PAPERS_HERRMANN_RELAXATION_H
#define CREWPLAN_PAPERS_HERRMANN_RELAXATION_H

#include "papers/herrmann/workload.h"

/*
 * The linear program of Herrmann, Proth and Sauer, section 4.1.1, in which workers may split a
 * task. Each solution starts from the last. It exists only with GLPK, and only in a child process.
 */
struct relaxation;

struct relaxation *relaxation_new(const struct workload *workload);
void relaxation_free(struct relaxation *relaxation);

/*
 * Shares out the open levels among the shares that are `allowed`, of which each needs one. Gives
 * each worker's dual value as a weight; they sum to 1. False if GLPK fails.
 */
bool relaxation_solve(struct relaxation *relaxation, const struct partial_assignment *partial,
                      const bool *allowed, double *weights);
/* The first upper bound: each open level goes to the worker who has most of it. */
void relaxation_round(const struct relaxation *relaxation, struct partial_assignment *partial);

#endif
