#ifndef CREWPLAN_PROVE_SAT_H
#define CREWPLAN_PROVE_SAT_H

#include "prove/child.h"
#include "prove/windows.h"

/* Decides a claim on CaDiCaL. A witness has options and starts, which may be rounded down. */

struct sat_question {
    const struct problem *problem;
    struct claim claim;
    tick step; /* of the grid */
};

bool sat_is_built(void);
child_work sat_work;

#endif
