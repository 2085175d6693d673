#ifndef CREWPLAN_SCHEDULE_PINS_H
#define CREWPLAN_SCHEDULE_PINS_H

#include "schedule/problem.h"

/* Part of compiling: finds the pins that no schedule can keep. */

/* Whether a pinned task can be as late as `ready`, which the link `arc` has just raised. */
bool pins_allow(const struct problem *problem, int task, struct span ready, const struct arc *arc,
                struct error *error);

/* Sets each activity's pin_mode so that no two fixed tasks hold the same thing at once. */
bool pins_choose_modes(struct problem *problem, struct error *error);

#endif
