#ifndef CREWPLAN_PAPERS_HERRMANN_H1_H
#define CREWPLAN_PAPERS_HERRMANN_H1_H

#include "schedule/fit.h"
#include "search/search.h"

/* Procedure H2, section 4.2.1: H1 with each task's mode given. It fills a cleared partial schedule.
 */
void h2_place(struct search *search, struct partial_schedule *partial, const int *modes,
              bool traced);

#endif
