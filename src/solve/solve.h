#ifndef CREWPLAN_SOLVE_SOLVE_H
#define CREWPLAN_SOLVE_SOLVE_H

#include "search/request.h"
#include "solve/solvers.h"

/* The default solver, on every core. */
struct request request_standard(void);

/* NULL if the plan is impossible, the solver refuses it, or no schedule was found in time. */
struct outcome *solve_problem(struct problem *problem, const struct request *request,
                              struct error *error);
struct outcome *solve_plan(const struct plan *plan, const struct request *request,
                           struct error *error);
/* The plan's stored schedule, if it is valid as it stands and misses no more than it must; or NULL.
 */
struct outcome *solve_as_stored(struct problem *problem);
/* That, and otherwise solve_problem. */
struct outcome *solve_unless_stored(struct problem *problem, const struct request *request,
                                    struct error *error);

#endif
