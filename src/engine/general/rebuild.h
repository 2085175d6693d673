#ifndef CREWPLAN_ENGINE_GENERAL_REBUILD_H
#define CREWPLAN_ENGINE_GENERAL_REBUILD_H

#include "base/random.h"
#include "search/search.h"

/* Improves the tie-breaks of the search's best schedule, and never its lateness or its finish. */
struct rebuilder;

struct rebuilder *rebuilder_new(struct search *search, struct random random);
void rebuilder_free(struct rebuilder *rebuilder);
/*
 * One cooling of so many moves from the best schedule, at the temperature of one tie-break. Those
 * above it weigh heavily and those below lightly. Each move counts as an iteration. Given a valid
 * `start`, it begins there instead, and presses ever harder for times as good as the best.
 */
void rebuilder_cool(struct rebuilder *rebuilder, const struct slot *start, enum tie_break focus,
                    int64_t moves);
/* Brings each task of the best schedule forward, where that spoils nothing. */
void rebuilder_tidy(struct rebuilder *rebuilder);

#endif
