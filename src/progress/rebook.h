#ifndef CREWPLAN_PROGRESS_REBOOK_H
#define CREWPLAN_PROGRESS_REBOOK_H

#include "search/outcome.h"

/* Appointments and greatest gaps that a schedule has had to let go. */

int rebook_count(const struct outcome *outcome);
/* The preferred task if it is missed, or else the missed one that starts first, or else -1. */
int rebook_next(const struct outcome *outcome, int preferred);
/*
 * Makes the task's rules fit the time that it now has: it is pinned there if it was pinned, and
 * each `within` that it missed is lengthened. `draft` has the same tasks as the outcome's plan.
 */
void rebook(struct plan *draft, const struct outcome *outcome, int task);

/* Refuses a pinned start, still to come, that the task would miss whatever else was let go. */
bool rebook_check_pin(const struct plan *plan, int task, struct error *error);

#endif
