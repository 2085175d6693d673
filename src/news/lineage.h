#ifndef CREWPLAN_NEWS_LINEAGE_H
#define CREWPLAN_NEWS_LINEAGE_H

#include "schedule/problem.h"

/*
 * For each task that a stored list lacks, the one in that list from which it was split or handed
 * over; otherwise -1. A plan does not record this, so it goes by the names and the link between
 * the parts. The caller frees it.
 */
int *lineage_find(const struct problem *problem, const struct bookings *list);

#endif
