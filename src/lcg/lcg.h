#ifndef CREWPLAN_LCG_LCG_H
#define CREWPLAN_LCG_LCG_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Lazy clause generation (Ohrimenko, Stuckey and Codish 2009): a conflict-driven solver whose
 * literals are bounds on integers. It knows clauses and conditional differences; any other
 * constraint is a propagator that gives the premises of whatever it deduces.
 *
 * Variables have even numbers, and `variable ^ 1` stands for the variable negated, so that every
 * literal is a lower bound. A boolean is a variable from 0 to 1. Nothing reads the clock, so a run
 * repeats exactly.
 */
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

enum lcg_verdict {
    LCG_PAUSED, /* the effort is spent, and the next call goes on */
    LCG_SOLVED,
    LCG_REFUTED,
    LCG_EXHAUSTED, /* too much memory would be needed */
};

/* It keeps at most `clause_limit` learnt clauses. */
struct lcg *lcg_new(struct lcg_model model, int clause_limit);
void lcg_free(struct lcg *lcg);

/* Each of these first takes back every decision. */
int lcg_add_variable(struct lcg *lcg, int64_t least, int64_t most);
literal lcg_add_boolean(struct lcg *lcg);
void lcg_add_clause(struct lcg *lcg, const literal *literals, int count);
/* If the boolean `condition` holds, then to >= from + gap. */
void lcg_add_difference(struct lcg *lcg, literal condition, int from, int to, int64_t gap);
int lcg_add_propagator(struct lcg *lcg, lcg_propagator *run, int item, enum lcg_cost cost);
/* Runs it again, after a change that the solver cannot see. */
void lcg_rerun(struct lcg *lcg, int propagator);

#define LCG_CLAUSE(lcg, ...)                                                                       \
    lcg_add_clause((lcg), (const literal[]){__VA_ARGS__},                                          \
                   (int)(sizeof((const literal[]){__VA_ARGS__}) / sizeof(literal)))

/* Runs the propagator whenever the variable's lower bound rises. */
void lcg_watch(struct lcg *lcg, int variable, int propagator);
/* Lets conflicts bring the variable up for decisions. */
void lcg_allow_branching(struct lcg *lcg, int variable);
/* Whether a boolean held when it last had a value, and a way to say so. */
bool lcg_phase(const struct lcg *lcg, literal boolean);
void lcg_set_phase(struct lcg *lcg, literal boolean, bool holds);

/*
 * Searches under an assumption, for roughly so many steps of propagation. After LCG_SOLVED the
 * bounds can be read; after LCG_REFUTED the assumption is false for good.
 */
enum lcg_verdict lcg_solve(struct lcg *lcg, literal assumption, int64_t effort);
/* Takes back every decision, and counts as a restart. */
void lcg_restart(struct lcg *lcg);
/* The lower bound that holds whatever is decided. */
int64_t lcg_proven_least(const struct lcg *lcg, int variable);
/* No solution exists under any assumption. */
bool lcg_is_inconsistent(const struct lcg *lcg);

/* For propagators. Premises, each true now, gather until a deduction takes them. */
void lcg_because(struct lcg *lcg, literal premise);
/* False if that is a conflict. LITERAL_FALSE always is. */
bool lcg_deduce(struct lcg *lcg, literal conclusion, int lift);
void lcg_spend(struct lcg *lcg, int64_t effort);

/* The strongest true literal on each variable. The array moves when a variable is added. */
const literal *lcg_bounds(const struct lcg *lcg);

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
