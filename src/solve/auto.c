/* The default solver: the best construction, local search on every thread, then settling. */
#include "base/clock.h"
#include "solve/anneal.h"
#include "solve/exhaust.h"
#include "solve/repair.h"
#include "solve/starts.h"

#include <math.h>
#include <stdlib.h>

enum { SMALL_PLAN = 16, QUICK_PROOF = 1000000, SETTLING_EFFORT = 6000000 };
#define SETTLING_SHARE 0.1

struct hand {
    struct search *search;
    int number;
    pthread_t thread;
    bool running;
};

static void *improve(void *argument)
{
    const struct hand *hand = argument;
    struct search *search = hand->search;
    const int count = search->problem->task_count;
    struct annealer *annealer =
        annealer_new(search, AIM_SOONER, random_seeded(search->request->seed, hand->number + 1));
    for (int round = 0; !search_is_done(search, 0); round++) {
        annealer_cool(annealer, NULL, (int64_t)(20 * count) << MIN(round, 7));
        if (!hand->number && count <= SMALL_PLAN && round % 3 == 2 && !search_is_done(search, 0)) {
            exhaust_optimise(search, (int64_t)QUICK_PROOF << MIN(round, 20));
        }
    }
    annealer_free(annealer);
    return NULL;
}

static void improve_in_parallel(struct search *search)
{
    const int count = search->request->threads;
    struct hand *hands = NEW(struct hand, count);
    for (int i = count - 1; i >= 0; i--) {
        hands[i] = (struct hand){.search = search, .number = i};
        hands[i].running = i && pthread_create(&hands[i].thread, NULL, improve, &hands[i]) == 0;
    }
    improve(&hands[0]);
    for (int i = 1; i < count; i++) {
        if (hands[i].running) {
            pthread_join(hands[i].thread, NULL);
        }
    }
    free(hands);
}

/* On one thread, so that a plan proven here gets the same schedule every time. */
static void try_quickly(struct search *search, const struct slot *stored)
{
    const int count = search->problem->task_count;
    struct annealer *annealer =
        annealer_new(search, AIM_SOONER, random_seeded(search->request->seed, 0));
    annealer_cool(annealer, stored, MIN(50 * count, 400000 / count));
    annealer_free(annealer);
    if (count <= SMALL_PLAN && !search_is_done(search, 0)) {
        exhaust_optimise(search, QUICK_PROOF);
    }
}

/* Among schedules as good as the best, finds one nearer to the stored schedule, then a cheaper one.
 */
static void settle(struct search *search, const struct slot *stored)
{
    enum { ROUNDS = 6 };
    const struct problem *problem = search->problem;
    if (!problem->has_stored && !problem->has_costs) {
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
    const double deadline = search->deadline;
    struct slot *stored = starts_from_stored(search);
    starts_construct(search);
    const bool valid = repair_pins(search, error);
    if (valid) {
        if (isfinite(deadline) && (search->problem->has_stored || search->problem->has_costs)) {
            search->deadline -= fmin(SETTLING_SHARE * (deadline - search->began), 0.5);
        }
        try_quickly(search, stored);
        if (!search_is_done(search, 0)) {
            improve_in_parallel(search);
        }
        search->deadline = deadline;
        search->iteration_limit = INT64_MAX;
        settle(search, stored);
    }
    free(stored);
    return valid;
}

const struct solver auto_solver = {
    .name = "auto",
    .summary = "local search on every core, until a proof or the time limit",
    .seconds = 5,
    .run = run,
};
