#ifndef CREWPLAN_PROGRESS_TICK_OFF_H
#define CREWPLAN_PROGRESS_TICK_OFF_H

#include "search/outcome.h"

/* Records of work, made from its place in a schedule. */

/* Done in that span, by the people and in the way that were scheduled. */
struct progress progress_done(const struct outcome *outcome, int task, struct span span);
/* The same for work that is under way. */
struct progress progress_started(const struct outcome *outcome, int task, tick start, tick left);
/* Whether the task stands as a milestone only until it is known if it is needed. */
bool progress_awaits_finding(const struct plan *plan, int task);

/*
 * Records the task as done: in the last hours before `now` that its people had free, or in a plan
 * without `now`, in the first from its scheduled start. Fails if there were none. `draft` has the
 * same tasks as the outcome's plan.
 */
bool progress_tick_off(struct plan *draft, const struct outcome *outcome, int task,
                       struct error *error);

#endif
