#ifndef CREWPLAN_ENGINE_PROOF_PROVER_H
#define CREWPLAN_ENGINE_PROOF_PROVER_H

#include "search/search.h"

/* Puts decision bounds to GLPK and to the constraint model, a slice at a time, and tells the search
 * what they settle. */
struct prover;

enum proof_step {
    PROOF_IDLE, /* there is nothing that it can usefully ask now */
    PROOF_BUSY,
    PROOF_WITNESS, /* see prover_witness */
};

/* No question is put as more than `clause_budget` clauses. */
struct prover *prover_new(struct search *search, double clause_budget);
void prover_free(struct prover *prover);

/* Raises the bound by the assignment program. Its witness is modes that balance the load. */
enum proof_step prover_assign(struct prover *prover);
/* Closes the gap by the constraint model. Its witness is a better schedule, which the search now
 * has. */
enum proof_step prover_decide(struct prover *prover);
const struct slot *prover_witness(const struct prover *prover);

/* Takes up to so many slices of prover_decide, for a question that should be easy. */
void prover_settle(struct search *search, double clause_budget, int slices);

/* The least finish of any assignment, links ignored, or as much of it as is proven in time. */
tick prover_best_assignment(struct search *search, bool *exact);

#endif
