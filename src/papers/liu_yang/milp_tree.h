#ifndef CREWPLAN_PAPERS_LIU_YANG_MILP_TREE_H
#define CREWPLAN_PAPERS_LIU_YANG_MILP_TREE_H

#include "papers/liu_yang/positions.h"
#include "search/minimiser.h"

/* Solves papers/liu_yang/positions.h on GLPK. Its messages' slots have a mode and an end. */

struct milp_question {
    const struct positions *positions;
    tick ceiling; /* in grains: only an earlier finish is wanted */
};

child_work milp_tree_work;

#endif
