#include "engine/auto/other_starts.h"

#include "base/clock.h"
#include "engine/general/starts.h"
#include "engine/project/genetic.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* How many, the children times tasks for each, and their share of the time left. */
enum { FRESH_STARTS = 8, FRESH_EFFORT = 100000 };
#define FRESH_SHARE 0.35

/* A schedule with times as good as the best, or NULL if none comes quickly. */
static struct slot *find_other_start(struct search *search, struct random *random)
{
    const struct score best = search_best(search, NULL);
    struct request request = *search->request;
    request.iterations = FRESH_EFFORT / search->problem->task_count;
    request.on_progress = NULL;
    struct search fresh;
    search_begin(&fresh, search->problem, &request);
    fresh.deadline = search->deadline;
    search_prove(&fresh, best.late, best.finish);
    struct slot *slots = starts_at_random(search->problem, random);
    search_offer(&fresh, slots);
    genetic_run(&fresh, (struct random){random_next(random)}, INT_MAX);
    search_best(&fresh, slots);
    if (!fresh.settled) {
        free(slots);
        slots = NULL;
    }
    search_end(&fresh);
    return slots;
}

void other_starts_try(struct search *search, struct rebuilder *rebuilder, int thread, int64_t moves)
{
    struct random random = random_seeded(search->request->seed, INT16_MAX + thread);
    const double until = search->repeatable
                             ? (double)INFINITY
                             : clock_seconds() + FRESH_SHARE * (search->deadline - clock_seconds());
    const int64_t last = search->iterations + (search->iteration_limit - search->iterations) / 3;
    for (int i = 0, failures = 0;
         i < FRESH_STARTS && 2 * failures <= i + 2 && clock_seconds() < until &&
         search->iterations < last && !search_is_over(search, 0);
         i++) {
        struct slot *start = find_other_start(search, &random);
        if (start) {
            rebuilder_cool(rebuilder, start, TIE_COST, moves);
        }
        failures += !start;
        free(start);
    }
}
