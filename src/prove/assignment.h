#ifndef CREWPLAN_PROVE_ASSIGNMENT_H
#define CREWPLAN_PROVE_ASSIGNMENT_H

#include "prove/child.h"
#include "prove/windows.h"

/* Decides prove/packing.h exactly, as an integer program on GLPK. A witness has only options. */

struct assignment_question {
    const struct problem *problem;
    struct claim claim;
    bool links;
};

/* False without GLPK, or if the program would be too large to be worth it. */
bool assignment_is_worth_trying(const struct problem *problem);
child_work assignment_work;

#endif
