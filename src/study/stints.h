#ifndef CREWPLAN_STUDY_STINTS_H
#define CREWPLAN_STUDY_STINTS_H

#include "search/outcome.h"

/*
 * When a task is really being worked on. Each function steps to the next span after the end of the
 * one that it is given; start with NO_STINT. A task that takes no time has none.
 */

#define NO_STINT ((struct span){TICK_ALWAYS, TICK_ALWAYS})

/* An unbroken stretch of work, which also ends at midnight. */
bool stint_next(const struct outcome *outcome, int task, struct span *stint);
/* One day's stints, with the breaks between them. Undated, a stint. */
bool stint_next_spell(const struct outcome *outcome, int task, struct span *spell);

#endif
