#ifndef CREWPLAN_ENGINE_PROOF_PEOPLE_H
#define CREWPLAN_ENGINE_PROOF_PEOPLE_H

#include "engine/proof/variables.h"

/* Whether a mode stands for its like, or is left out as one that another covers. */
bool model_keeps_mode(const struct model *model, int task, int mode);
/* After the task's modes. */
void model_add_helpers(struct model *model, int task);
/* After every task's: the leads that tasks share, and the stocks. */
void model_add_shared_choices(struct model *model);
/* One worker of the pool for each helper that is now known. */
struct team model_known_team(const struct model *model, int task);
/* Sets the phases of modes and helpers to those of the guide, as far as names allow. */
void model_follow_people(struct model *model);
/* Fills in each slot's mode, lead and team from a solution. Their times must be set. */
void model_read_people(const struct model *model, struct slot *slots);

#endif
