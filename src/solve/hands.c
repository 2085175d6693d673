#include "solve/hands.h"

#include "base/clock.h"
#include "base/parallel.h"
#include "prove/prover.h"
#include "shop/breed.h"
#include "solve/anneal.h"

#include <math.h>
#include <stdlib.h>

#define CLAUSES_PER_SECOND 200000.0
#define FEWEST_CLAUSES 500000.0
#define MOST_CLAUSES 3000000.0
enum { ROUNDS_PER_TURN = 3 };

/* One way of proving, and the time that it has had. */
struct effort {
    enum proof_step (*step)(struct prover *prover);
    double spent;
    struct score found; /* the best schedule, when it last gave one */
};

struct hand {
    struct search *search;
    struct pool *pool; /* NULL if the times are too fine for tabu search */
    int number;
    bool proves;

    struct breeder *breeder;
    struct annealer *annealer;
    bool has_news; /* the best schedule is one that the population has not seen */
};

static void improve(struct hand *hand, int round)
{
    struct search *search = hand->search;
    /* Annealing weighs one task's lateness against another's, and follows the rules exactly. */
    const struct score best = search_best(search, NULL);
    const int period = best.missed || best.late > search_floor(search).late ? 3 : 24;
    if (hand->breeder && hand->has_news) {
        hand->has_news = false;
        breeder_adopt_best(hand->breeder);
    } else if (hand->breeder && (!hand->annealer || round % period < period - 1)) {
        breeder_step(hand->breeder);
    } else {
        const int doublings = hand->breeder ? MIN(round / period, 3) : MIN(round, 7);
        annealer_cool(hand->annealer, NULL,
                      (int64_t)(20 * search->problem->task_count) << doublings);
    }
}

/* The share of the time so far that a way of proving may have had. */
static double share_for(struct search *search, const struct effort *effort, double elapsed)
{
    if (effort->step == prover_assign) {
        /* It mostly answers at once, or not at all. */
        return elapsed < 0.5 ? 0.5 : 0.25 / elapsed + 0.03;
    }
    /* It leads while the best schedule is its own. Otherwise it gets more as the search stalls. */
    const struct score best = search_best(search, NULL);
    const double stale = 1 - search_best_at(search) / elapsed;
    const double least = search->problem->fixed_count ? 0.3 : 0;
    const double share = !score_compare_times(&best, &effort->found)
                             ? 0.95
                             : fmax(least, stale < 0.5 ? 0 : pow(stale, 3));
    return search->request->threads > 1 ? share : fmin(share, 0.5);
}

static void prove(struct hand *hand, struct prover *prover, struct effort *effort, int round)
{
    struct search *search = hand->search;
    /* A run that must repeat exactly takes turns instead of reading the clock. */
    const bool timed = !search->repeatable;
    for (int turn = 0; !search_is_done(search, 0); turn++) {
        const double began = clock_seconds();
        const double elapsed = began - search->began;
        if (timed ? effort->spent >= elapsed * share_for(search, effort, elapsed)
                  : turn > 0 || round % ROUNDS_PER_TURN) {
            return;
        }
        const enum proof_step step = effort->step(prover);
        effort->spent += clock_seconds() - began;
        if (step == PROOF_IDLE) {
            return;
        }
        if (step == PROOF_WITNESS && effort->step == prover_decide) {
            effort->found = search_best(search, NULL);
            hand->has_news = true;
        } else if (step == PROOF_WITNESS && hand->breeder) {
            breeder_adopt(hand->breeder, prover_witness(prover), false);
        }
    }
}

static void work_and_prove(struct hand *hand)
{
    struct search *search = hand->search;
    const double seconds = search->repeatable ? 0 : search->deadline - search->began;
    struct prover *prover =
        prover_new(search, CLAMP(CLAUSES_PER_SECOND * seconds, FEWEST_CLAUSES, MOST_CLAUSES));
    struct effort efforts[] = {{.step = prover_assign},
                               {.step = prover_decide, .found.missed = TICK_NEVER}};
    hand->has_news = true;
    for (int round = 0; !search_is_done(search, 0); round++) {
        improve(hand, round);
        for (int i = 0; i < COUNT(efforts); i++) {
            prove(hand, prover, &efforts[i], round);
        }
    }
    prover_free(prover);
}

static void *work(void *argument)
{
    struct hand *hand = argument;
    struct search *search = hand->search;
    const struct random random = random_seeded(search->request->seed, hand->number + 1);
    if (hand->pool) {
        hand->breeder = breeder_new(hand->pool, search, random);
    }
    if (!hand->pool || !search->problem->plain || search->problem->has_dues) {
        hand->annealer = annealer_new(search, AIM_SOONER, random);
    }
    if (hand->proves) {
        work_and_prove(hand);
    }
    for (int round = 0; !search_is_done(search, 0); round++) {
        improve(hand, round);
    }
    if (hand->pool) {
        breeder_free(hand->breeder);
    }
    if (hand->annealer) {
        annealer_free(hand->annealer);
    }
    return NULL;
}

void hands_work(struct search *search, const double *weights, bool proves)
{
    const int count = search->seeks_any && search->repeatable ? 1 : search->request->threads;
    struct shop *shop =
        shop_new(search->problem, weights, search_best(search, NULL).finish, search);
    struct pool *pool = shop ? pool_new(shop) : NULL;
    struct hand *hands = NEW(struct hand, count);
    for (int i = 0; i < count; i++) {
        hands[i] =
            (struct hand){.search = search, .pool = pool, .number = i, .proves = proves && !i};
    }
    parallel_run(work, hands, count, sizeof *hands);
    free(hands);
    if (pool) {
        pool_free(pool);
    }
    shop_free(shop);
}
