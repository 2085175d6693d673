/*
 * Shares the threads among the local searches and the provers. All of them meet only in the
 * search's best schedule and bounds. The first thread alone proves, so the others never wait for
 * it.
 */
#include "engine/auto/portfolio.h"

#include "base/clock.h"
#include "base/parallel.h"
#include "engine/general/anneal.h"
#include "engine/project/genetic.h"
#include "engine/project/grid_layout.h"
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

enum engine { ENGINE_MEMETIC, ENGINE_GENETIC, ENGINE_ANNEALER, ENGINES };

/* Roughly, for one iteration of any engine. A run that must repeat counts these instead of seconds.
 */
#define SECONDS_PER_TASK 1e-7
enum { FIRST_COOLING = 20 }; /* moves for each task */

struct portfolio_thread {
    struct search *search;
    struct population *population; /* NULL if the times are too fine for tabu search */
    const struct time_grid *grid;  /* NULL if it is not wanted, or cannot be made */
    int number;
    bool proves;

    struct memetic *memetic;
    struct genetic *genetic;
    struct annealer *annealer;
    double spent[ENGINES];
    int coolings;
    bool has_news; /* the best schedule is one that the population has not seen */
};

/* Of the thread's time, against the other engines' shares. */
static double share_of(const struct portfolio_thread *thread, enum engine engine)
{
    if (engine == ENGINE_MEMETIC) {
        return thread->memetic ? 1 : 0;
    }
    if (engine == ENGINE_GENETIC) {
        return thread->genetic ? 1 : 0;
    }
    if (!thread->annealer) {
        return 0;
    }
    /* Annealing weighs one task's lateness against another's, and follows the rules exactly. */
    const struct score best = search_best(thread->search, NULL);
    return best.missed || best.late > search_floor(thread->search).late ? 0.5
           : problem_has(thread->search->problem, FEATURE_WITHIN)       ? 0.1
                                                                        : 0.03;
}

static void run_engine(struct portfolio_thread *thread, enum engine engine)
{
    if (engine == ENGINE_GENETIC) {
        genetic_step(thread->genetic);
    } else if (engine == ENGINE_ANNEALER) {
        const int doublings = MIN(thread->coolings, thread->memetic || thread->genetic ? 3 : 7);
        annealer_cool(thread->annealer, NULL,
                      (int64_t)(FIRST_COOLING * thread->search->problem->task_count) << doublings);
        thread->coolings++;
    } else if (thread->has_news) {
        thread->has_news = false;
        memetic_adopt_best(thread->memetic);
    } else {
        memetic_step(thread->memetic);
    }
}

/* Gives a turn to the engine that is furthest behind its share. */
static void improve(struct portfolio_thread *thread)
{
    struct search *search = thread->search;
    enum engine next = ENGINE_ANNEALER;
    double least = INFINITY;
    for (enum engine engine = 0; engine < ENGINES; engine++) {
        const double share = share_of(thread, engine);
        if (share > 0 && thread->spent[engine] / share < least) {
            least = thread->spent[engine] / share;
            next = engine;
        }
    }
    const double began = clock_seconds();
    const int64_t iterations = search->iterations;
    run_engine(thread, next);
    thread->spent[next] += search->repeatable
                               ? SECONDS_PER_TASK * (double)((1 + search->iterations - iterations) *
                                                             search->problem->task_count)
                               : clock_seconds() - began;
}

/* The share of the time so far that a way of proving may have had. */
static double share_for(const struct portfolio_thread *thread, const struct effort *effort,
                        double elapsed)
{
    struct search *search = thread->search;
    if (effort->step == prover_assign) {
        /* It mostly answers at once, or not at all. */
        return elapsed < 0.5 ? 0.5 : 0.25 / elapsed + 0.03;
    }
    /* It leads while the best schedule is its own. Otherwise it gets more as the search stalls. */
    const struct score best = search_best(search, NULL);
    const double stale = 1 - search_best_at(search) / elapsed;
    /* A thread's own genetic population adds less to the others' than a shared one would. */
    const double least = search->problem->fixed_count || thread->genetic ? 0.3 : 0;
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
        if (timed ? effort->spent >= elapsed * share_for(thread, effort, elapsed)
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
        improve(thread);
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
        const double count = search->problem->task_count;
        thread->annealer = annealer_new(search, AIM_SOONER, random);
        /* A cooling cannot be broken off, so its first is paid for in advance. */
        thread->spent[ENGINE_ANNEALER] = FIRST_COOLING * count * count * SECONDS_PER_TASK;
    }
    if (thread->grid) {
        thread->genetic = genetic_new(thread->grid, search, random);
    }
    if (thread->proves) {
        work_and_prove(thread);
    }
    while (!search_is_done(search, 0)) {
        improve(thread);
    }
    if (thread->population) {
        memetic_free(thread->memetic);
    }
    if (thread->genetic) {
        genetic_free(thread->genetic);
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
    struct time_grid *grid = shop ? NULL : time_grid_new(search);
    struct population *population = shop ? population_new(shop) : NULL;
    struct portfolio_thread *threads = NEW(struct portfolio_thread, count);
    for (int i = 0; i < count; i++) {
        threads[i] = (struct portfolio_thread){.search = search,
                                               .population = population,
                                               .grid = grid,
                                               .number = i,
                                               .proves = proves && !i};
    }
    parallel_run(work, threads, count, sizeof *threads);
    free(threads);
    if (population) {
        population_free(population);
    }
    shop_free(shop);
    time_grid_free(grid);
}
