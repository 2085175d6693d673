#include "engine/bounds/load_bound.h"

#include "engine/bounds/packing.h"
#include "search/bounds.h"

enum { EFFORT = 3000000, LEAST_ROUNDS = 12, MOST_ROUNDS = 300, STAGES = 4, DOUBLINGS = 40 };

struct climb {
    const struct problem *problem;
    tick late;
    double *weights;
    struct search *search;
};

static bool refutes(const struct climb *climb, tick finish, bool reweigh)
{
    if (search_is_done(climb->search, 0)) {
        return false;
    }
    struct packing packing =
        packing_of(climb->problem, (struct decision_bound){climb->late, finish}, true);
    const int rounds =
        CLAMP(EFFORT / (packing.first[packing.task_count] + 1), LEAST_ROUNDS, MOST_ROUNDS);
    const bool refuted =
        packing_refute(&packing, climb->weights, reweigh ? rounds : 0, climb->search);
    packing_free(&packing);
    return refuted;
}

/* The first finish after `refuted` that the present weights leave open. */
static tick first_open(const struct climb *climb, tick refuted)
{
    const tick grain = climb->problem->grain;
    tick step = grain;
    for (int i = 0;
         i < DOUBLINGS && step < TICK_NEVER >> 8 && refutes(climb, refuted + step, false); i++) {
        refuted += step;
        step *= 2;
    }
    while (step > grain) {
        step /= 2;
        refuted += refutes(climb, refuted + step, false) ? step : 0;
    }
    return refuted + grain;
}

static tick climb_from(const struct climb *climb, tick floor)
{
    floor = divide_up(floor, climb->problem->grain) * climb->problem->grain;
    if (refutes(climb, floor, false)) {
        floor = first_open(climb, floor);
    }
    for (int stage = 0; stage < STAGES && refutes(climb, floor, true); stage++) {
        floor = first_open(climb, floor);
    }
    return floor;
}

double *load_bound_raise(struct search *search)
{
    const struct problem *problem = search->problem;
    struct climb climb = {problem, TICK_NEVER, NEW(double, problem->worker_count), search};
    for (int w = 0; w < problem->worker_count; w++) {
        climb.weights[w] = 1;
    }
    const tick bound = climb_from(&climb, bounds_quick(problem));
    search_raise_bound(search, bound);
    const struct score best = search_best(search, NULL);
    if (problem->has_dues && !best.missed && best.late == search_floor(search).late) {
        climb.late = best.late;
        search_prove(search, best.late, climb_from(&climb, bound));
    }
    return climb.weights;
}
