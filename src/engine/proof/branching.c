/*
 * How the constraint model decides. Booleans and times that conflicts have made active come first.
 * Otherwise it walks the tasks in the guide's order, gives each a mode, and orders only those pairs
 * that overlap at their earliest times. Every restart goes back to the guide's values, which makes
 * the search local to the best schedule (Demirovic, Chu and Stuckey 2018).
 */
#include "engine/proof/branching.h"

#include "engine/proof/people.h"
#include "schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

static void follow_guide(struct model *model)
{
    const struct slot *guide = model->guide;
    model_follow_people(model);
    for (int p = 0; p < model->pair_count; p++) {
        const struct pair *pair = &model->pairs[p];
        const bool forward = guide[pair->tasks[0]].start <= guide[pair->tasks[1]].start;
        lcg_set_phase(model->lcg, pair->first[0], forward);
        lcg_set_phase(model->lcg, pair->first[1], !forward);
    }
    for (int i = 0; i < model->presence_count; i++) {
        const struct presence_literal *presence = &model->presences[i];
        const tick day = date_day_of(presence->midnight) - model->roster.first_day;
        lcg_set_phase(model->lcg, presence->present,
                      day >= 0 && day < model->roster.day_count &&
                          roster_row(&model->roster, presence->worker)[day].worked);
    }
    lcg_spend(model->lcg, model->pair_count + model->presence_count);
}

void model_set_guide(struct model *model, const struct slot *slots)
{
    memcpy(model->guide, slots, (size_t)model->problem->task_count * sizeof *slots);
    if (model->presence_count) {
        roster_fill(&model->roster, model->problem, slots);
    }
    free(model->order);
    model->order = schedule_by_start(model->problem, slots);
    lcg_restart(model->lcg);
    follow_guide(model);
}

void model_restart(void *context)
{
    struct model *model = context;
    model->cursor = 0;
    follow_guide(model);
}

static literal choose_order(const struct model *model, const struct pair *pair)
{
    const bool forward = lcg_phase(model->lcg, pair->first[0]);
    if (forward != lcg_phase(model->lcg, pair->first[1])) {
        return pair->first[!forward];
    }
    return pair->first[model_earliest(model, start_of(pair->tasks[0])) >
                       model_earliest(model, start_of(pair->tasks[1]))];
}

static bool is_open(const literal *bounds, const struct pair *pair)
{
    return bounds_hold(bounds, pair->meet) && !bounds_hold(bounds, pair->first[0]) &&
           !bounds_hold(bounds, pair->first[1]);
}

/* Where conflicts last split it, and on the guide's side. */
static literal split_time(const struct model *model, int variable)
{
    const literal *bounds = lcg_bounds(model->lcg);
    const struct slot *slot = &model->guide[task_of(variable)];
    const int64_t guided =
        (variable == start_of(task_of(variable)) ? slot->start : slot->end) / model->problem->grain;
    const literal contested = lcg_contested(model->lcg, variable);
    const literal late =
        literal_variable(contested) == variable ? contested : literal_not(contested);
    if (bounds_hold(bounds, late) || bounds_deny(bounds, late)) {
        return LITERAL_TRUE;
    }
    return guided >= literal_bound(late) ? late : literal_not(late);
}

literal model_steer(void *context, int variable)
{
    const struct model *model = context;
    if (variable <= end_of(model->problem->task_count - 1)) {
        return split_time(model, variable);
    }
    const int index = variable / 2 < model->indexed_count ? model->pair_of[variable / 2] : -1;
    const literal boolean = at_least(variable, 1);
    if (index < 0) {
        return lcg_phase(model->lcg, boolean) ? boolean : literal_not(boolean);
    }
    const struct pair *pair = &model->pairs[index];
    return is_open(lcg_bounds(model->lcg), pair) ? choose_order(model, pair) : LITERAL_TRUE;
}

/* The mode that it last had, or else the quickest. LITERAL_TRUE if it has one now. */
static literal choose_mode(const struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    const literal *bounds = lcg_bounds(model->lcg);
    const literal *modes = model->tasks[task].modes;
    literal choice = LITERAL_TRUE;
    tick least = TICK_NEVER;
    for (int o = 0; o < activity->mode_count; o++) {
        if (bounds_hold(bounds, modes[o])) {
            return LITERAL_TRUE;
        }
        const tick work = lcg_phase(model->lcg, modes[o]) ? -1 : activity->modes[o].work;
        if (!bounds_deny(bounds, modes[o]) && work < least) {
            least = work;
            choice = modes[o];
        }
    }
    return choice;
}

/* Those whom it last had come first. */
static literal choose_helper(const struct model *model, const struct model_task *own)
{
    const literal *bounds = lcg_bounds(model->lcg);
    literal choice = LITERAL_TRUE;
    for (int h = own->helper_count - 1; h >= 0; h--) {
        const literal helps = own->helpers[h].helps;
        if (!bounds_hold(bounds, helps) && !bounds_deny(bounds, helps) &&
            (choice == LITERAL_TRUE ||
             lcg_phase(model->lcg, helps) >= lcg_phase(model->lcg, choice))) {
            choice = helps;
        }
    }
    return choice;
}

static literal fix_early(const literal *bounds, int variable)
{
    const literal earliest = at_most(variable, bounds_least(bounds, variable));
    return bounds_hold(bounds, earliest) ? LITERAL_TRUE : earliest;
}

static literal settle_task(const struct model *model, int task)
{
    const struct model_task *own = &model->tasks[task];
    const literal *bounds = lcg_bounds(model->lcg);
    literal decision = own->modes ? choose_mode(model, task) : LITERAL_TRUE;
    decision = decision == LITERAL_TRUE ? choose_helper(model, own) : decision;
    lcg_spend(model->lcg, 2 + (own->pair_count + own->helper_count) / 2);
    for (int i = 0; decision == LITERAL_TRUE && i < own->pair_count; i++) {
        const struct pair *pair = &model->pairs[own->pairs[i]];
        const int *tasks = pair->tasks;
        if (bounds_least(bounds, start_of(tasks[0])) <
                bounds_least(bounds, end_of(tasks[1])) + pair->gaps[1] &&
            bounds_least(bounds, start_of(tasks[1])) <
                bounds_least(bounds, end_of(tasks[0])) + pair->gaps[0] &&
            is_open(bounds, pair)) {
            decision = choose_order(model, pair);
        }
    }
    const literal held_back = model_from(model, start_of(task), model->guide[task].start);
    if (decision == LITERAL_TRUE && model->for_ties && !bounds_hold(bounds, held_back) &&
        !bounds_deny(bounds, held_back)) {
        return held_back;
    }
    decision =
        decision == LITERAL_TRUE && own->fixes_start ? fix_early(bounds, start_of(task)) : decision;
    return decision == LITERAL_TRUE && own->fixes_end ? fix_early(bounds, end_of(task)) : decision;
}

literal model_complete(void *context)
{
    struct model *model = context;
    const int count = model->problem->task_count;
    for (int settled = 0; settled < count; settled++) {
        const literal decision = settle_task(model, model->order[model->cursor]);
        if (decision != LITERAL_TRUE) {
            return decision;
        }
        model->cursor = (model->cursor + 1) % count;
    }
    return LITERAL_TRUE;
}
