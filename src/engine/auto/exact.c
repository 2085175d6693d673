/* The provers alone, from a first schedule to a proof. */
#include "engine/auto/repair.h"
#include "engine/auto/tie_breaks.h"
#include "engine/bounds/load_bound.h"
#include "engine/general/starts.h"
#include "engine/proof/prover.h"

#include <stdlib.h>

enum { CLAUSES };

static const struct setting settings[] = {
    [CLAUSES] = {"clauses", "the most clauses in one question; a million take about 100 MB",
                 SETTING_WHOLE, 4e6, 1e3, 1e8, NULL},
};

static bool run(struct search *search, struct error *error)
{
    starts_from_stored(search, NULL);
    starts_construct(search, true);
    if (!repair_pins(search, error)) {
        return false;
    }
    free(load_bound_raise(search));
    struct prover *prover = prover_new(search, search_setting(search, CLAUSES));
    bool busy = true;
    while (busy && !search_is_done(search, 1)) {
        busy = prover_assign(prover) != PROOF_IDLE;
        busy |= !search_is_done(search, 0) && prover_decide(prover) != PROOF_IDLE;
    }
    prover_free(prover);
    if (search->settled && problem_has(search->problem, FEATURE_PROMISE)) {
        search->breaks_all_ties = true;
        tie_breaks_improve(search, &(struct stored_starts){0}, true);
    }
    if (!busy && !search->settled) {
        node_add_text(
            &search->arena, search->details, "stopped",
            "the next question needs more clauses than the setting allows, or more memory");
    }
    return true;
}

const struct solver exact_solver = {
    .name = "exact",
    .summary = "constraint search with learnt clauses, until a proof or the time limit",
    .settings = settings,
    .setting_count = COUNT(settings),
    .seconds = 60,
    .supports = FEATURES_CREWS,
    .run = run,
};
