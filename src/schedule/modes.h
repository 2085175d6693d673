#ifndef CREWPLAN_SCHEDULE_MODES_H
#define CREWPLAN_SCHEDULE_MODES_H

#include "schedule/problem.h"

/* Part of compiling: lists who can really do each task, or says why nobody can. */
bool modes_compile(struct problem *problem, struct error *error);

#endif
