#include "solve/run.h"

#include "engine/auto/repair.h"
#include "engine/bounds/cost_bound.h"
#include "engine/general/starts.h"
#include "search/bounds.h"
#include "solve/solvers.h"

struct outcome *run_solver(struct problem *problem, const struct request *request,
                           struct error *error)
{
    const struct solver *solver = request->method.solver;
    struct search search;
    search_begin(&search, problem, request);
    search_raise_bound(&search, bounds_quick(problem));
    search_raise_cost_bound(
        &search, problem_has(problem, FEATURE_PROMISE) ? cost_bound(problem, search.bound) : 0);
    bool solved = true;
    if (problem->task_count) {
        /* In a job under way it may be of a problem that conceded something else. */
        struct outcome *first =
            request->first ? outcome_new(problem, request->first, &(struct error){0}) : NULL;
        if (first) {
            search_offer(&search, first->slots);
            outcome_free(first);
        }
        /* A cap comes from the stored schedule, which not every solver would look at. */
        if (request->finish_cap != TICK_NEVER) {
            starts_from_stored(&search, NULL);
        }
        solved = solver->run(&search, error) && repair_pins(&search, error);
    } else {
        search_offer(&search, &(struct slot){0});
    }
    if (search.repaired && solver != solver_at(0)) {
        node_add_bool(&search.arena, search.details, "repaired", true);
    }
    struct outcome *outcome = solved ? search_outcome(&search, error) : NULL;
    search_end(&search);
    return outcome;
}
