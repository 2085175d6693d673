/*
 * The constraint model's modes, placement, links and lateness. Where time runs evenly these are
 * differences. Through a calendar they are propagators: place_earliest and place_follow push lower
 * bounds forward, and their inverses pull upper bounds back and weaken premises.
 */
#include "engine/proof/tasks.h"

#include "engine/proof/people.h"
#include "schedule/place.h"

/* Up to so many modes exclude one another in pairs; more do so along a chain (Sinz 2005). */
enum { FEW_MODES = 6 };
/* One placement through a calendar takes about as long as this many steps of the solver. */
enum { PLACEMENT_EFFORT = 12 };

static void add_modes(struct model *model, int task)
{
    const int count = model->problem->activities[task].mode_count;
    literal *modes = model->tasks[task].modes =
        arena_alloc(&model->arena, (size_t)count * sizeof *modes);
    int allowed = 0;
    for (int o = 0; o < count; o++) {
        modes[o] = model_keeps_mode(model, task, o) && windows_allow(&model->windows, task, o)
                       ? LITERAL_TRUE
                       : LITERAL_FALSE;
        allowed += modes[o] == LITERAL_TRUE;
    }
    literal earlier = LITERAL_FALSE; /* one of the modes before this is taken */
    for (int o = 0; allowed > 1 && o < count; o++) {
        if (modes[o] == LITERAL_FALSE) {
            continue;
        }
        modes[o] = lcg_add_boolean(model->lcg);
        lcg_allow_branching(model->lcg, literal_variable(modes[o]));
        for (int other = 0; allowed <= FEW_MODES && other < o; other++) {
            LCG_CLAUSE(model->lcg, literal_not(modes[o]), literal_not(modes[other]));
        }
        if (allowed > FEW_MODES) {
            const literal so_far = lcg_add_boolean(model->lcg);
            LCG_CLAUSE(model->lcg, literal_not(earlier), literal_not(modes[o]));
            LCG_CLAUSE(model->lcg, literal_not(earlier), so_far);
            LCG_CLAUSE(model->lcg, literal_not(modes[o]), so_far);
            earlier = so_far;
        }
    }
    lcg_add_clause(model->lcg, modes, count);
}

static void fix_by_mode(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    for (int o = 0; o < activity->mode_count; o++) {
        const literal other = literal_not(model->tasks[task].modes[o]);
        const struct slot slot = place_fixed(activity, o);
        LCG_CLAUSE(model->lcg, other, model_from(model, start_of(task), slot.start));
        LCG_CLAUSE(model->lcg, other, model_until(model, start_of(task), slot.start));
        LCG_CLAUSE(model->lcg, other, model_from(model, end_of(task), slot.end));
        LCG_CLAUSE(model->lcg, other, model_until(model, end_of(task), slot.end));
    }
}

static bool has_even_time(const struct activity *activity)
{
    bool even = !activity->variation && !activity->team_matters;
    for (int o = 0; o < activity->mode_count; o++) {
        even &= !activity->modes[o].work || calendar_never_stops(activity->modes[o].calendar);
    }
    return even;
}

/* Unless a link pushes it, an end may stand later than it really is, which harms nothing. */
static void add_lengths(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    const struct model_task *own = &model->tasks[task];
    const tick grain = model->problem->grain;
    tick least = TICK_NEVER;
    for (int o = 0; o < activity->mode_count; o++) {
        least = own->modes[o] == LITERAL_FALSE ? least : MIN(least, activity->modes[o].work);
    }
    lcg_add_difference(model->lcg, LITERAL_TRUE, start_of(task), end_of(task), least / grain);
    for (int o = 0; o < activity->mode_count; o++) {
        const tick work = activity->modes[o].work;
        if (work > least) {
            lcg_add_difference(model->lcg, own->modes[o], start_of(task), end_of(task),
                               work / grain);
        }
        if (own->end_is_pushed) {
            lcg_add_difference(model->lcg, own->modes[o], end_of(task), start_of(task),
                               -work / grain);
        }
    }
}

/* Adds, as premises, what has narrowed the task's modes. Returns the one taken, or -1. */
static int because_of_modes(const struct model *model, int task)
{
    const literal *bounds = lcg_bounds(model->lcg);
    const literal *modes = model->tasks[task].modes;
    const int count = model->problem->activities[task].mode_count;
    for (int o = 0; o < count; o++) {
        if (bounds_hold(bounds, modes[o])) {
            lcg_because(model->lcg, modes[o]);
            return o;
        }
    }
    for (int o = 0; o < count; o++) {
        if (bounds_deny(bounds, modes[o])) {
            lcg_because(model->lcg, literal_not(modes[o]));
        }
    }
    return -1;
}

/* The hint for model_lift is the mode taken, plus one. */
static bool deduce_placed(const struct model *model, int task, int source, literal conclusion)
{
    const literal *bounds = lcg_bounds(model->lcg);
    if (bounds_hold(bounds, conclusion)) {
        return true;
    }
    lcg_because(model->lcg, bounds[source]);
    const int taken = because_of_modes(model, task);
    const bool liftable = source != end_of(task) && !model->problem->activities[task].variation &&
                          !model->problem->activities[task].may_outlast;
    return lcg_deduce(model->lcg, conclusion, liftable ? taken + 1 : LIFT_NONE);
}

/* Rules out the modes that no longer fit, and raises the bounds to the best of the rest. */
static bool push_from(const struct model *model, int task, int source)
{
    const struct activity *activity = &model->problem->activities[task];
    const literal *bounds = lcg_bounds(model->lcg);
    const literal *modes = model->tasks[task].modes;
    const bool by_end = source == end_of(task);
    const struct span ready = {model_earliest(model, start_of(task)),
                               by_end ? model_earliest(model, source) : TICK_ALWAYS};
    struct span least = {TICK_NEVER, TICK_NEVER};
    for (int o = 0; o < activity->mode_count; o++) {
        if (bounds_deny(bounds, modes[o])) {
            continue;
        }
        const struct span span = place_alone(activity, &activity->modes[o], ready);
        const literal end = model_from(model, end_of(task), span.end);
        const literal start = model_from(model, start_of(task), span.start);
        lcg_spend(model->lcg, PLACEMENT_EFFORT);
        if (!bounds_hold(bounds, modes[o]) &&
            (bounds_deny(bounds, end) || bounds_deny(bounds, start))) {
            lcg_because(model->lcg, bounds[start_of(task)]);
            lcg_because(model->lcg, bounds[source]);
            lcg_because(model->lcg, literal_not(bounds_deny(bounds, end) ? end : start));
            lcg_deduce(model->lcg, literal_not(modes[o]), LIFT_NONE);
        } else {
            least = (struct span){MIN(least.start, span.start), MIN(least.end, span.end)};
        }
    }
    if (by_end) {
        lcg_because(model->lcg, bounds[start_of(task)]);
        lcg_because(model->lcg, bounds[source]);
        because_of_modes(model, task);
        return lcg_deduce(model->lcg, model_from(model, start_of(task), least.start), LIFT_NONE);
    }
    return deduce_placed(model, task, source, model_from(model, end_of(task), least.end)) &&
           deduce_placed(model, task, source, model_from(model, start_of(task), least.start));
}

/* Exact once the mode and the whole team are known. Until then it knows only the mode's own
 * calendar. */
static bool push_with_team(const struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    const struct model_task *own = &model->tasks[task];
    const literal *bounds = lcg_bounds(model->lcg);
    const struct span ready = {model_earliest(model, start_of(task)),
                               own->end_is_pushed ? model_earliest(model, end_of(task))
                                                  : TICK_ALWAYS};
    const struct team team = model_known_team(model, task);
    struct span least = {TICK_NEVER, TICK_NEVER};
    bool exact = false;
    for (int m = 0; m < activity->mode_count; m++) {
        if (!bounds_deny(bounds, own->modes[m])) {
            const struct mode mode = mode_with_team(model->problem, &activity->modes[m], &team);
            exact = bounds_hold(bounds, own->modes[m]) && team.count == mode.way->helper_count;
            const struct span span = exact ? place_alone(activity, &mode, ready)
                                           : place_least(activity, &activity->modes[m],
                                                         (struct span){ready.start, TICK_ALWAYS});
            const bool fits = exact || !activity->variation;
            least = (struct span){MIN(least.start, fits ? span.start : ready.start),
                                  MIN(least.end, fits ? span.end : ready.start)};
            lcg_spend(model->lcg, 2 * PLACEMENT_EFFORT);
        }
    }
    const literal conclusions[] = {model_from(model, end_of(task), least.end),
                                   model_from(model, start_of(task), least.start)};
    const literal premises[] = {bounds[start_of(task)],
                                exact && own->end_is_pushed ? bounds[end_of(task)] : LITERAL_TRUE};
    for (int i = 0; i < COUNT(conclusions); i++) {
        lcg_because(model->lcg, premises[0]);
        lcg_because(model->lcg, premises[1]);
        because_of_modes(model, task);
        for (int h = 0; exact && h < own->helper_count; h++) {
            lcg_because(model->lcg, bounds_hold(bounds, own->helpers[h].helps)
                                        ? own->helpers[h].helps
                                        : LITERAL_TRUE);
        }
        if (!lcg_deduce(model->lcg, conclusions[i], LIFT_NONE)) {
            return false;
        }
    }
    return true;
}

static bool push_forward(void *context, int task)
{
    const struct model *model = context;
    if (model->problem->activities[task].team_matters) {
        return push_with_team(model, task);
    }
    return push_from(model, task, start_of(task)) &&
           (!model->tasks[task].end_is_pushed || push_from(model, task, end_of(task)));
}

static bool pull_back(void *context, int task)
{
    const struct model *model = context;
    const struct activity *activity = &model->problem->activities[task];
    const struct span limit = {TICK_NEVER, model_latest(model, end_of(task))};
    tick latest = TICK_ALWAYS;
    for (int o = 0; o < activity->mode_count; o++) {
        if (!bounds_deny(lcg_bounds(model->lcg), model->tasks[task].modes[o])) {
            latest = MAX(latest, place_latest(activity, &activity->modes[o], limit).start);
            lcg_spend(model->lcg, PLACEMENT_EFFORT);
        }
    }
    return deduce_placed(model, task, end_of(task) ^ 1, model_until(model, start_of(task), latest));
}

literal model_lift(void *context, int hint, literal needed, literal premise)
{
    const struct model *model = context;
    const int variable = literal_variable(needed);
    const int task = task_of(variable);
    const struct activity *activity = &model->problem->activities[task];
    /* The nearest time that would break what is needed. */
    const tick breach = (literal_bound(needed) - 1) * model->problem->grain;
    const struct span limit = variable == end_of(task)
                                  ? (struct span){TICK_NEVER, breach}
                                  : (struct span){breach, model->windows.latest[task].end};
    literal strongest = at_least(literal_variable(premise), -LCG_VALUE_LIMIT);
    for (int o = MAX(hint - 1, 0); o < (hint ? hint : activity->mode_count); o++) {
        const struct mode *mode = &activity->modes[o];
        const literal enough =
            variable & 1
                ? model_until(
                      model, end_of(task),
                      place_earliest(activity, mode, (struct span){-breach, TICK_ALWAYS}).end - 1)
                : model_from(model, start_of(task), place_latest(activity, mode, limit).start + 1);
        strongest = MAX(strongest, enough);
        lcg_spend(model->lcg, PLACEMENT_EFFORT);
    }
    return strongest;
}

void model_add_task(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    struct model_task *own = &model->tasks[task];
    own->end_is_pushed = model->for_ties || activity_end_is_pushed(activity);
    own->fixes_start = own->fixes_end = model->for_ties;
    add_modes(model, task);
    model_add_helpers(model, task);
    if (activity->fixity != FIXITY_FREE && !activity->team_matters) {
        fix_by_mode(model, task);
        return;
    }
    if (has_even_time(activity)) {
        add_lengths(model, task);
        return;
    }
    const int forward = lcg_add_propagator(model->lcg, push_forward, model, task, LCG_CHEAP);
    const int backward = activity->fixity == FIXITY_FREE
                             ? lcg_add_propagator(model->lcg, pull_back, model, task, LCG_CHEAP)
                             : forward;
    for (int h = 0; activity->team_matters && h < own->helper_count; h++) {
        lcg_watch(model->lcg, literal_variable(own->helpers[h].helps), forward);
    }
    lcg_watch(model->lcg, start_of(task), forward);
    lcg_watch(model->lcg, end_of(task) ^ 1, backward);
    if (own->end_is_pushed) {
        lcg_watch(model->lcg, end_of(task), forward);
    }
    for (int o = 0; o < activity->mode_count; o++) {
        if (literal_variable(own->modes[o]) > 1) {
            lcg_watch(model->lcg, end_of(task) ^ 1, forward);
            lcg_watch(model->lcg, literal_variable(own->modes[o]), forward);
            lcg_watch(model->lcg, literal_variable(own->modes[o]) ^ 1, forward);
            lcg_watch(model->lcg, literal_variable(own->modes[o]) ^ 1, backward);
        }
    }
}

static int source_of(const struct arc *arc)
{
    return arc->from_finish ? end_of(arc->task) : start_of(arc->task);
}

static int target_of(const struct arc *arc, int task)
{
    return arc->to_finish ? end_of(task) : start_of(task);
}

/* The links into the task whose gap is working time. */
static bool follow_lags(void *context, int task)
{
    const struct model *model = context;
    const struct activity *activity = &model->problem->activities[task];
    bool consistent = true;
    for (int i = 0; consistent && i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (!arc->working) {
            continue;
        }
        const int source = source_of(arc);
        const int target = target_of(arc, task);
        const tick earliest = model_earliest(model, source);
        const tick latest = model_latest(model, target);
        struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
        struct span limit = {TICK_NEVER, TICK_NEVER};
        place_follow(model->problem, arc, (struct span){earliest, earliest}, &ready);
        place_precede(model->problem, arc, (struct span){latest, latest}, &limit);
        lcg_spend(model->lcg, 2 * PLACEMENT_EFFORT);
        lcg_because(model->lcg, lcg_bounds(model->lcg)[source]);
        consistent = lcg_deduce(model->lcg, model_from(model, target, MAX(ready.start, ready.end)),
                                LIFT_NONE);
        if (consistent) {
            lcg_because(model->lcg, lcg_bounds(model->lcg)[target ^ 1]);
            consistent = lcg_deduce(
                model->lcg, model_until(model, source, MIN(limit.start, limit.end)), LIFT_NONE);
        }
    }
    return consistent;
}

void model_add_links(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    int lags = -1;
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (arc->within != TICK_NEVER) {
            lcg_add_difference(model->lcg, LITERAL_TRUE, target_of(arc, task), source_of(arc),
                               -(arc->within / model->problem->grain));
        }
        if (arc->working) {
            lags = lags < 0 ? lcg_add_propagator(model->lcg, follow_lags, model, task, LCG_CHEAP)
                            : lags;
            lcg_watch(model->lcg, source_of(arc), lags);
            lcg_watch(model->lcg, target_of(arc, task) ^ 1, lags);
        } else {
            lcg_add_difference(model->lcg, LITERAL_TRUE, source_of(arc), target_of(arc, task),
                               divide_up(arc->gap, model->problem->grain));
        }
    }
}

static tick least_lateness(const struct model *model, int task)
{
    const tick due = model->problem->activities[task].due;
    return due == TICK_NEVER ? 0 : MAX(0, model_earliest(model, end_of(task)) - due);
}

/* Each task may use what the others' least lateness leaves of the decision bound. */
static bool limit_lateness(void *context, int item)
{
    const struct model *model = context;
    const int count = model->problem->task_count;
    tick spare = model->decision.late;
    (void)item;
    for (int t = 0; t < count; t++) {
        spare -= least_lateness(model, t);
    }
    lcg_spend(model->lcg, 2 * count);
    bool consistent = true;
    for (int t = 0; consistent && t < count; t++) {
        const tick due = model->problem->activities[t].due;
        if (due == TICK_NEVER) {
            continue;
        }
        const tick own = least_lateness(model, t);
        const literal limit = model_until(model, end_of(t), due + own + spare);
        if (bounds_hold(lcg_bounds(model->lcg), limit) || (spare < 0 && !own)) {
            continue;
        }
        for (int other = 0; other < count; other++) {
            if (other != t && least_lateness(model, other)) {
                lcg_because(model->lcg, lcg_bounds(model->lcg)[end_of(other)]);
            }
        }
        consistent = lcg_deduce(model->lcg, own + spare < 0 ? LITERAL_FALSE : limit, LIFT_NONE);
    }
    return consistent;
}

void model_add_lateness(struct model *model)
{
    model->lateness = lcg_add_propagator(model->lcg, limit_lateness, model, 0, LCG_CHEAP);
    for (int t = 0; t < model->problem->task_count; t++) {
        if (model->problem->activities[t].due != TICK_NEVER) {
            lcg_watch(model->lcg, end_of(t), model->lateness);
        }
    }
}
