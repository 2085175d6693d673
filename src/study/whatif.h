#ifndef CREWPLAN_STUDY_WHATIF_H
#define CREWPLAN_STUDY_WHATIF_H

#include "solve/solve.h"

/*
 * Solves `changed`, an edited fork of the plan of `*before`, starting from that schedule. When the
 * edits only add choices, pass `relaxes`, and the finish will not be later. If the search comes on
 * a schedule that would have been better before the edits too, `*before` is replaced by it, so that
 * luck in the search never passes for an effect of the edits.
 */
struct outcome *whatif_solve(struct outcome **before, const struct plan *changed, bool relaxes,
                             const struct request *request, struct error *error);

/* The first task that only this worker will do for, and not a second one; or NULL. */
const struct task *whatif_task_naming(const struct plan *plan, const struct member *worker);
/* Adds a line for each taking out, cloning or extra day that is not quite what it seems. */
void whatif_add_caveats(const struct plan *before, const struct plan *after, struct text *out);

#endif
