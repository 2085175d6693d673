#include "solve/solve.h"

#include "engine/auto/repair.h"
#include "engine/bounds/cost_bound.h"
#include "engine/general/starts.h"
#include "search/bounds.h"
#include "search/search.h"
#include "search/support.h"

#include <stdlib.h>
#include <unistd.h>

struct request request_standard(void)
{
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return (struct request){
        .method = method_standard(solver_at(0)),
        .threads = (int)CLAMP(cores, 1, 64),
        .seed = 1,
        .finish_cap = TICK_NEVER,
    };
}

struct outcome *solve_problem(struct problem *problem, const struct request *request,
                              struct error *error)
{
    const struct solver *solver = request->method.solver;
    if (solver->missing) {
        fail(error,
             "%s needs %s, which this crewplan was built without; install it and build again",
             solver->name, solver->missing);
        return NULL;
    }
    if (!support_require(problem, solver->supports, solver->name, error)) {
        return NULL;
    }
    struct search search;
    search_begin(&search, problem, request);
    search_raise_bound(&search, bounds_quick(problem));
    search_raise_cost_bound(
        &search, problem_has(problem, FEATURE_PROMISE) ? cost_bound(problem, search.bound) : 0);
    bool solved = true;
    if (problem->task_count) {
        if (request->first) {
            search_offer(&search, request->first);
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

struct outcome *solve_plan(const struct plan *plan, const struct request *request,
                           struct error *error)
{
    struct problem *problem = problem_compile(plan, error);
    struct outcome *outcome = problem ? solve_problem(problem, request, error) : NULL;
    problem_release(problem);
    return outcome;
}

struct outcome *solve_unless_stored(struct problem *problem, const struct request *request,
                                    struct error *error)
{
    struct outcome *stored = outcome_of_stored(problem);
    if (stored) {
        stored->bound = bounds_quick(problem);
    }
    return stored ? stored : solve_problem(problem, request, error);
}
