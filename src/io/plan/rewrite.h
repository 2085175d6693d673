#ifndef CREWPLAN_IO_PLAN_REWRITE_H
#define CREWPLAN_IO_PLAN_REWRITE_H

#include "plan/plan.h"

/*
 * Writes a plan as YAML, as a change to the text that it was read from: whatever still means the
 * same keeps its spelling, and comments keep their places.
 */
void rewrite_yaml(const struct plan *plan, struct text *out);

#endif
