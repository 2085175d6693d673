/*
 * Turns a schedule that misses a pin or overdraws a stock into a valid one, or shows that none
 * exists: by local search, the stored schedule, an overload check and the constraint model,
 * cheapest first.
 */
#include "engine/auto/repair.h"

#include "base/clock.h"
#include "engine/auto/portfolio.h"
#include "engine/bounds/overload.h"
#include "engine/general/anneal.h"
#include "engine/general/starts.h"
#include "engine/proof/prover.h"

#include "engine/project/genetic.h"

#include "schedule/missed.h"

#include <math.h>
#include <stdlib.h>

enum {
    CLAUSE_BUDGET = 2000000,
    FIRST_SLICES = 300,
    FIRST_MOVES = 500,
    BRIEF_ROUNDS = 2,
    BRIEF_STEPS = 8
};
/* A solver that has used up its limit still gets this long, or without one, so many placements. */
#define LEAST_SECONDS 0.05
#define UNTIMED_EFFORT 40000000

static void anneal_briefly(struct search *search, double share)
{
    struct annealer *annealer =
        annealer_new(search, AIM_VALID, random_seeded(search->request->seed, 0));
    for (int round = 0; round < BRIEF_ROUNDS && !search_is_done(search, 0); round++) {
        annealer_cool(annealer, NULL, (int64_t)ceil(share * FIRST_MOVES) << round);
    }
    annealer_free(annealer);
}

/* Cheapest first. False, with the cause, only if it can name an overload. */
static bool seek_valid(struct search *search, double share, struct error *error)
{
    if (problem_has(search->problem, FEATURE_STOCK)) {
        /* The genetic search's prices find ways that the stocks allow, where annealing is slow to.
         */
        genetic_run(search, random_seeded(search->request->seed, 0), BRIEF_STEPS);
    }
    anneal_briefly(search, share);
    if (!search->decided) {
        starts_from_stored(search, NULL);
    }
    if (!search->decided && !overload_check(search, error)) {
        return false;
    }
    if (!search_is_done(search, 0)) {
        starts_construct(search, true);
        prover_settle(search, CLAUSE_BUDGET, (int)ceil(share * FIRST_SLICES));
    }
    if (share >= 1 && !search_is_done(search, 0)) {
        portfolio_run(search, NULL, true);
    }
    return true;
}

bool repair_pins_with(struct search *search, double share, struct error *error)
{
    if (!search_best(search, NULL).missed) {
        return true;
    }
    const double deadline = search->deadline;
    const int64_t iteration_limit = search->iteration_limit;
    search->deadline = fmax(deadline, clock_seconds() + LEAST_SECONDS);
    search->iteration_limit = isfinite(deadline)
                                  ? INT64_MAX
                                  : search->iterations + (int64_t)(share * UNTIMED_EFFORT) /
                                                             MAX(search->problem->task_count, 200);
    search->seeks_any = true;
    const bool fits = seek_valid(search, share, error);
    search->seeks_any = false;
    search->deadline = deadline;
    search->iteration_limit = iteration_limit;
    if (!fits) {
        return false;
    }
    if (search_best(search, NULL).missed) {
        struct slot *slots = NEW(struct slot, search->problem->task_count);
        const bool has_one = search_best(search, slots).missed != TICK_NEVER;
        missed_explain(search->problem, has_one ? slots : NULL, search->decided, error);
        free(slots);
        error->unproven = !search->decided;
        return false;
    }
    search->repaired = true;
    return true;
}

bool repair_pins(struct search *search, struct error *error)
{
    return repair_pins_with(search, 1, error);
}
