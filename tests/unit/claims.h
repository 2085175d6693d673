#ifndef CREWPLAN_TESTS_CLAIMS_H
#define CREWPLAN_TESTS_CLAIMS_H

#include "brute_force.h"
#include "engine/proof/prover.h"
#include "search/child.h"
#include "search/outcome.h"

/* What the program says about a tiny plan, held against brute force. A false claim fails the test.
 */

bool is_valid(const struct plan *plan, const struct slot *slots);

/* It declines, or agrees on what is possible. `auto` and `exact` must also prove the optimum. */
void check_solver(const struct plan *plan, const char *solver, struct optimum optimum);

/* These three are for a possible plan. The second returns whether the load bound is tight. */
void check_bounds(const struct plan *plan, struct optimum optimum);
bool check_load_bounds(const struct plan *plan, struct optimum optimum, bool with_assignment);
void check_model(const struct plan *plan, struct optimum best);

void check_slack(const struct outcome *outcome);
void check_reasons(const struct outcome *outcome);
void check_replay(const struct outcome *outcome);
void check_cost(const struct outcome *outcome);

/* A search that has begun and no more, for trying one engine by itself. */
struct bench {
    struct request request;
    struct search search;
    struct problem *problem;
};

void bench_begin(struct bench *bench, const struct plan *plan);
void bench_end(struct bench *bench);
enum finding bench_ask(struct bench *bench, child_work *work, const void *question);

/* It lets an appointment go, or has started tasks take turns, which brute force does not. */
bool concedes(const struct outcome *outcome);

#endif
