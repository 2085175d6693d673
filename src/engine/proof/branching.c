/*
 * How the constraint model decides. Booleans that conflicts have made active come first. Otherwise
 * it walks the tasks in the guide's order, gives each a mode, and orders only those pairs that
 * overlap at their earliest times. Every restart goes back to the guide's values, which makes the
 * search local to the best schedule (Demirovic, Chu and Stuckey 2018).
 */
#include "engine/proof/branching.h"

#include "schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

static void follow_guide(struct model *model)
{
    const struct slot *guide = model->guide;
    for (int t = 0; t < model->problem->task_count; t++) {
        for (int o = 0; model->tasks[t].modes && o < model->problem->activities[t].mode_count;
             o++) {
            lcg_set_phase(model->lcg, model->tasks[t].modes[o], o == guide[t].mode);
        }
    }
    for (int p = 0; p < model->pair_count; p++) {
        const struct pair *pair = &model->pairs[p];
        const bool forward = guide[pair->tasks[0]].start <= guide[pair->tasks[1]].start;
        lcg_set_phase(model->lcg, pair->first[0], forward);
        lcg_set_phase(model->lcg, pair->first[1], !forward);
    }
    lcg_spend(model->lcg, model->pair_count);
}

void model_set_guide(struct model *model, const struct slot *slots)
{
    memcpy(model->guide, slots, (size_t)model->problem->task_count * sizeof *slots);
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

literal model_steer(void *context, int variable)
{
    const struct model *model = context;
    const int index = model->pair_of[variable / 2];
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

static literal settle_task(const struct model *model, int task)
{
    const struct model_task *own = &model->tasks[task];
    const literal *bounds = lcg_bounds(model->lcg);
    const literal mode = own->modes ? choose_mode(model, task) : LITERAL_TRUE;
    lcg_spend(model->lcg, 2 + own->pair_count / 2);
    for (int i = 0; mode == LITERAL_TRUE && i < own->pair_count; i++) {
        const struct pair *pair = &model->pairs[own->pairs[i]];
        const int other = pair->tasks[pair->tasks[0] == task];
        if (bounds_least(bounds, start_of(task)) < bounds_least(bounds, end_of(other)) &&
            bounds_least(bounds, start_of(other)) < bounds_least(bounds, end_of(task)) &&
            is_open(bounds, pair)) {
            return choose_order(model, pair);
        }
    }
    return mode;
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
