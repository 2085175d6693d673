#include "search/search.h"

#include "base/clock.h"
#include "schedule/decoder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REPORT_INTERVAL 0.04

void search_begin(struct search *search, struct problem *problem, const struct request *request)
{
    const double seconds = request_seconds(request);
    *search = (struct search){
        .problem = problem,
        .request = request,
        .began = clock_seconds(),
        .iteration_limit = request->iterations ? request->iterations : INT64_MAX,
        .best = NEW(struct slot, problem->task_count),
        .score.missed = TICK_NEVER,
        .bound = TICK_ALWAYS,
        .punctual_bound = TICK_ALWAYS,
    };
    search->deadline = seconds > 0 ? search->began + seconds : INFINITY;
    search->repeatable = seconds <= 0 || request->iterations;
    search->details = node_add(&search->arena, NULL, NULL, NODE_MAP);
    pthread_mutex_init(&search->lock, NULL);
    for (int t = 0; t < problem->task_count; t++) {
        search->late_bound +=
            MAX(0, problem->activities[t].earliest.end - problem->activities[t].due);
    }
}

void search_end(struct search *search)
{
    pthread_mutex_destroy(&search->lock);
    arena_free(&search->arena);
    free(search->best);
}

/* Call with the lock held. */
static int ties_proven(const struct search *search)
{
    int level = search->ties_proven;
    while (level < TIE_BREAKS && score_tie(&search->score, (enum tie_break)level) <=
                                     (level == TIE_COST ? search->cost_bound * (1 + 1e-9) : 0)) {
        level++;
    }
    return level;
}

static struct outcome *snapshot(const struct search *search, struct error *error)
{
    struct outcome *outcome = outcome_new(search->problem, search->best, error);
    if (outcome) {
        outcome->bound = search->bound;
        outcome->cheapest = ties_proven(search) > TIE_COST;
        outcome->cost_bound =
            outcome->cheapest ? outcome->score.cost : MIN(search->cost_bound, outcome->score.cost);
        outcome->soonest = search->settled;
        outcome->optimal = search->settled &&
                           (outcome->cheapest || !problem_has(search->problem, FEATURE_PROMISE));
        outcome->solver = search->request->method.solver->name;
        outcome->seed = search->request->seed;
        outcome->seconds = clock_seconds() - search->began;
        outcome->best_at = search->best_at;
    }
    return outcome;
}

struct outcome *search_outcome(struct search *search, struct error *error)
{
    struct outcome *outcome = snapshot(search, error);
    if (outcome) {
        arena_free(&outcome->arena);
        outcome->arena = search->arena;
        outcome->details = search->details;
        search->arena = (struct arena){0};
    }
    return outcome;
}

/* Call with the lock held. */
static void report_if_due(struct search *search)
{
    const double now = clock_seconds();
    if (!search->unreported || !search->request->on_progress || search->score.missed ||
        now < search->next_report) {
        return;
    }
    search->unreported = false;
    struct error withheld;
    struct outcome *outcome = snapshot(search, &withheld);
    if (outcome) {
        search->request->on_progress(search->request->context, outcome);
    }
    /* On a large plan, verifying must not take the search's time. */
    search->next_report = now + MAX(REPORT_INTERVAL, 20 * (clock_seconds() - now));
}

/* Call with the lock held. */
static void note_change(struct search *search)
{
    const struct score *score = &search->score;
    search->settled =
        !score->missed && score->late <= search->late_bound &&
        score->finish <= MAX(MAX(search->bound, search->punctual_bound), score->promised);
    search->decided |= !score->missed;
    search->unreported = search->request->on_progress != NULL;
    report_if_due(search);
}

struct score search_score(const struct search *search, const struct slot *slots)
{
    struct score score = schedule_score(search->problem, slots);
    score.missed += MAX(0, score.finish - search->request->finish_cap);
    return score;
}

static bool offer(struct search *search, const struct slot *slots, bool wins_ties)
{
    struct score score = schedule_score_tasks(search->problem, slots);
    score.missed += MAX(0, score.finish - search->request->finish_cap);
    const struct score known = search_best(search, NULL);
    if (score_compare_times(&score, &known) > 0) {
        return false;
    }
    struct roster roster = {0};
    schedule_score_days(search->problem, slots, &roster, &score);
    roster_free(&roster);
    pthread_mutex_lock(&search->lock);
    const bool better =
        score_compare(&score, &search->score) < (wins_ties ? 1 : 0) &&
        (search->breaks_all_ties || score_first_difference(&score, &search->score) <= TIE_COST);
    if (better) {
        if (score_compare_times(&score, &search->score) < 0) {
            search->best_at = clock_seconds() - search->began;
            search->ties_proven = 0;
        }
        search->score = score;
        memcpy(search->best, slots, (size_t)search->problem->task_count * sizeof *slots);
        note_change(search);
    }
    pthread_mutex_unlock(&search->lock);
    return better;
}

bool search_offer(struct search *search, const struct slot *slots)
{
    return offer(search, slots, false);
}

bool search_prefer(struct search *search, const struct slot *slots)
{
    return offer(search, slots, true);
}

bool search_offer_justified(struct search *search, const struct slot *slots)
{
    struct decoder decoder;
    decoder_init(&decoder, search->problem, FILL_APPEND);
    /* Moving a task forward can make it end later, or put its closure in the way of another. */
    const struct score given = search_score(search, slots);
    const struct score justified = decoder_load(&decoder, slots)
                                       ? search_score(search, decoder.kept)
                                       : (struct score){.missed = TICK_NEVER};
    const bool loaded = score_compare_times(&justified, &given) <= 0;
    const bool better = search_offer(search, loaded ? decoder.kept : slots);
    decoder_free(&decoder);
    return better;
}

struct score search_best(struct search *search, struct slot *slots)
{
    pthread_mutex_lock(&search->lock);
    const struct score score = search->score;
    if (slots) {
        memcpy(slots, search->best, (size_t)search->problem->task_count * sizeof *slots);
    }
    pthread_mutex_unlock(&search->lock);
    return score;
}

double search_best_at(struct search *search)
{
    pthread_mutex_lock(&search->lock);
    const double seconds = search->best_at;
    pthread_mutex_unlock(&search->lock);
    return seconds;
}

void search_raise_bound(struct search *search, tick bound)
{
    pthread_mutex_lock(&search->lock);
    if (bound > search->bound) {
        search->bound = bound;
        note_change(search);
    }
    pthread_mutex_unlock(&search->lock);
}

void search_prove(struct search *search, tick late, tick finish)
{
    pthread_mutex_lock(&search->lock);
    if (late > search->late_bound ||
        (late == search->late_bound && finish > search->punctual_bound)) {
        search->late_bound = late;
        search->punctual_bound = finish;
        if (!problem_has(search->problem, FEATURE_DUE)) {
            search->bound = MAX(search->bound, finish);
        }
        note_change(search);
    }
    pthread_mutex_unlock(&search->lock);
}

void search_raise_cost_bound(struct search *search, double bound)
{
    pthread_mutex_lock(&search->lock);
    search->cost_bound = fmax(search->cost_bound, bound);
    note_change(search);
    pthread_mutex_unlock(&search->lock);
}

int search_ties_proven(struct search *search)
{
    pthread_mutex_lock(&search->lock);
    const int level = ties_proven(search);
    pthread_mutex_unlock(&search->lock);
    return level;
}

void search_prove_tie(struct search *search, enum tie_break level)
{
    pthread_mutex_lock(&search->lock);
    search->ties_proven = MAX(search->ties_proven, (int)level + 1);
    note_change(search);
    pthread_mutex_unlock(&search->lock);
}

void search_refute(struct search *search)
{
    search->decided = true;
}

struct score search_floor(struct search *search)
{
    pthread_mutex_lock(&search->lock);
    const struct score floor = {.late = search->late_bound,
                                .finish = MAX(search->bound, search->punctual_bound)};
    pthread_mutex_unlock(&search->lock);
    return floor;
}

bool search_is_stopped(const struct search *search)
{
    return search->request->stop &&
           atomic_load_explicit(search->request->stop, memory_order_relaxed);
}

bool search_is_out_of_time(const struct search *search)
{
    return search_is_stopped(search) || clock_seconds() >= search->deadline;
}

bool search_is_over(struct search *search, int64_t iterations)
{
    const int64_t spent = atomic_fetch_add(&search->iterations, iterations) + iterations;
    if (search->unreported && pthread_mutex_trylock(&search->lock) == 0) {
        report_if_due(search);
        pthread_mutex_unlock(&search->lock);
    }
    return spent >= search->iteration_limit || search_is_out_of_time(search);
}

bool search_is_answered(const struct search *search)
{
    return search->seeks_any ? search->decided : search->settled;
}

bool search_is_done(struct search *search, int64_t iterations)
{
    return search_is_over(search, iterations) || search_is_answered(search);
}

void search_trace_step(const struct search *search, int step, int task, struct slot slot,
                       const tick *theta)
{
    const struct problem *problem = search->problem;
    if (!search->request->on_trace) {
        return;
    }
    struct arena arena = {0};
    struct node *line = node_add(&arena, NULL, NULL, NODE_MAP);
    node_add_integer(&arena, line, "step", step);
    node_add_text(&arena, line, "task", problem_task_name(problem, task));
    node_add_text(&arena, line, "worker", problem_resource_name(problem, slot.worker));
    node_add_ticks(&arena, line, "start", slot.start, &problem->base);
    node_add_ticks(&arena, line, "end", slot.end, &problem->base);
    if (theta) {
        node_add_ticks(&arena, line, "theta", *theta, &problem->base);
    }
    search->request->on_trace(search->request->context, line);
    arena_free(&arena);
}
