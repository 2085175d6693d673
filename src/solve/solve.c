#include "solve/solve.h"

#include "base/clock.h"
#include "engine/auto/repair.h"
#include "engine/bounds/cost_bound.h"
#include "engine/general/starts.h"
#include "search/bounds.h"
#include "search/search.h"
#include "search/support.h"
#include "solve/concessions.h"
#include "verify/verify.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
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

static struct outcome *run_solver(struct problem *problem, const struct request *request,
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

/* What is known of the variants that are not being solved. */
struct rivals {
    const struct request *request;
    tick bound;
    bool proven; /* none has better times */
    bool exist;
};

static void qualify(struct outcome *outcome, const struct rivals *rivals)
{
    outcome->bound = MIN(outcome->bound, rivals->bound);
    outcome->soonest &= rivals->proven;
    outcome->cheapest &= !rivals->exist;
    outcome->cost_bound = rivals->exist ? 0 : outcome->cost_bound;
    outcome->optimal &=
        outcome->soonest && (outcome->cheapest || !problem_has(outcome->problem, FEATURE_PROMISE));
}

static void report_qualified(void *context, struct outcome *outcome)
{
    const struct rivals *rivals = context;
    qualify(outcome, rivals);
    rivals->request->on_progress(rivals->request->context, outcome);
}

static void forward_trace(void *context, const struct node *line)
{
    const struct rivals *rivals = context;
    rivals->request->on_trace(rivals->request->context, line);
}

/* Gives each a brief run, and leaves the best first, with the schedule that it reached. */
static void compare_variants(struct variants *variants, double seconds, struct rivals *rivals)
{
    struct request brief = *rivals->request;
    struct score best = {.missed = TICK_NEVER};
    brief.seconds = fmin(seconds / 3 / variants->count, seconds / 25);
    brief.on_progress = NULL;
    brief.on_trace = NULL;
    for (int i = 0; i < variants->count; i++) {
        struct variant variant = variants->items[i];
        brief.first = brief.method.solver == solver_at(0) ? variant.valid : NULL;
        struct outcome *outcome = run_solver(variant.problem, &brief, &(struct error){0});
        rivals->bound = MIN(rivals->bound, outcome ? outcome->bound : variant.problem->now);
        rivals->proven &= outcome && outcome->soonest;
        if (outcome && score_compare(&outcome->score, &best) < 0) {
            best = outcome->score;
            memcpy(variant.valid, outcome->slots,
                   (size_t)variant.problem->task_count * sizeof *variant.valid);
            variants->items[i] = variants->items[0];
            variants->items[0] = variant;
        }
        outcome_free(outcome);
    }
}

static struct outcome *solve_conceding(struct problem *problem, const struct request *request,
                                       struct error *error)
{
    const double began = clock_seconds();
    const double seconds = request->seconds > 0  ? request->seconds
                           : request->iterations ? 0
                                                 : request->method.solver->seconds;
    struct variants variants = concessions_find(problem, request, error);
    if (!variants.count) {
        return NULL;
    }
    struct rivals rivals = {request, variants.complete ? TICK_NEVER : problem->now,
                            variants.complete, variants.count > 1 || !variants.complete};
    if (variants.count > 1) {
        compare_variants(&variants, seconds, &rivals);
    }
    struct request last = *request;
    const bool is_as_given = !variants.items->problem->let_go_count && variants.count == 1;
    const double spent = clock_seconds() - began;
    last.seconds = seconds > 0 ? fmax(seconds - spent, seconds / 10) : 0;
    last.on_progress = request->on_progress ? report_qualified : NULL;
    last.on_trace = request->on_trace ? forward_trace : NULL;
    last.context = &rivals;
    /* A paper's method is given a schedule only where it could not be sure to find one. */
    if (!request->first && (request->method.solver == solver_at(0) || !is_as_given)) {
        last.first = variants.items->valid;
    }
    struct outcome *outcome = run_solver(variants.items->problem, &last, error);
    if (outcome) {
        qualify(outcome, &rivals);
        outcome->seconds += spent;
        outcome->best_at += spent;
    }
    variants_free(&variants);
    return outcome;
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
