#ifndef CREWPLAN_PLAN_VALIDATE_H
#define CREWPLAN_PLAN_VALIDATE_H

#include "plan/checks.h"
#include "plan/plan.h"

/*
 * Whether the plan is well formed: what a file must be to open and an edit must keep. A well-formed
 * plan may still be impossible, which schedule/problem.h finds out.
 */
bool plan_validate(const struct plan *plan, struct error *error);

/* Fills `order` with task indexes, each after its predecessors, or names a loop. */
bool plan_order_tasks(const struct plan *plan, int *order, struct error *error);

/* Like fail, and points at the task. */
bool fail_task(struct error *error, const struct task *task, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
