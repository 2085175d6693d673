/* Building a model, and the loop of decisions, conflicts and restarts. */
#include "lcg/lcg.h"

#include "lcg/activity.h"
#include "lcg/analyse.h"
#include "lcg/clauses.h"
#include "lcg/state.h"

#include <assert.h>
#include <stdlib.h>

/* Restarts follow the sequence of Luby, Sinclair and Zuckerman (1993), times this many conflicts.
 */
enum { RESTART_UNIT = 128, FIRST_ALLOWANCE = 1500 };
/* A cycle of small gaps raises its bounds a little at a time. This stops it at about 200 MB. */
enum { TRAIL_LIMIT = 3000000 };

struct lcg *lcg_new(struct lcg_model model, int clause_limit)
{
    struct lcg *lcg = NEW(struct lcg, 1);
    lcg->model = model;
    lcg->bump = 1;
    lcg->clause_limit = clause_limit;
    lcg->learnt_allowance = MIN(FIRST_ALLOWANCE, clause_limit);
    LIST_ADD(lcg->levels, (struct level){0});
    lcg_add_variable(lcg, 0, 0);
    return lcg;
}

void lcg_free(struct lcg *lcg)
{
    for (int v = 0; v < lcg->variable_count; v++) {
        for (int b = 0; lcg->dependants[v].buckets && b < lcg->dependants[v].bucket_count; b++) {
            free(lcg->dependants[v].buckets[b].items);
        }
        free(lcg->dependants[v].buckets);
        free(lcg->dependants[v].differences.items);
        free(lcg->dependants[v].sources.items);
        free(lcg->dependants[v].propagators.items);
    }
    void *const blocks[] = {lcg->bounds,
                            lcg->last_event,
                            lcg->in_clause,
                            lcg->dependants,
                            lcg->priorities,
                            lcg->trail.items,
                            lcg->levels.items,
                            lcg->premises.items,
                            lcg->propagators.items,
                            lcg->queues[LCG_CHEAP].waiting.items,
                            lcg->queues[LCG_COSTLY].waiting.items,
                            lcg->store.items,
                            lcg->conflict.items,
                            lcg->scratch.items,
                            lcg->touched.items,
                            lcg->heap.items,
                            lcg->passed.items,
                            lcg};
    for (int i = 0; i < COUNT(blocks); i++) {
        free(blocks[i]);
    }
}

int lcg_add_variable(struct lcg *lcg, int64_t least, int64_t most)
{
    const int variable = lcg->variable_count;
    assert(variable < LCG_VARIABLE_LIMIT && -LCG_VALUE_LIMIT <= least && most <= LCG_VALUE_LIMIT);
    trail_backtrack(lcg, 0);
    if (!(variable & (variable - 1))) {
        const size_t room = (size_t)MAX(2 * variable, 2);
        lcg->bounds = memory_resize(lcg->bounds, room, sizeof *lcg->bounds);
        lcg->last_event = memory_resize(lcg->last_event, room, sizeof *lcg->last_event);
        lcg->in_clause = memory_resize(lcg->in_clause, room, sizeof *lcg->in_clause);
        lcg->dependants = memory_resize(lcg->dependants, room, sizeof *lcg->dependants);
        lcg->priorities = memory_resize(lcg->priorities, room / 2, sizeof *lcg->priorities);
    }
    for (int v = variable; v < variable + 2; v++) {
        lcg->bounds[v] = v == variable ? at_least(variable, least) : at_most(variable, most);
        lcg->last_event[v] = lcg->in_clause[v] = NO_EVENT;
        lcg->dependants[v] = (struct dependants){0};
        clauses_plan_buckets(&lcg->dependants[v], v == variable ? least : -most,
                             v == variable ? most : -least);
    }
    lcg->priorities[variable / 2] = (struct priority){.place = -1};
    lcg->variable_count += 2;
    lcg->inconsistent |= least > most;
    return variable;
}

literal lcg_add_boolean(struct lcg *lcg)
{
    return at_least(lcg_add_variable(lcg, 0, 1), 1);
}

void lcg_add_clause(struct lcg *lcg, const literal *literals, int count)
{
    trail_backtrack(lcg, 0);
    lcg->scratch.count = 0;
    for (int i = 0; i < count; i++) {
        if (bounds_hold(lcg->bounds, literals[i])) {
            return;
        }
        if (!bounds_deny(lcg->bounds, literals[i])) {
            LIST_ADD(lcg->scratch, literals[i]);
        }
    }
    if (lcg->scratch.count > 1) {
        clauses_store(lcg, lcg->scratch.items, lcg->scratch.count, 0);
    } else {
        lcg->inconsistent |=
            !lcg->scratch.count || !lcg_deduce(lcg, lcg->scratch.items[0], LIFT_NONE);
    }
}

static void add_direction(struct lcg *lcg, literal condition, int from, int to, int64_t gap)
{
    const int index = LIST_ADD(lcg->dependants[from].differences,
                               (struct difference){condition, at_least(to, gap) - from});
    if (!bounds_hold(lcg->bounds, condition)) {
        struct dependants *dependants = &lcg->dependants[literal_variable(condition)];
        LIST_ADD(dependants->sources, from);
        LIST_ADD(dependants->sources, index);
    }
    /* A bound that has never moved needs an event too, to be followed once. */
    if (lcg->last_event[from] < lcg->propagated) {
        trail_push(lcg, lcg->bounds[from], 0, 0, LIFT_NONE);
    }
}

void lcg_add_difference(struct lcg *lcg, literal condition, int from, int to, int64_t gap)
{
    trail_backtrack(lcg, 0);
    if (!bounds_deny(lcg->bounds, condition) &&
        bounds_most(lcg->bounds, from) + gap > bounds_least(lcg->bounds, to)) {
        gap = MIN(gap, bounds_most(lcg->bounds, to) - bounds_least(lcg->bounds, from) + 1);
        add_direction(lcg, condition, from, to, gap);
        add_direction(lcg, condition, to ^ 1, from ^ 1, gap);
    }
}

int lcg_add_propagator(struct lcg *lcg, lcg_propagator *run, void *context, int item,
                       enum lcg_cost cost)
{
    const int index =
        LIST_ADD(lcg->propagators, (struct propagator){run, context, item, cost, false});
    lcg_rerun(lcg, index);
    return index;
}

void lcg_watch(struct lcg *lcg, int variable, int propagator)
{
    LIST_ADD(lcg->dependants[variable].propagators, propagator);
}

void lcg_allow_branching(struct lcg *lcg, int variable)
{
    lcg->priorities[variable / 2].branchable = variable > 1;
}

bool lcg_phase(const struct lcg *lcg, literal boolean)
{
    const int variable = literal_variable(boolean);
    return lcg->priorities[variable / 2].phase != (variable & 1);
}

void lcg_set_phase(struct lcg *lcg, literal boolean, bool holds)
{
    const int variable = literal_variable(boolean);
    lcg->priorities[variable / 2].phase = holds != (variable & 1);
}

literal lcg_contested(const struct lcg *lcg, int variable)
{
    return lcg->priorities[variable / 2].contested;
}

const literal *lcg_bounds(const struct lcg *lcg)
{
    return lcg->bounds;
}

int64_t lcg_proven_least(const struct lcg *lcg, int variable)
{
    literal proven = lcg->bounds[variable];
    for (int at = lcg->last_event[variable]; at != NO_EVENT && lcg->trail.items[at].level;
         at = lcg->trail.items[at].previous) {
        proven = lcg->trail.items[at].before;
    }
    return literal_bound(proven);
}

bool lcg_is_inconsistent(const struct lcg *lcg)
{
    return lcg->inconsistent;
}

/* 1, 1, 2, 1, 1, 2, 4, ... from index 1. */
static int64_t luby(int index)
{
    int64_t power = 1;
    while (2 * power <= index) {
        power *= 2;
    }
    return index == 2 * power - 1 ? power : luby(index - (int)power + 1);
}

static literal next_decision(struct lcg *lcg)
{
    if (!bounds_hold(lcg->bounds, lcg->assumption)) {
        return lcg->assumption;
    }
    for (int variable = 0; (variable = activity_take(lcg));) {
        lcg->effort -= 4;
        if (bounds_least(lcg->bounds, variable) == bounds_most(lcg->bounds, variable)) {
            continue;
        }
        const literal boolean = at_least(variable, 1);
        const literal decision = lcg->model.steer ? lcg->model.steer(lcg->model.context, variable)
                                 : lcg_phase(lcg, boolean) ? boolean
                                                           : literal_not(boolean);
        LIST_ADD(lcg->passed, variable);
        if (decision != LITERAL_TRUE) {
            return decision;
        }
    }
    return lcg->model.complete(lcg->model.context);
}

static void begin_afresh(struct lcg *lcg)
{
    while (lcg->passed.count) {
        activity_restore(lcg, lcg->passed.items[--lcg->passed.count]);
    }
    if (lcg->learnt_count > lcg->learnt_allowance) {
        clauses_reduce(lcg);
    }
    if (lcg->model.on_restart) {
        lcg->model.on_restart(lcg->model.context);
    }
}

void lcg_restart(struct lcg *lcg)
{
    trail_backtrack(lcg, 0);
    lcg->conflicts_left = 0;
}

enum lcg_verdict lcg_solve(struct lcg *lcg, literal assumption, int64_t effort)
{
    if (assumption != lcg->assumption) {
        trail_backtrack(lcg, 0);
        lcg->assumption = assumption;
    }
    lcg->effort = effort;
    while (!lcg->inconsistent) {
        const enum propagation propagation = propagate(lcg);
        if (propagation == PROPAGATION_PAUSED) {
            return lcg->trail.count > TRAIL_LIMIT ? LCG_EXHAUSTED : LCG_PAUSED;
        }
        if (propagation == PROPAGATION_CONFLICT) {
            lcg->inconsistent = !analyse_conflict(lcg);
            lcg->conflicts_left--;
            continue;
        }
        if (lcg->conflicts_left <= 0) {
            trail_backtrack(lcg, 0);
            lcg->conflicts_left = RESTART_UNIT * luby(++lcg->restarts);
            begin_afresh(lcg);
        }
        if (bounds_deny(lcg->bounds, assumption)) {
            break;
        }
        const int passed = lcg->passed.count;
        const literal decision = next_decision(lcg);
        if (decision == LITERAL_TRUE) {
            return LCG_SOLVED;
        }
        assert(!bounds_hold(lcg->bounds, decision) && !bounds_deny(lcg->bounds, decision));
        LIST_ADD(lcg->levels, (struct level){lcg->trail.count, lcg->premises.count, passed, 0});
        trail_push(lcg, decision, 0, 0, LIFT_NONE);
    }
    return LCG_REFUTED;
}
