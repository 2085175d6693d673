#ifndef CREWPLAN_PLAN_CHANCE_H
#define CREWPLAN_PLAN_CHANCE_H

#include "plan/plan.h"

/* What a plan says about times that change or are not known, and about work that may be found. */

/* The event's place among the site's, or -1. */
int plan_event_named(const struct plan *plan, const char *name);
/* The same, refusing an unknown name. */
bool plan_find_event(const struct plan *plan, const char *name, int *index, struct error *error);

/* The schedule assumes the likelier outcome. */
static inline bool event_is_assumed(const struct contingency *event)
{
    return 2 * event->chance >= DECIMAL_ONE;
}

static inline bool event_is_open(const struct contingency *event)
{
    return event->chance > 0 && event->chance < DECIMAL_ONE;
}

/* Whether the task exists in the outcome that the schedule assumes. Recorded work always does. */
bool task_is_assumed(const struct plan *plan, const struct task *task);
/* Whether it is still unknown if the task will be needed. */
bool task_is_contingent(const struct plan *plan, const struct task *task);
/* The task's own range, or else the plan's. */
struct range task_range(const struct plan *plan, const struct task *task);

bool plan_has_ranges(const struct plan *plan);
int plan_open_event_count(const struct plan *plan);

#endif
