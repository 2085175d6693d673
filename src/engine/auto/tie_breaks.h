#ifndef CREWPLAN_ENGINE_AUTO_TIE_BREAKS_H
#define CREWPLAN_ENGINE_AUTO_TIE_BREAKS_H

#include "engine/general/starts.h"

/* Whether anything below the finish is left to improve. */
bool tie_breaks_matter(const struct problem *problem);
/*
 * Improves the changes, the cost and the attendance of the search's best schedule, until that is
 * proven or stalls, or the search is over.
 */
void tie_breaks_improve(struct search *search, const struct stored_starts *stored, bool proves);

#endif
