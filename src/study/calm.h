#ifndef CREWPLAN_STUDY_CALM_H
#define CREWPLAN_STUDY_CALM_H

#include "solve/solve.h"

/* The calm choice after an edit: a somewhat later finish that leaves most tasks where they were. */

/* The tasks that differ from the stored schedule. */
int calm_changes(const struct outcome *outcome);
/* Whether this schedule changes so much, for the sake of its finish, that it is worth looking. */
bool calm_is_wanted(const struct outcome *quick);
/*
 * A schedule with at most half the changes and no more lateness, or NULL. The request is for each
 * of a few runs, and its `on_progress` hears of each that succeeds. The result's plan has a promise
 * of its own, so take only its schedule.
 */
struct outcome *calm_find(const struct outcome *quick, const struct request *request);

#endif
