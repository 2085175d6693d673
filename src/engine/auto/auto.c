/* The default solver: a first schedule, bounds, local search and proofs side by side, then
 * settling. */
#include "base/clock.h"
#include "engine/auto/portfolio.h"
#include "engine/auto/repair.h"
#include "engine/bounds/load_bound.h"
#include "engine/general/anneal.h"
#include "engine/general/starts.h"
#include "engine/proof/prover.h"

#include <math.h>
#include <stdlib.h>

/* Efforts count placements, and keep the quick try and the settling to tens of milliseconds. */
enum {
    SMALL_PLAN = 16,
    QUICK_CLAUSES = 100000,
    QUICK_SLICES = 40,
    SETTLING_EFFORT = 6000000,
    QUICK_EFFORT = 400000
};
#define SETTLING_SHARE 0.1

enum { PROOFS };

static const struct setting settings[] = {
    [PROOFS] = {"proofs", "off leaves all the time to local search, and only the simplest bounds",
                SETTING_CHOICE, 1, 0, 1, (const char *const[]){"off", "on", NULL}},
};

/* On one thread, so that a plan proven here gets the same schedule every time. */
static void try_quickly(struct search *search, const struct slot *stored)
{
    const int count = search->problem->task_count;
    struct annealer *annealer =
        annealer_new(search, AIM_SOONER, random_seeded(search->request->seed, 0));
    annealer_cool(annealer, stored, MIN(50 * count, QUICK_EFFORT / count));
    annealer_free(annealer);
    if (count <= SMALL_PLAN && !search_is_done(search, 0)) {
        prover_settle(search, QUICK_CLAUSES, QUICK_SLICES);
    }
}

/* Among schedules as good as the best, finds one nearer to the stored schedule, then a cheaper one.
 */
static void settle(struct search *search, const struct slot *stored)
{
    enum { ROUNDS = 6 };
    const struct problem *problem = search->problem;
    if (!problem_has(problem, FEATURE_STORED | FEATURE_COST | FEATURE_DAY_COST)) {
        return;
    }
    const int64_t moves =
        MIN(150 * problem->task_count, SETTLING_EFFORT / ROUNDS / problem->task_count);
    struct annealer *annealer =
        annealer_new(search, AIM_SETTLED, random_seeded(search->request->seed, 0));
    for (int round = 0; round < ROUNDS && !search_is_over(search, 0); round++) {
        annealer_cool(annealer, round % 3 == 1 ? stored : NULL, moves);
    }
    annealer_free(annealer);
}

static bool run(struct search *search, struct error *error)
{
    const struct problem *problem = search->problem;
    const double deadline = search->deadline;
    struct slot *stored = starts_from_stored(search);
    /* The fast path builds better starts of its own. */
    starts_construct(search, !problem_is_within(problem, FEATURES_PLAIN));
    const bool valid = repair_pins(search, error);
    if (valid) {
        if (isfinite(deadline) &&
            problem_has(problem, FEATURE_STORED | FEATURE_COST | FEATURE_DAY_COST)) {
            search->deadline -= fmin(SETTLING_SHARE * (deadline - search->began), 0.5);
        }
        const bool proves = search_setting(search, PROOFS) != 0;
        double *weights = proves ? load_bound_raise(search) : NULL;
        if (proves && !search_is_out_of_time(search)) {
            try_quickly(search, stored);
        }
        if (!search_is_done(search, 0)) {
            portfolio_run(search, weights, proves);
        }
        free(weights);
        search->deadline = deadline;
        search->iteration_limit = INT64_MAX;
        settle(search, stored);
    }
    free(stored);
    return valid;
}

const struct solver auto_solver = {
    .name = "auto",
    .summary = "local search and proofs on every core, until one meets the other or time is up",
    .settings = settings,
    .setting_count = COUNT(settings),
    .seconds = 5,
    .supports = FEATURES_CREWS,
    .run = run,
};
