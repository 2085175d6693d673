/* The default solver: a first schedule, bounds, local search and proofs side by side, then the
 * tie-breaks. */
#include "base/clock.h"
#include "engine/auto/portfolio.h"
#include "engine/auto/repair.h"
#include "engine/auto/tie_breaks.h"
#include "engine/bounds/load_bound.h"
#include "engine/general/anneal.h"
#include "engine/general/starts.h"
#include "engine/proof/prover.h"

#include <math.h>
#include <stdlib.h>

/* Efforts count placements, and keep the quick try to tens of milliseconds. */
enum {
    SMALL_PLAN = 16,
    QUICK_CLAUSES = 100000,
    QUICK_SLICES = 40,

    QUICK_EFFORT = 400000
};
#define TIE_SHARE 0.15
#define PRICED_SHARE 0.6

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

/* Where days are paid for, they matter as much as the last hours of the finish. */
static double time_for_ties(const struct search *search)
{
    const double seconds = search->deadline - search->began;
    if (!isfinite(seconds) || !tie_breaks_matter(search->problem)) {
        return 0;
    }
    return problem_has(search->problem, FEATURE_DAY_COST | FEATURE_PROMISE)
               ? PRICED_SHARE * seconds
               : fmin(TIE_SHARE * seconds, 1);
}

static bool run(struct search *search, struct error *error)
{
    const struct problem *problem = search->problem;
    const double deadline = search->deadline;
    search->breaks_all_ties = tie_breaks_matter(problem);
    struct stored_starts stored = {0};
    starts_from_stored(search, &stored);
    /* The fast path builds better starts of its own. */
    starts_construct(search, !problem_is_within(problem, FEATURES_PLAIN));
    const bool valid = repair_pins(search, error);
    if (valid) {
        search->deadline -= time_for_ties(search);
        const bool proves = search_setting(search, PROOFS) != 0;
        double *weights = proves ? load_bound_raise(search) : NULL;
        if (proves && !search_is_done(search, 0)) {
            try_quickly(search, stored.in_order);
        }
        if (!search_is_done(search, 0)) {
            portfolio_run(search, weights, proves);
        }
        free(weights);
        search->deadline = deadline;
        if (tie_breaks_matter(problem)) {
            tie_breaks_improve(search, &stored, proves);
        }
    }
    stored_starts_free(&stored);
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
