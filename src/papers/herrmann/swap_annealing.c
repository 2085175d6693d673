/*
 * The paper's procedure SA (Herrmann, Proth and Sauer, section 4): annealing over swaps within one
 * worker's queue. The assignment never changes. The default solver's annealer is
 * engine/general/anneal.c.
 */
#include "papers/herrmann/swap_annealing.h"

#include <math.h>
#include <stdlib.h>

enum { VERDICTS_PER_TEMPERATURE = 50, FUTILE_DRAWS = 1000 };
#define LAST_TEMPERATURE 0.01

struct pair {
    int first, second;
};

/* In the plan's unit. Nights and weekends do not count, or one of them would dwarf every task. */
static double growth(const struct problem *problem, tick from, tick to)
{
    const tick unit =
        amount_ticks((struct amount){DECIMAL_ONE, UNIT_PLAIN}, &problem->base, WORKING_TIME);
    return (double)calendar_work(problem->anyone, from, to) / (double)unit;
}

struct sa_trial sa_try(struct queues *queues, int first, int second, double temperature,
                       double luck)
{
    const tick before = queues->finish;
    struct sa_trial trial = {SA_ILLEGAL, 0};
    queues_swap(queues, first, second);
    /* This covers steps 4 and 5, and also the cycles through other workers that they miss. */
    if (queues_place(queues)) {
        trial.finish = queues->finish;
        const bool accepted =
            trial.finish <= before ||
            luck < exp(-growth(queues->problem, before, trial.finish) / temperature);
        trial.verdict = accepted ? SA_ACCEPTED : SA_REJECTED;
    }
    if (trial.verdict != SA_ACCEPTED) {
        queues_swap(queues, first, second);
        queues->finish = before;
    }
    return trial;
}

/* Steps 1 to 3, for a worker who has at least two tasks. */
static struct pair draw_pair(const struct queues *queues, int worker, struct random *random)
{
    const int *queue = &queues->tasks[queues->first[worker]];
    const int length = queues->first[worker + 1] - queues->first[worker];
    const int one = random_below(random, length);
    const int other = (one + 1 + random_below(random, length - 1)) % length;
    return (struct pair){queue[MIN(one, other)], queue[MAX(one, other)]};
}

static void trace(const struct search *search, const struct queues *queues, int step,
                  struct pair pair, struct sa_trial trial, double temperature)
{
    if (search->request->on_trace) {
        struct arena arena = {0};
        struct node *line = queues_trace_line(queues, &arena, "sa", step, pair.first, pair.second);
        node_add_real(&arena, line, "temperature", temperature);
        node_add_ticks(&arena, line, "makespan", trial.finish, &search->problem->base);
        node_add_bool(&arena, line, "accepted", trial.verdict == SA_ACCEPTED);
        search->request->on_trace(search->request->context, line);
        arena_free(&arena);
    }
}

struct sa_result sa_refine(struct search *search, struct queues *queues, struct cooling cooling,
                           tick floor, struct random *random)
{
    int *busy = NEW(int, search->problem->worker_count);
    int busy_count = 0;
    for (int w = 0; w < search->problem->worker_count; w++) {
        if (queues->first[w + 1] - queues->first[w] > 1) {
            busy[busy_count++] = w;
        }
    }
    struct sa_result result = {.finish = queues->finish};
    int accepted = 0;
    int rejected = 0;
    int futile = busy_count ? 0 : FUTILE_DRAWS;
    while (result.finish > floor && cooling.temperature >= LAST_TEMPERATURE &&
           futile < FUTILE_DRAWS && !search_is_over(search, 1)) {
        const struct pair pair = draw_pair(queues, busy[random_below(random, busy_count)], random);
        const struct sa_trial trial =
            sa_try(queues, pair.first, pair.second, cooling.temperature, random_fraction(random));
        if (trial.verdict == SA_ILLEGAL) {
            futile++;
            continue;
        }
        futile = 0;
        trace(search, queues, ++result.trials, pair, trial, cooling.temperature);
        if (trial.verdict == SA_ACCEPTED) {
            result.finish = MIN(result.finish, trial.finish);
            search_offer(search, queues->partial->slots);
        }
        if (++*(trial.verdict == SA_ACCEPTED ? &accepted : &rejected) == VERDICTS_PER_TEMPERATURE) {
            cooling.temperature *= cooling.factor;
            result.coolings++;
            accepted = rejected = 0;
        }
    }
    result.ending = result.finish <= floor                   ? SA_AT_FLOOR
                    : cooling.temperature < LAST_TEMPERATURE ? SA_COLD
                    : futile == FUTILE_DRAWS                 ? SA_NO_SWAP
                                                             : SA_STOPPED;
    free(busy);
    return result;
}
