#ifndef CREWPLAN_ENGINE_PROOF_MODEL_H
#define CREWPLAN_ENGINE_PROOF_MODEL_H

#include "engine/bounds/windows.h"
#include "search/child.h"

/* A decision bound as a constraint model, decided a slice at a time. model.c lists its constraints.
 */
struct model;

#define MODEL_SUPPORTS FEATURES_CREWS

/* NULL if it would be larger than so many clauses, or the search runs out of time. */
struct model *model_new(const struct search *search, struct decision_bound decision,
                        double clause_budget);
void model_free(struct model *model);
/* Asks for more, keeping what is learnt. False if the decision bound is of another kind. */
bool model_tighten(struct model *model, struct decision_bound decision);
/* Searches near this schedule first. It need not be valid. */
void model_guide(struct model *model, const struct slot *slots);
/*
 * Works on the decision bound with this finish, which is no later than its own, for roughly so many
 * steps. A witness is a whole schedule.
 */
enum finding model_decide(struct model *model, tick finish, int64_t effort, struct slot *witness);
/* No schedule that meets a decision bound with a finish ends sooner than this. */
tick model_least_finish(const struct model *model);

/* For the schedules that are as late as the best and finish as soon. NULL as model_new. */
struct model *model_new_for_ties(const struct search *search, const struct score *best,
                                 double clause_budget);
/* How many tie-breaks, from the first, it can count. */
int model_tie_count(const struct model *model);
/* Whether one of them is better at this tie-break, and as good at those above it. Asked
 * `nearby`, it looks at a random neighbourhood of the guide, and never refutes. */
enum finding model_decide_tie(struct model *model, enum tie_break level, const struct score *best,
                              bool nearby, int64_t effort, struct slot *witness);

#endif
