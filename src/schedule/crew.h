#ifndef CREWPLAN_SCHEDULE_CREW_H
#define CREWPLAN_SCHEDULE_CREW_H

#include "schedule/problem.h"

/* Parts of compiling that look at all the workers, or all the tasks, together. */

/* Before the modes: each resource's capacity and calendar, and each trade's members. */
bool crew_list_resources(struct problem *problem, struct error *error);
/* After them: leaves only the modes that `same_as` and the stocks allow, or says why none is left.
 */
bool crew_narrow_modes(struct problem *problem, struct error *error);
/* Last: finds the workers whom no rule tells apart, and links their modes in rings. */
void crew_find_alike(struct problem *problem);

#endif
