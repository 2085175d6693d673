#ifndef CREWPLAN_ENGINE_BOUNDS_ASSIGNMENT_H
#define CREWPLAN_ENGINE_BOUNDS_ASSIGNMENT_H

#include "engine/bounds/windows.h"
#include "search/child.h"

/* Decides engine/bounds/packing.h exactly, as an integer program on GLPK. A witness has only modes.
 */

struct assignment_question {
    const struct problem *problem;
    struct decision_bound decision;
    bool links;
};

/* False without GLPK, or if the program would be too large to be worth it. */
bool assignment_is_worth_trying(const struct problem *problem);
child_work assignment_work;

#endif
