#ifndef CREWPLAN_SOLVE_RUN_H
#define CREWPLAN_SOLVE_RUN_H

#include "search/request.h"

/* One run of the request's solver on the problem as it is, with nothing more let go. */
struct outcome *run_solver(struct problem *problem, const struct request *request,
                           struct error *error);

#endif
