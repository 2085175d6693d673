#ifndef CREWPLAN_ENGINE_PROOF_LOADS_H
#define CREWPLAN_ENGINE_PROOF_LOADS_H

#include "engine/proof/variables.h"
#include "search/search.h"

/* Call once every task has its modes. */
void model_add_loads(struct model *model, const struct search *search);
/* Narrows them to the model's decision bound. */
void model_tighten_loads(struct model *model);

#endif
