#ifndef CREWPLAN_IO_PLAN_READ_PLAN_H
#define CREWPLAN_IO_PLAN_READ_PLAN_H

#include "base/node.h"
#include "plan/plan.h"

/* A plan from the tree that YAML and JSON files hold. */
struct plan *schema_read(const struct node *root, struct error *error);
/* The same, where each part that has a namesake in `model` gets its id. */
struct plan *schema_read_like(const struct node *root, const struct plan *model,
                              struct error *error);

#endif
