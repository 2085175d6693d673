/*
 * A destructive lower bound (Klein and Scholl 1999): the least finish that the packing does not
 * refute, found by doubling steps and then halving them. Every finish below the result has been
 * refuted, or lies below one that has.
 */
#include "engine/bounds/load_bound.h"

#include "engine/bounds/bottleneck.h"
#include "engine/bounds/packing.h"
#include "search/bounds.h"

#include <stdlib.h>

enum { EFFORT = 3000000, LEAST_ROUNDS = 12, MOST_ROUNDS = 300, STAGES = 4, DOUBLINGS = 40 };

struct bound_search {
    const struct problem *problem;
    tick late;
    double *weights;
    struct search *search;
    const struct bottleneck *bottleneck; /* NULL for the whole plan */
};

static bool refutes(const struct bound_search *state, tick finish, bool reweigh)
{
    if (search_is_done(state->search, 0)) {
        return false;
    }
    struct windows windows =
        windows_find(state->problem, (struct decision_bound){state->late, finish});
    const struct bottleneck *bottleneck = state->bottleneck;
    struct packing packing = packing_within(
        &windows, bottleneck ? (struct span){windows.earliest[bottleneck->first].start,
                                             windows.latest[bottleneck->last].end}
                             : (struct span){TICK_ALWAYS, TICK_NEVER});
    windows_free(&windows);
    const int rounds = CLAMP(EFFORT / (packing.first[packing.task_count] + 1) /
                                 (bottleneck ? BOTTLENECK_LIMIT : 1),
                             LEAST_ROUNDS, MOST_ROUNDS);
    const bool refuted =
        packing_refute(&packing, state->weights, reweigh ? rounds : 0, state->search);
    packing_free(&packing);
    return refuted;
}

/* The first finish after `refuted` that the present weights leave open. */
static tick first_open(const struct bound_search *state, tick refuted)
{
    const tick grain = state->problem->grain;
    tick step = grain;
    for (int i = 0;
         i < DOUBLINGS && step < TICK_NEVER >> 8 && refutes(state, refuted + step, false); i++) {
        refuted += step;
        step *= 2;
    }
    while (step > grain) {
        step /= 2;
        refuted += refutes(state, refuted + step, false) ? step : 0;
    }
    return refuted + grain;
}

static tick raise_from(const struct bound_search *state, tick floor)
{
    floor = divide_up(floor, state->problem->grain) * state->problem->grain;
    if (refutes(state, floor, false)) {
        floor = first_open(state, floor);
    }
    for (int stage = 0; stage < STAGES && refutes(state, floor, true); stage++) {
        floor = first_open(state, floor);
    }
    return floor;
}

static tick raise_by_bottlenecks(struct bound_search state, tick floor)
{
    struct bottleneck bottlenecks[BOTTLENECK_LIMIT];
    struct windows windows =
        windows_find(state.problem, (struct decision_bound){state.late, floor});
    const int count = bottlenecks_find(&windows, bottlenecks);
    windows_free(&windows);
    state.weights = NEW(double, state.problem->worker_count);
    /* Leave and slow leads make a period fuller than it looks, but not twice as full. */
    for (int i = 0; i < count && bottlenecks[i].fullness > 0.5; i++) {
        state.bottleneck = &bottlenecks[i];
        bottleneck_weights(state.problem, state.bottleneck, state.weights);
        floor = raise_from(&state, floor);
    }
    free(state.weights);
    return floor;
}

double *load_bound_raise(struct search *search)
{
    const struct problem *problem = search->problem;
    struct bound_search state = {problem, TICK_NEVER, NEW(double, problem->worker_count), search,
                                 NULL};
    for (int w = 0; w < problem->worker_count; w++) {
        state.weights[w] = 1;
    }
    tick bound = raise_from(&state, bounds_quick(problem));
    search_raise_bound(search, bound);
    bound = raise_by_bottlenecks(state, bound);
    search_raise_bound(search, bound);
    const struct score best = search_best(search, NULL);
    if (problem_has(problem, FEATURE_DUE) && !best.missed &&
        best.late == search_floor(search).late) {
        state.late = best.late;
        search_prove(search, best.late, raise_from(&state, bound));
    }
    return state.weights;
}
