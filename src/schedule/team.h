#ifndef CREWPLAN_SCHEDULE_TEAM_H
#define CREWPLAN_SCHEDULE_TEAM_H

#include "schedule/problem.h"

/* Fills `workers` with those who could help in this mode, and returns how many. */
int team_candidates(const struct problem *problem, const struct mode *mode, int *workers);
/*
 * Goes down the list, taking each worker who can fill a place beside those taken before, until all
 * are filled. Returns how many it looked at, or -1 if the list runs out.
 */
int team_choose(const struct problem *problem, const struct activity *activity,
                const struct mode *mode, const int *workers, int count, struct team *team);
/* Whether these people, and no more, fill the mode's places. */
bool team_fits(const struct problem *problem, const struct mode *mode, const struct team *team);

#endif
