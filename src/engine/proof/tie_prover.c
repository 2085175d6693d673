/*
 * Asks the constraint model for a schedule better at one tie-break and as good at those above. The
 * open ones take turns, so that a hard proof does not hold up the rest, and every other turn goes
 * to neighbourhoods of the best schedule. A refutation is a proof once every tie-break above is
 * proven.
 */
#include "engine/proof/tie_prover.h"

#include "engine/proof/model.h"

#include <stdlib.h>

enum { SLICE_EFFORT = 600000, SLICES_PER_TURN = 4, CLAUSE_BUDGET = 500000 };

struct tie_prover {
    struct search *search;
    struct model *model; /* NULL once it can do no more */
    struct score asked;  /* the best schedule that the questions are about */
    bool refuted[TIE_BREAKS];
    int slices;
    struct slot *slots;
};

struct tie_prover *tie_prover_new(struct search *search)
{
    struct tie_prover *prover = NEW(struct tie_prover, 1);
    prover->search = search;
    prover->slots = NEW(struct slot, search->problem->task_count);
    prover->asked = search_best(search, prover->slots);
    prover->model = model_new_for_ties(search, &prover->asked, CLAUSE_BUDGET);
    if (prover->model) {
        model_guide(prover->model, prover->slots);
    }
    return prover;
}

void tie_prover_free(struct tie_prover *prover)
{
    if (prover) {
        model_free(prover->model);
        free(prover->slots);
        free(prover);
    }
}

static void follow_search(struct tie_prover *prover)
{
    const struct score best = search_best(prover->search, prover->slots);
    const int changed = score_first_difference(&best, &prover->asked);
    if (changed < TIE_NEW_LEADS) {
        for (int level = MAX(changed, 0); level < TIE_BREAKS; level++) {
            prover->refuted[level] = false;
        }
        prover->asked = best;
        model_guide(prover->model, prover->slots);
    }
    for (int level = 0;
         (level = search_ties_proven(prover->search)) < TIE_BREAKS && prover->refuted[level];) {
        search_prove_tie(prover->search, (enum tie_break)level);
    }
}

bool tie_prover_step(struct tie_prover *prover)
{
    if (!prover->model) {
        return false;
    }
    follow_search(prover);
    enum tie_break open[TIE_BREAKS];
    int count = 0;
    for (int level = search_ties_proven(prover->search); level < model_tie_count(prover->model);
         level++) {
        open[count] = (enum tie_break)level;
        count += !prover->refuted[level] && score_tie(&prover->asked, open[count]) > 0;
    }
    if (!count) {
        return false;
    }
    const int turn = prover->slices++ / SLICES_PER_TURN;
    const bool nearby = turn % 2;
    const enum tie_break level = open[nearby && turn % 8 < 7 ? 0 : turn / 2 % MIN(count, 3)];
    const enum finding finding =
        model_decide_tie(prover->model, level, &prover->asked, nearby, SLICE_EFFORT, prover->slots);
    prover->refuted[level] = finding == FINDING_REFUTED;
    if (finding == FINDING_WITNESS) {
        search_offer(prover->search, prover->slots);
    }
    const struct score before = prover->asked;
    follow_search(prover);
    if (finding == FINDING_LOST ||
        (finding == FINDING_WITNESS &&
         score_first_difference(&before, &prover->asked) >= TIE_NEW_LEADS)) {
        model_free(prover->model);
        prover->model = NULL;
    }
    return true;
}
