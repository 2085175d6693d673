#ifndef CREWPLAN_ENGINE_PROOF_BRANCHING_H
#define CREWPLAN_ENGINE_PROOF_BRANCHING_H

#include "engine/proof/variables.h"

void model_set_guide(struct model *model, const struct slot *slots);
literal model_steer(void *context, int variable);
literal model_complete(void *context);
void model_restart(void *context);

#endif
