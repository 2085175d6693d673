#ifndef CREWPLAN_ENGINE_PROOF_RESOURCES_H
#define CREWPLAN_ENGINE_PROOF_RESOURCES_H

#include "engine/proof/variables.h"
#include "search/search.h"

/* False if that would take more than the budget, or the time is up. */
bool model_add_resources(struct model *model, const struct search *search, double clause_budget);

#endif
