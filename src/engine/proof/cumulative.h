#ifndef CREWPLAN_ENGINE_PROOF_CUMULATIVE_H
#define CREWPLAN_ENGINE_PROOF_CUMULATIVE_H

#include "engine/proof/variables.h"

/* Keeps the resource's users, with the recorded work on it, within its capacity. */
void model_add_timetable(struct model *model, int resource);
/* Redundant, for any capacity: no period holds more work than the resource has time. */
void model_add_overload_check(struct model *model, int resource);

#endif
