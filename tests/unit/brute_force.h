#ifndef CREWPLAN_TESTS_BRUTE_FORCE_H
#define CREWPLAN_TESTS_BRUTE_FORCE_H

#include "plan/plan.h"

/*
 * The truth about a tiny plan, found from the document alone, with nothing from src/schedule or
 * src/solve. It lists every placement of each task tick by tick, then tries every choice of workers
 * and both ways round for every two tasks that collide.
 */

enum { BRUTE_FORCE_TASK_LIMIT = 10 };

struct optimum {
    bool possible;
    tick late, finish; /* the least lateness, and the least finish with it */
    tick least_finish; /* of any valid schedule, however late: what no bound may exceed */
};

struct optimum brute_force(const struct plan *plan);

#endif
