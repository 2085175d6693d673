#ifndef CREWPLAN_STUDY_PROGRESS_H
#define CREWPLAN_STUDY_PROGRESS_H

#include "solve/outcome.h"

/* Records work as having gone to schedule. `draft` has the same tasks as the outcome's plan. */

/* A task that is not scheduled to have ended by `now` is recorded as ending just before it. */
void progress_mark_done(struct plan *draft, const struct outcome *outcome, int task);

/* Records every task that should have begun by the draft's `now`, and returns how many. */
int progress_catch_up(struct plan *draft, const struct outcome *outcome);

#endif
