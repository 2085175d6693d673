#ifndef CREWPLAN_ENGINE_PROOF_TIE_PROVER_H
#define CREWPLAN_ENGINE_PROOF_TIE_PROVER_H

#include "search/search.h"

/* Improves and proves the tie-breaks of the search's best schedule, a slice at a time. */
struct tie_prover;

struct tie_prover *tie_prover_new(struct search *search);
void tie_prover_free(struct tie_prover *prover);
/* False if there is nothing that it can usefully ask now. */
bool tie_prover_step(struct tie_prover *prover);

#endif
