#ifndef CREWPLAN_IO_PLAN_TIDY_H
#define CREWPLAN_IO_PLAN_TIDY_H

#include "base/node.h"
#include "io/text/import.h"
#include "plan/plan.h"

/*
 * Respells a YAML or JSON tree as the schema expects it: keys in lower case, dates as 2027-03-08,
 * decimal points, and no entry for a worker who cannot do a task. Names stay as they are, and
 * what is plainly wrong is left for the schema to refuse. Then reads the plan from it.
 */
struct plan *tidy_read(struct node *root, struct arena *arena, struct import *import,
                       struct error *error);

#endif
