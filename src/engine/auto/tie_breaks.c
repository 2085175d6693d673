/*
 * The second half of `auto`. Every thread runs coolings of engine/general/rebuild.c from the best
 * schedule, each longer than the last; the first also gives turns, on a small plan, to the
 * constraint model. It has stalled once it has worked for several times as long as it took to find
 * the last gain.
 */
#include "engine/auto/tie_breaks.h"

#include "base/clock.h"
#include "base/parallel.h"
#include "engine/auto/other_starts.h"
#include "engine/bounds/cost_bound.h"
#include "engine/general/continuity.h"
#include "engine/general/rebuild.h"
#include "engine/proof/tie_prover.h"

#include <math.h>
#include <stdlib.h>

/* In moves for each task. */
enum {
    FIRST_COOLING = 40,
    LONGEST_COOLING = 1000000,
    LEAST_PATIENCE = 400,
    PATIENCE_PER_TASK = 250
};
/* In moves. No proof covers waiting. */
enum { WAITING_PATIENCE = 5000 };
enum { PROOF_TASK_LIMIT = 60, MOVES_PER_SLICE = 1500 };
/* Other starts are tried from so many tasks, with time for so many first rounds. */
enum { FRESH_TASKS = 30, FRESH_ROUNDS = 24 };
#define COOLING_GROWTH 2.0
#define STALL_FACTOR 4

struct tie_thread {
    struct search *search;
    int number;
    const struct stored_starts *stored;
    bool proves;
    atomic_llong *gained_at; /* the search's iterations at the last gain */
};

bool tie_breaks_matter(const struct problem *problem)
{
    return problem->task_count && ((problem->base.dated && problem->worker_count) ||
                                   problem_has(problem, FEATURE_STORED | FEATURE_COST |
                                                            FEATURE_DAY_COST | FEATURE_PROMISE));
}

/* Mending the stored schedule often changes less than undoing the changes in the best one. */
static const struct slot *start_of_round(const struct tie_thread *thread, int round)
{
    const int turn = (round + thread->number) % 4;
    const struct slot *start = turn == 0   ? thread->stored->least_moved
                               : turn == 2 ? thread->stored->in_order
                                           : NULL;
    return start && !schedule_score_tasks(thread->search->problem, start).missed ? start : NULL;
}

static void keep_same_people(struct search *search)
{
    const struct problem *problem = search->problem;
    if (problem->base.dated && problem->plan->trades.count) {
        struct slot *slots = NEW(struct slot, problem->task_count);
        search_best(search, slots);
        continuity_restore(problem, slots);
        search_prefer(search, slots);
        free(slots);
    }
}

/* The tasks that could move without making the changes to the stored schedule more. */
static int count_loose(struct search *search)
{
    const struct problem *problem = search->problem;
    const struct score best = search_best(search, NULL);
    int count = best.reassigned + best.shifted;
    for (int t = 0; t < problem->task_count; t++) {
        count += problem->activities[t].stored_start == TICK_NEVER &&
                 !activity_is_recorded(&problem->activities[t]);
    }
    return count;
}

/* The first tie-break that is not settled gets most rounds. */
static enum tie_break focus_of(struct search *search, int round)
{
    const struct problem *problem = search->problem;
    const struct score best = search_best(search, NULL);
    const int proven = search_ties_proven(search);
    enum tie_break open[TIE_BREAKS];
    int count = 0;
    if (best.reassigned && proven <= TIE_REASSIGNED) {
        open[count++] = TIE_REASSIGNED;
    }
    if (best.shifted && proven <= TIE_SHIFTED) {
        open[count++] = TIE_SHIFTED;
    }
    if (problem_has(problem, FEATURE_COST | FEATURE_DAY_COST) && proven <= TIE_COST) {
        open[count++] = TIE_COST;
    }
    if (problem->base.dated && proven <= TIE_VISITS &&
        !(count && problem_has(problem, FEATURE_DAY_COST) && round % 8 < 7)) {
        open[count++] = TIE_DAYS;
    }
    return count ? open[round % 2 ? (round / 2 + 1) % count : 0] : TIE_WAITING;
}

static bool has_stalled(const struct tie_thread *thread, int64_t began, int loose)
{
    const bool is_proven = search_ties_proven(thread->search) > TIE_VISITS;
    const int64_t gained_at = *thread->gained_at;
    const int64_t patience =
        (int64_t)loose * (LEAST_PATIENCE + (is_proven ? 0 : PATIENCE_PER_TASK * MIN(loose, 80)));
    return thread->search->iterations - gained_at >=
           MAX(patience, !is_proven ? STALL_FACTOR * (gained_at - began)
                         : search_best(thread->search, NULL).waiting ? WAITING_PATIENCE
                                                                     : 0);
}

/* So that the last cooling ends cold, and before the time or the iterations do. */
static int64_t fit_in_limit(const struct search *search, int64_t moves, double moves_per_second)
{
    const double affordable =
        search->repeatable
            ? (double)(search->iteration_limit - search->iterations) / search->request->threads
            : (search->deadline - clock_seconds()) * moves_per_second * 0.9;
    return moves_per_second > 0 && affordable < (1 + COOLING_GROWTH) * (double)moves
               ? (int64_t)fmax(affordable, 1)
               : moves;
}

static void *work(void *argument)
{
    const struct tie_thread *thread = argument;
    struct search *search = thread->search;
    const int64_t began = search->iterations;
    double clock_began = clock_seconds();
    struct rebuilder *rebuilder =
        rebuilder_new(search, random_seeded(search->request->seed, -1 - thread->number));
    struct tie_prover *prover = thread->proves ? tie_prover_new(search) : NULL;
    double length = FIRST_COOLING;
    int64_t own = 0;
    for (int round = 0, loose = count_loose(search);
         loose && !has_stalled(thread, began, loose) && !search_is_over(search, 0); round++) {
        const struct score before = search_best(search, NULL);
        const int64_t moves = fit_in_limit(search, (int64_t)(length * loose),
                                           (double)own / (clock_seconds() - clock_began + 1e-9));
        const enum tie_break focus = focus_of(search, round + thread->number);
        rebuilder_cool(rebuilder, focus <= TIE_SHIFTED ? start_of_round(thread, round) : NULL,
                       focus, moves - moves / 12);
        rebuilder_cool(rebuilder, NULL, TIE_WAITING, MIN(moves / 12, 200 * loose));
        own += moves;
        /* Where cooling has stopped gaining, the constraint model gets more of the time. */
        const struct score cooled = search_best(search, NULL);
        const int urgency = score_first_difference(&cooled, &before) < TIE_WAITING ? 1 : 4;
        for (int64_t slices = 1 + urgency * moves / MOVES_PER_SLICE;
             prover && slices > 0 && !search_is_over(search, 0) && tie_prover_step(prover);
             slices--) {
        }
        const struct score after = search_best(search, NULL);
        if (score_first_difference(&after, &before) < TIE_WAITING) {
            *thread->gained_at = search->iterations;
            keep_same_people(search);
        }
        /* With less time, one long cooling gains more. */
        const bool has_time =
            search->repeatable ||
            search->deadline - clock_seconds() > FRESH_ROUNDS * (clock_seconds() - clock_began);
        if (!round && has_time && loose >= FRESH_TASKS &&
            problem_has(search->problem, FEATURE_DAY_COST) &&
            !problem_has(search->problem, FEATURE_STORED)) {
            /* That time is left out of the pace of moves. */
            clock_began -= clock_seconds();
            other_starts_try(search, rebuilder, thread->number,
                             (int64_t)FIRST_COOLING * search->problem->task_count);
            clock_began += clock_seconds();
        }
        length = fmin(length * COOLING_GROWTH, LONGEST_COOLING);
        loose = count_loose(search);
    }
    tie_prover_free(prover);
    rebuilder_free(rebuilder);
    return NULL;
}

void tie_breaks_improve(struct search *search, const struct stored_starts *stored, bool proves)
{
    const struct problem *problem = search->problem;
    const int count = search->request->threads;
    /* A limit on iterations holds for each half of the search. */
    const int64_t iterations = search->request->iterations;
    search->iteration_limit = iterations ? search->iterations + iterations : INT64_MAX;
    atomic_llong gained_at = search->iterations;
    search_raise_cost_bound(search, cost_bound(problem, search->bound));

    struct tie_thread *threads = NEW(struct tie_thread, count);
    for (int i = 0; i < count; i++) {
        threads[i] = (struct tie_thread){
            search, i, stored, proves && !i && problem->task_count <= PROOF_TASK_LIMIT, &gained_at};
    }
    parallel_run(work, threads, count, sizeof *threads);
    free(threads);
    struct rebuilder *rebuilder = rebuilder_new(search, random_seeded(search->request->seed, 0));
    rebuilder_tidy(rebuilder);
    rebuilder_free(rebuilder);
    keep_same_people(search);
}
