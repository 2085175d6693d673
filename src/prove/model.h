#ifndef CREWPLAN_PROVE_MODEL_H
#define CREWPLAN_PROVE_MODEL_H

#include "prove/child.h"
#include "prove/windows.h"

/* A claim as a constraint model, decided a slice at a time. model.c lists its constraints. */
struct model;

/* NULL if it would be larger than so many clauses, or the search runs out of time. */
struct model *model_new(const struct search *search, struct claim claim, double clause_budget);
void model_free(struct model *model);
/* Asks for more, keeping what is learnt. False if the claim is of another kind. */
bool model_tighten(struct model *model, struct claim claim);
/* Searches near this schedule first. It need not be valid. */
void model_guide(struct model *model, const struct slot *slots);
/*
 * Works on the claim with this finish, which is no later than its own, for roughly so many steps.
 * A witness is a whole schedule.
 */
enum finding model_decide(struct model *model, tick finish, int64_t effort, struct slot *witness);
/* No schedule that meets a claim with a finish ends sooner than this. */
tick model_least_finish(const struct model *model);

#endif
