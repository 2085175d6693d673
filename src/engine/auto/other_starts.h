#ifndef CREWPLAN_ENGINE_AUTO_OTHER_STARTS_H
#define CREWPLAN_ENGINE_AUTO_OTHER_STARTS_H

#include "engine/general/rebuild.h"

/*
 * Under a tight finish, cooling cannot change which work comes first, and that can matter by some
 * percent. This finds other schedules that end as soon, and cools each for cost by so many moves.
 */
void other_starts_try(struct search *search, struct rebuilder *rebuilder, int thread,
                      int64_t moves);

#endif
