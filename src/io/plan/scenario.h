#ifndef CREWPLAN_IO_PLAN_SCENARIO_H
#define CREWPLAN_IO_PLAN_SCENARIO_H

#include "io/plan/scenario_entry.h"

/*
 * A scenario is a what-if's question: the keys of the plan file that it sets, and the parts that it
 * adds or removes. It can be asked again of a plan that has changed since.
 */

/* The entry for the edits that lead from one plan to the other. Progress is left out, as fact. */
struct node *scenario_between(const struct plan *base, const struct plan *edited, const char *name,
                              struct arena *arena);
/*
 * The plan with those edits, and with the same ids. Changes to a part that is gone are passed over.
 * NULL if the rest no longer make a plan.
 */
struct plan *scenario_apply(const struct node *entry, const struct plan *base, struct error *error);

#endif
