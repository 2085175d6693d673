#ifndef CREWPLAN_IO_EXPORT_LOSSES_H
#define CREWPLAN_IO_EXPORT_LOSSES_H

#include "plan/plan.h"

/* Adds each thing in the plan that such a file would not give back, to follow "cannot hold". */
void losses_list(const struct plan *plan, enum lossy_kind kind, struct pieces *warnings);

#endif
