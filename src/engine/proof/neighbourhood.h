#ifndef CREWPLAN_ENGINE_PROOF_NEIGHBOURHOOD_H
#define CREWPLAN_ENGINE_PROOF_NEIGHBOURHOOD_H

#include "engine/proof/variables.h"

/* A literal that implies the question, and that the closed tasks keep their people and dates. */
literal neighbourhood_draw(struct model *model, literal question);
/* Gives up the one drawn, and makes the next larger if this one was searched to its end. */
void neighbourhood_leave(struct model *model, bool exhausted);

#endif
