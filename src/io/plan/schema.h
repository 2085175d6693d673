#ifndef CREWPLAN_IO_PLAN_SCHEMA_H
#define CREWPLAN_IO_PLAN_SCHEMA_H

#include "base/node.h"
#include "plan/plan.h"

/* Between a plan and the tree that YAML and JSON files hold. */
struct plan *schema_read(const struct node *root, struct error *error);
struct node *schema_write(const struct plan *plan, struct arena *arena);

#endif
