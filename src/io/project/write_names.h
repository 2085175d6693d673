#ifndef CREWPLAN_IO_PROJECT_WRITE_NAMES_H
#define CREWPLAN_IO_PROJECT_WRITE_NAMES_H

#include "plan/plan.h"

/* Respells the workers and resources whose names MS Project would refuse, keeping them distinct. */
void mspdi_fit_names(struct plan *plan);

#endif
