#ifndef CREWPLAN_PLAN_VALIDATE_CREW_H
#define CREWPLAN_PLAN_VALIDATE_CREW_H

#include "plan/plan.h"

/* The parts of plan_validate that concern trades, things and ways. A failure has no place yet. */

bool members_validate(const struct plan *plan, struct error *error);
bool task_validate_crew(const struct plan *plan, const struct task *task,
                        const struct timebase *base, struct error *error);
/* The pairs of a way and a worker who could lead it. */
long plan_time_count(const struct plan *plan);

#endif
