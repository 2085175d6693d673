#ifndef CREWPLAN_STUDY_QUESTION_H
#define CREWPLAN_STUDY_QUESTION_H

#include "plan/plan.h"

/* The edits that a what-if makes. A member is the id of a worker, a trade or a resource. */

/* A second worker like that one, one more of a trade at speed 1, or one more unit of a resource. */
bool question_one_more(struct plan *plan, int member, struct error *error);
/* Takes out a worker, or the one whom question_spare_worker gives; or takes away a unit. */
bool question_one_fewer(struct plan *plan, int member, struct error *error);
/*
 * The index of the last of a trade who is still in, or -1. It passes over those who are more than
 * a plain member of it, and then those whom a task names, if it can.
 */
int question_spare_worker(const struct plan *plan, int trade);

/* Each is for a worker, or for everyone of a trade. */
bool question_away(struct plan *plan, int member, struct period period, struct error *error);
/* With member 0, for the site. */
bool question_extra(struct plan *plan, int member, struct period period, struct error *error);

#endif
