#ifndef CREWPLAN_PROVE_MILP_TREE_H
#define CREWPLAN_PROVE_MILP_TREE_H

#include "prove/descent.h"
#include "prove/positions.h"

/* Solves prove/positions.h on GLPK. Its bulletins' slots have an option and an end. */

struct milp_question {
    const struct positions *positions;
    tick ceiling; /* in grains: only an earlier finish is wanted */
};

child_work milp_tree_work;

#endif
