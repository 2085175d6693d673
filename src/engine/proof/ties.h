#ifndef CREWPLAN_ENGINE_PROOF_TIES_H
#define CREWPLAN_ENGINE_PROOF_TIES_H

#include "engine/proof/variables.h"

/* After everything else. Sets `ties` in the model, for as many tie-breaks as it can count exactly.
 */
void model_add_ties(struct model *model, const struct score *best);
/* A literal that asks for a schedule better at this tie-break, and as good at those above it. */
literal model_better_at(struct model *model, enum tie_break level, const struct score *best);

#endif
