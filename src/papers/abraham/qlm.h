#ifndef CREWPLAN_PAPERS_ABRAHAM_QLM_H
#define CREWPLAN_PAPERS_ABRAHAM_QLM_H

#include "papers/abraham/learner.h"

/* Its table has a row for the start, then one for each task that was taken last, and a column for
 * each task that may be next. */
extern const struct solver qlm_solver;
extern const struct learner_kind qlm_learner;

#endif
