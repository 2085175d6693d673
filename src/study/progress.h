#ifndef CREWPLAN_STUDY_PROGRESS_H
#define CREWPLAN_STUDY_PROGRESS_H

#include "search/outcome.h"

/* Records work as having gone to schedule. `draft` has the same tasks as the outcome's plan. */

/* A task that is not scheduled to have ended by `now` is recorded as ending just before it. */
void progress_mark_done(struct plan *draft, const struct outcome *outcome, int task);

/* Whether the task stands as a milestone only until it is known if it is needed. */
bool progress_awaits_finding(const struct plan *plan, int task);
/* Whether it should have begun by the draft's `now`, and is not ticked off. */
bool progress_is_due(const struct plan *draft, const struct outcome *outcome, int task);
/* Records such a task as far as it should have got, unless it awaits a finding. */
void progress_catch_up(struct plan *draft, const struct outcome *outcome, int task);

#endif
