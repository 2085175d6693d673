/*
 * Shares the threads among the memetic search, annealing and the provers. All of them meet only in
 * the search's best schedule and bounds. The first thread alone proves, so the others never wait
 * for it.
 */
#include "engine/auto/portfolio.h"

#include "base/clock.h"
#include "base/parallel.h"
#include "engine/general/anneal.h"
#include "engine/proof/prover.h"
#include "engine/shop/memetic.h"
#include "engine/shop/shop.h"

#include <math.h>
#include <stdlib.h>

/* The model may be as large as takes a small part of the time limit to build. */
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

struct portfolio_thread {
    struct search *search;
    struct population *population; /* NULL if the times are too fine for tabu search */
    int number;
    bool proves;

    struct memetic *memetic;
    struct annealer *annealer;
    bool has_news; /* the best schedule is one that the population has not seen */
};

static void improve(struct portfolio_thread *thread, int round)
{
    struct search *search = thread->search;
    /* Annealing weighs one task's lateness against another's, and follows the rules exactly. */
    const struct score best = search_best(search, NULL);
    const int period = best.missed || best.late > search_floor(search).late ? 3 : 24;
    if (thread->memetic && thread->has_news) {
        thread->has_news = false;
        memetic_adopt_best(thread->memetic);
    } else if (thread->memetic && (!thread->annealer || round % period < period - 1)) {
        memetic_step(thread->memetic);
    } else {
        const int doublings = thread->memetic ? MIN(round / period, 3) : MIN(round, 7);
        annealer_cool(thread->annealer, NULL,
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

static void prove(struct portfolio_thread *thread, struct prover *prover, struct effort *effort,
                  int round)
{
    struct search *search = thread->search;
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
            thread->has_news = true;
        } else if (step == PROOF_WITNESS && thread->memetic) {
            memetic_adopt(thread->memetic, prover_witness(prover), false);
        }
    }
}

static void work_and_prove(struct portfolio_thread *thread)
{
    struct search *search = thread->search;
    const double seconds = search->repeatable ? 0 : search->deadline - search->began;
    struct prover *prover =
        prover_new(search, CLAMP(CLAUSES_PER_SECOND * seconds, FEWEST_CLAUSES, MOST_CLAUSES));
    struct effort efforts[] = {{.step = prover_assign},
                               {.step = prover_decide, .found.missed = TICK_NEVER}};
    thread->has_news = true;
    for (int round = 0; !search_is_done(search, 0); round++) {
        improve(thread, round);
        for (int i = 0; i < COUNT(efforts); i++) {
            prove(thread, prover, &efforts[i], round);
        }
    }
    prover_free(prover);
}

static void *work(void *argument)
{
    struct portfolio_thread *thread = argument;
    struct search *search = thread->search;
    const struct random random = random_seeded(search->request->seed, thread->number + 1);
    if (thread->population) {
        thread->memetic = memetic_new(thread->population, search, random);
    }
    if (!thread->population || !problem_is_within(search->problem, TABU_SUPPORTS)) {
        thread->annealer = annealer_new(search, AIM_SOONER, random);
    }
    if (thread->proves) {
        work_and_prove(thread);
    }
    for (int round = 0; !search_is_done(search, 0); round++) {
        improve(thread, round);
    }
    if (thread->population) {
        memetic_free(thread->memetic);
    }
    if (thread->annealer) {
        annealer_free(thread->annealer);
    }
    return NULL;
}

void portfolio_run(struct search *search, const double *weights, bool proves)
{
    const int count = search->seeks_any && search->repeatable ? 1 : search->request->threads;
    struct shop *shop =
        shop_new(search->problem, weights, search_best(search, NULL).finish, search);
    struct population *population = shop ? population_new(shop) : NULL;
    struct portfolio_thread *threads = NEW(struct portfolio_thread, count);
    for (int i = 0; i < count; i++) {
        threads[i] = (struct portfolio_thread){
            .search = search, .population = population, .number = i, .proves = proves && !i};
    }
    parallel_run(work, threads, count, sizeof *threads);
    free(threads);
    if (population) {
        population_free(population);
    }
    shop_free(shop);
}
