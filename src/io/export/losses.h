#ifndef CREWPLAN_IO_EXPORT_LOSSES_H
#define CREWPLAN_IO_EXPORT_LOSSES_H

#include "plan/plan.h"

/* The kinds of file that hold less than a plan. A format is of one kind, or of none. */
enum lossy_kind { LOSSY_NONE = 0, LOSSY_SHEET = 1, LOSSY_PROJECT = 2 };

/* Adds each thing in the plan that such a file would not give back, to follow "cannot hold". */
void losses_list(const struct plan *plan, enum lossy_kind kind, struct pieces *warnings);

#endif
