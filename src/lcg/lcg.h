#ifndef CREWPLAN_LCG_LCG_H
#define CREWPLAN_LCG_LCG_H

#include "lcg/propagate.h"
#include "lcg/trail.h"

/*
 * Lazy clause generation (Ohrimenko, Stuckey and Codish 2009): a conflict-driven solver whose
 * literals are bounds on integers. It knows clauses and conditional differences; any other
 * constraint is a propagator that gives the premises of whatever it deduces.
 *
 * Variables have even numbers, and `variable ^ 1` stands for the variable negated, so that every
 * literal is a lower bound. A boolean is a variable from 0 to 1. Nothing reads the clock, so a run
 * repeats exactly.
 */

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
int lcg_add_propagator(struct lcg *lcg, lcg_propagator *run, void *context, int item,
                       enum lcg_cost cost);
#define LCG_CLAUSE(lcg, ...)                                                                       \
    lcg_add_clause((lcg), (const literal[]){__VA_ARGS__},                                          \
                   (int)(sizeof((const literal[]){__VA_ARGS__}) / sizeof(literal)))

/* Runs the propagator whenever the variable's lower bound rises. */
void lcg_watch(struct lcg *lcg, int variable, int propagator);
/* Lets conflicts bring the variable up for decisions. */
void lcg_allow_branching(struct lcg *lcg, int variable);
/* The literal on it, or on its negation, that was last in a conflict. */
literal lcg_contested(const struct lcg *lcg, int variable);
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

/* The strongest true literal on each variable. The array moves when a variable is added. */
const literal *lcg_bounds(const struct lcg *lcg);

#endif
