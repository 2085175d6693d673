#ifndef CREWPLAN_LCG_LITERAL_H
#define CREWPLAN_LCG_LITERAL_H

#include <stdbool.h>
#include <stdint.h>

struct lcg;

/* "variable >= bound", packed so that of two literals on one variable the greater is stronger. */
typedef int64_t literal;

#define LCG_VARIABLE_LIMIT ((int64_t)1 << 24)
#define LCG_VALUE_LIMIT ((int64_t)1 << 37)
/* Variable 0 is the constant 0. */
#define LITERAL_TRUE ((literal)0)
#define LITERAL_FALSE (LCG_VARIABLE_LIMIT + 1)

static inline literal at_least(int variable, int64_t bound)
{
    return bound * LCG_VARIABLE_LIMIT + variable;
}

static inline literal at_most(int variable, int64_t bound)
{
    return at_least(variable ^ 1, -bound);
}

static inline int literal_variable(literal of)
{
    return (int)(of & (LCG_VARIABLE_LIMIT - 1));
}

static inline int64_t literal_bound(literal of)
{
    return of >> 24;
}

static inline literal literal_not(literal of)
{
    return at_least(literal_variable(of) ^ 1, 1 - literal_bound(of));
}

/* How a deduction's first premise may be weakened when less than its conclusion is needed. */
enum {
    LIFT_NONE = -2,
    LIFT_LINEAR = -1, /* by as much as the conclusion; from 0 up, by asking `lift` */
};

/* What the solver asks of the model. All but `complete` may be NULL. */
struct lcg_model {
    void *context;
    /* A decision on an open variable that conflicts have made active, or LITERAL_TRUE to pass. */
    literal (*steer)(void *context, int variable);
    /* Any decision that is still needed, or LITERAL_TRUE if the lower bounds are a solution. */
    literal (*complete)(void *context);
    /* The weakest literal that can stand in for `premise` and still give `needed`. */
    literal (*lift)(void *context, int hint, literal needed, literal premise);
    void (*on_restart)(void *context);
};

/* False after a conflict. It is run again after its own deductions, if it watches them. */
typedef bool lcg_propagator(void *context, int item);

enum lcg_cost { LCG_CHEAP, LCG_COSTLY, LCG_COSTS };

static inline bool bounds_hold(const literal *bounds, literal of)
{
    return bounds[literal_variable(of)] >= of;
}

static inline bool bounds_deny(const literal *bounds, literal of)
{
    return bounds_hold(bounds, literal_not(of));
}

static inline int64_t bounds_least(const literal *bounds, int variable)
{
    return literal_bound(bounds[variable]);
}

static inline int64_t bounds_most(const literal *bounds, int variable)
{
    return -literal_bound(bounds[variable ^ 1]);
}

#endif
