#include "study/robust.h"

#include "base/clock.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "schedule/decoder.h"
#include "search/eligible.h"
#include "search/search.h"
#include "study/replay.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A few samples guide the search, and many others choose among what it finds. */
enum { GUIDING = 100, JUDGING = 2000, MOVES_IN_A_ROUND = 400 };
#define OWN_SAMPLES 0x726F62757374U

struct hill_climber {
    struct search *search;
    const struct outcome *best;
    tick latest; /* finish that is still near enough */
    struct replay replay;
    struct decoder decoder;
    struct random random;
    struct keyed *finishes;
    struct slot *current, *trial, *chosen;
    double chosen_value;
};

/* The mean of the finishes around the 80% one, in working time: steadier than that one alone. */
static double value_of(struct hill_climber *climber, const struct slot *slots, uint64_t seed,
                       int samples)
{
    const struct calendar *anyone = climber->best->problem->anyone;
    const int first = samples * (samples > GUIDING ? 78 : 68) / 100;
    const int last = samples * (samples > GUIDING ? 82 : 92) / 100;
    replay_follow(&climber->replay, slots);
    for (int i = 0; i < samples; i++) {
        struct random random = random_seeded(seed, i);
        if (i % 8 == 7 && search_is_stopped(climber->search)) {
            return INFINITY;
        }
        replay_draw(&climber->replay, &random);
        climber->finishes[i] =
            (struct keyed){calendar_work(anyone, 0, replay_play(&climber->replay)), 0, i};
    }
    sort_keyed(climber->finishes, samples);
    double total = 0;
    for (int i = first; i < last; i++) {
        total += (double)climber->finishes[i].key;
    }
    return total / (last - first);
}

/* Gives one or two tasks another worker, or another task's turn. False if that is no good as a
 * plan. */
static bool vary(struct hill_climber *climber)
{
    const struct problem *problem = climber->best->problem;
    struct slot *trial = climber->trial;
    const size_t size = (size_t)problem->task_count * sizeof *trial;
    memcpy(trial, climber->current, size);
    for (int changes = 1 + random_below(&climber->random, 2); changes > 0; changes--) {
        const int task = random_below(&climber->random, problem->task_count);
        const int kind = random_below(&climber->random, 3);
        if (kind) {
            trial[task].mode = random_below(&climber->random, problem->activities[task].mode_count);
        }
        if (kind < 2) {
            trial[task].start =
                trial[random_below(&climber->random, problem->task_count)].start - 1;
        }
    }
    tick *starts = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        starts[t] = trial[t].start;
    }
    order_by_priority(problem, starts, order);
    for (int i = 0; i < problem->task_count; i++) {
        trial[order[i]].start = i;
    }
    free(starts);
    free(order);
    if (!decoder_load(&climber->decoder, trial)) {
        return false;
    }
    memcpy(trial, climber->decoder.kept, size);
    const struct score score = schedule_score(problem, trial);
    return !score.missed && score.late <= climber->best->score.late &&
           score.finish <= climber->latest &&
           !schedules_equal(trial, climber->current, problem->task_count);
}

static void *climb(void *item)
{
    struct hill_climber *climber = item;
    const size_t size = (size_t)climber->best->problem->task_count * sizeof(struct slot);
    const uint64_t judges = climber->search->request->seed ^ OWN_SAMPLES;
    climber->chosen_value = value_of(climber, climber->chosen, judges, JUDGING);
    while (!search_is_over(climber->search, 0)) {
        /* New guides each round, so that it cannot learn their quirks. */
        const uint64_t guides = random_next(&climber->random);
        memcpy(climber->current, climber->chosen, size);
        double value = value_of(climber, climber->current, guides, GUIDING);
        for (int move = 0; move < MOVES_IN_A_ROUND && !search_is_over(climber->search, 1); move++) {
            const double tried =
                vary(climber) ? value_of(climber, climber->trial, guides, GUIDING) : INFINITY;
            if (tried <= value) {
                value = tried;
                memcpy(climber->current, climber->trial, size);
            }
        }
        value = value_of(climber, climber->current, judges, JUDGING);
        if (value < climber->chosen_value) {
            climber->chosen_value = value;
            memcpy(climber->chosen, climber->current, size);
        }
    }
    return NULL;
}

struct outcome *robust_search(const struct outcome *best, double margin,
                              const struct request *request, struct error *error)
{
    struct problem *problem = best->problem;
    struct problem *every = replay_compile(problem->plan, error);
    if (!every || !problem->task_count) {
        problem_release(every);
        return every ? outcome_copy(best) : NULL;
    }
    const tick extra =
        (tick)(margin * (double)calendar_work(problem->anyone, problem->now, best->score.finish));
    const tick latest = calendar_after(problem->anyone, best->score.finish, extra);
    struct search search;
    struct hill_climber *climbers = NEW(struct hill_climber, request->threads);
    search_begin(&search, problem, request);
    for (int i = 0; i < request->threads; i++) {
        climbers[i] =
            (struct hill_climber){.search = &search,
                                  .best = best,
                                  .latest = MAX(latest, best->score.finish),
                                  .random = random_seeded(request->seed ^ OWN_SAMPLES, -1 - i),
                                  .finishes = NEW(struct keyed, JUDGING),
                                  .current = NEW(struct slot, problem->task_count),
                                  .trial = NEW(struct slot, problem->task_count),
                                  .chosen = COPY(best->slots, problem->task_count)};
        replay_init(&climbers[i].replay, problem, every);
        decoder_init(&climbers[i].decoder, problem, FILL_APPEND);
    }
    parallel_run(climb, climbers, request->threads, sizeof *climbers);
    const struct hill_climber *winner = climbers;
    for (int i = 1; i < request->threads; i++) {
        winner = climbers[i].chosen_value < winner->chosen_value ? &climbers[i] : winner;
    }
    struct outcome *outcome = outcome_new(problem, winner->chosen, error);
    if (outcome) {
        outcome_learn(outcome, best);
        outcome->solver = "robust";
        outcome->seed = request->seed;
        outcome->seconds = clock_seconds() - search.began;
    }
    for (int i = 0; i < request->threads; i++) {
        replay_free(&climbers[i].replay);
        decoder_free(&climbers[i].decoder);
        free(climbers[i].finishes);
        free(climbers[i].current);
        free(climbers[i].trial);
        free(climbers[i].chosen);
    }
    free(climbers);
    search_end(&search);
    problem_release(every);
    return outcome;
}
