#ifndef CREWPLAN_SCHEDULE_REASON_H
#define CREWPLAN_SCHEDULE_REASON_H

#include "schedule/slack.h"

/* Adds a sentence on why the task starts when it does, and how far it can slip. */
void reason_describe(const struct problem *problem, const struct slot *slots, int task,
                     struct slack slack, struct text *out);
/* Whether a started task stands idle from `now`, while the site is open, until it resumes. */
bool reason_is_interrupted(const struct problem *problem, const struct slot *slot);

#endif
