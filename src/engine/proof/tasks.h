#ifndef CREWPLAN_ENGINE_PROOF_TASKS_H
#define CREWPLAN_ENGINE_PROOF_TASKS_H

#include "engine/proof/variables.h"

void model_add_task(struct model *model, int task);
void model_add_links(struct model *model, int task);
void model_add_lateness(struct model *model);
literal model_lift(void *context, int hint, literal needed, literal premise);

#endif
