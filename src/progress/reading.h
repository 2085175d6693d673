#ifndef CREWPLAN_PROGRESS_READING_H
#define CREWPLAN_PROGRESS_READING_H

#include "search/outcome.h"

/*
 * A record of work from what a person types. `plan` has the outcome's tasks, and a `now`. What it
 * has on record for the task, or else the schedule, gives whatever is not typed.
 */

/* The end, as in "tue 15:00", or both ends: "mon 13:00 to tue 15:00". */
bool reading_done(const struct plan *plan, const struct outcome *outcome, int task,
                  const char *typed, struct progress *record, struct error *error);
/* The work left, as in "4h", or with the start: "4h since tue 13:00". */
bool reading_started(const struct plan *plan, const struct outcome *outcome, int task,
                     const char *typed, struct progress *record, struct error *error);
/* Adds what was understood. */
void reading_tell(const struct progress *record, const struct timebase *base, struct text *out);

#endif
