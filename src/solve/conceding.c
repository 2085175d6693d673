#include "solve/conceding.h"

#include "base/clock.h"
#include "solve/concessions.h"
#include "solve/run.h"
#include "solve/solvers.h"

#include <math.h>
#include <string.h>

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

struct outcome *solve_conceding(struct problem *problem, const struct request *request,
                                struct error *error)
{
    const double began = clock_seconds();
    const double seconds = request_seconds(request);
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
