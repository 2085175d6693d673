#ifndef CREWPLAN_IO_PLAN_WRITE_PLAN_H
#define CREWPLAN_IO_PLAN_WRITE_PLAN_H

#include "base/node.h"
#include "plan/plan.h"

/* A plan as the tree that YAML and JSON files hold. */
struct node *schema_write(const struct plan *plan, struct arena *arena);

#endif
