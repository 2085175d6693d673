#ifndef CREWPLAN_SCHEDULE_REASON_H
#define CREWPLAN_SCHEDULE_REASON_H

#include "schedule/slack.h"

/* Adds a sentence on why the task starts when it does, and how far it can slip. */
void reason_describe(const struct problem *problem, const struct slot *slots, int task,
                     struct slack slack, struct text *out);
/* When a started task goes on, if it waits for its turn or for someone who is away; or else 0. */
tick reason_resumption(const struct problem *problem, int task);

#endif
