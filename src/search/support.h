#ifndef CREWPLAN_SEARCH_SUPPORT_H
#define CREWPLAN_SEARCH_SUPPORT_H

#include "schedule/problem.h"

/* False if the problem has a feature beyond `supported`, with the first one and its task. */
bool support_require(const struct problem *problem, feature_set supported, const char *method,
                     struct error *error);

#endif
