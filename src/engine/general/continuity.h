#ifndef CREWPLAN_ENGINE_GENERAL_CONTINUITY_H
#define CREWPLAN_ENGINE_GENERAL_CONTINUITY_H

#include "schedule/problem.h"

/* Renames interchangeable people, so that whoever was last on site comes back. Nothing moves. */
void continuity_restore(const struct problem *problem, struct slot *slots);

#endif
