#include "solve/solve.h"

#include "search/bounds.h"
#include "search/support.h"
#include "solve/conceding.h"
#include "solve/concessions.h"
#include "solve/run.h"
#include "verify/verify.h"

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
    return (concessions_are_open(problem) ? solve_conceding : run_solver)(problem, request, error);
}

struct outcome *solve_plan(const struct plan *plan, const struct request *request,
                           struct error *error)
{
    struct problem *problem = problem_compile(plan, error);
    struct outcome *outcome = problem ? solve_problem(problem, request, error) : NULL;
    problem_release(problem);
    return outcome;
}

struct outcome *solve_as_stored(struct problem *problem)
{
    struct outcome *stored = outcome_of_stored(problem);
    if (stored || !problem_has(problem, FEATURE_STORED) || !concessions_are_open(problem)) {
        return stored;
    }
    struct error unused;
    struct slot *slots = schedule_from_bookings(problem->plan, problem->plan->schedule);
    bool *let_go = NEW(bool, problem->task_count);
    const int count = verify_mark_missed(problem->plan, slots);
    for (int t = 0; t < problem->task_count; t++) {
        let_go[t] = slots[t].missed;
    }
    struct problem *conceded =
        count ? problem_compile_with(problem->plan, (struct concessions){let_go, NULL}, &unused)
              : NULL;
    stored = conceded ? outcome_of_stored(conceded) : NULL;
    if (stored) {
        struct request brief = request_standard();
        brief.seconds = 1;
        struct variants needed = concessions_find(problem, &brief, &unused);
        if (needed.count && needed.items->problem->let_go_count < count) {
            outcome_free(stored);
            stored = NULL;
        }
        variants_free(&needed);
    }
    problem_release(conceded);
    free(let_go);
    free(slots);
    return stored;
}

struct outcome *solve_unless_stored(struct problem *problem, const struct request *request,
                                    struct error *error)
{
    struct outcome *stored = solve_as_stored(problem);
    if (stored) {
        stored->bound = bounds_quick(problem);
    }
    return stored ? stored : solve_problem(problem, request, error);
}
