#ifndef CREWPLAN_PLAN_ISSUED_H
#define CREWPLAN_PLAN_ISSUED_H

#include "plan/plan.h"

/*
 * The schedule that the crew was last given. Unlike the other stored lists it has to say what
 * people were told after the plan has changed, so its rows hold everyone on a task, and outlive
 * the tasks and workers that they name.
 */

bool plan_is_issued(const struct plan *plan);
/* Records the stored schedule as issued. True if, being the first, it also became the baseline. */
bool plan_issue(struct plan *plan);

/* The row with the workers that its task names now, in place of any that it had. */
struct booking booking_with_named(const struct plan *plan, struct booking booking);
/* As lead or helper. */
bool booking_has_worker(const struct booking *booking, int worker);

/*
 * A new list with at most one row for each task. What was deleted and added again under the same
 * name counts as the same.
 */
struct bookings *issued_rows(const struct plan *plan);
/* Of a task or a worker, by id, even if deleted. */
const char *issued_name(const struct plan *plan, int id);
/* NULL if it has none, or that way is gone. */
const char *issued_way_name(const struct plan *plan, const struct booking *booking);

#endif
