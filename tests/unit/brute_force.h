#ifndef CREWPLAN_TESTS_BRUTE_FORCE_H
#define CREWPLAN_TESTS_BRUTE_FORCE_H

#include "schedule/problem.h"

/*
 * The truth about a tiny plan, found from the document alone: of src/schedule it uses only the
 * struct for a slot, and fills in its times, worker, way and team. It lists every placement of each
 * task tick by tick, then tries every way, lead and set of helpers, and every order for the tasks
 * that collide.
 */

enum { BRUTE_FORCE_TASK_LIMIT = 10 };

struct optimum {
    bool possible;
    tick late, finish; /* the least lateness, and the least finish with it */
    tick least_finish; /* of any valid schedule, however late: what no bound may exceed */
    struct slot slots[BRUTE_FORCE_TASK_LIMIT]; /* with that lateness and finish */
};

struct optimum brute_force(const struct plan *plan);

#endif
