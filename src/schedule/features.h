#ifndef CREWPLAN_SCHEDULE_FEATURES_H
#define CREWPLAN_SCHEDULE_FEATURES_H

#include "schedule/problem.h"

/*
 * For a method that knows only the papers' problem: workers, times and finish-to-start links.
 * False if the plan has more, with the first such rule and its task.
 */
bool plain_is_required(const struct problem *problem, const char *method, struct error *error);

#endif
