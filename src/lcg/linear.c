/* A pseudo-boolean constraint, propagated by counting what is left of its limit. */
#include "lcg/linear.h"

static void because_of_true(const struct linear *linear)
{
    lcg_because(linear->lcg, lcg_bounds(linear->lcg)[linear->total ^ 1]);
    for (int i = 0; i < linear->count; i++) {
        if (bounds_hold(lcg_bounds(linear->lcg), linear->terms[i].literal)) {
            lcg_because(linear->lcg, linear->terms[i].literal);
        }
    }
}

static bool propagate_linear(void *context, int item)
{
    const struct linear *linear = context;
    const literal *bounds = lcg_bounds(linear->lcg);
    int64_t spare = linear->most + bounds_most(bounds, linear->total);
    (void)item;
    for (int i = 0; i < linear->count; i++) {
        spare -= bounds_hold(bounds, linear->terms[i].literal) ? linear->terms[i].weight : 0;
    }
    lcg_spend(linear->lcg, 2 * linear->count);
    if (spare < 0) {
        because_of_true(linear);
        return lcg_deduce(linear->lcg, LITERAL_FALSE, LIFT_NONE);
    }
    for (int i = 0; i < linear->count; i++) {
        const struct weighted term = linear->terms[i];
        if (term.weight > spare && !bounds_hold(bounds, term.literal) &&
            !bounds_deny(bounds, term.literal)) {
            because_of_true(linear);
            lcg_deduce(linear->lcg, literal_not(term.literal), LIFT_NONE);
        }
    }
    return true;
}

int linear_add(struct linear *linear)
{
    const int propagator = lcg_add_propagator(linear->lcg, propagate_linear, linear, 0, LCG_CHEAP);
    lcg_watch(linear->lcg, linear->total ^ 1, propagator);
    for (int i = 0; i < linear->count; i++) {
        lcg_watch(linear->lcg, literal_variable(linear->terms[i].literal), propagator);
    }
    return propagator;
}
