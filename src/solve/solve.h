#ifndef CREWPLAN_SOLVE_SOLVE_H
#define CREWPLAN_SOLVE_SOLVE_H

#include "solve/outcome.h"
#include "solve/solver.h"

struct request {
    struct method method;
    double seconds;     /* 0: the solver's own limit, or none when `iterations` is given */
    int64_t iterations; /* 0: no limit */
    int threads;
    uint64_t seed;
    tick finish_cap; /* a later finish is not accepted, whatever else it gains */
    bool wants_details;
    const atomic_bool *stop; /* may be NULL */

    /* Both may be NULL. They are called from the search's threads, one call at a time. */
    void (*on_progress)(void *context, struct outcome *outcome); /* takes the outcome */
    void (*on_trace)(void *context, const struct node *line);
    void *context;
};

/* The default solver, on every core. */
struct request request_standard(void);

/* NULL if the plan is impossible, the solver refuses it, or no schedule was found in time. */
struct outcome *solve_problem(struct problem *problem, const struct request *request,
                              struct error *error);
struct outcome *solve_plan(const struct plan *plan, const struct request *request,
                           struct error *error);
/* The plan's stored schedule if that is valid as it stands, and otherwise solve_problem. */
struct outcome *solve_unless_stored(struct problem *problem, const struct request *request,
                                    struct error *error);

#endif
