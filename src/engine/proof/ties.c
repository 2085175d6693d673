/*
 * The tie-breaks in the constraint model, each a weighted sum of literals under a variable of its
 * own. A worker is present on a day just when a task of theirs spans part of it and its calendar
 * works then, and a visit begins where they were not on their last working day. Each worker's work
 * must also fit the days on which they are present, which is redundant but finds most dead ends.
 *
 * Cost is scaled to whole numbers and rounded down, so a proof holds to a part in ten million.
 */
#include "engine/proof/ties.h"

#include "schedule/place.h"

#include <math.h>
#include <stdlib.h>

#define COST_STEPS 0x1p35
/* Workers times tasks times days. */
enum { PRESENCE_LIMIT = 60000 };

struct sum {
    struct weighted *terms;
    int count;
};

struct tie_builder {
    struct model *model;
    struct sum sums[TIE_NEW_LEADS];
};

static void add_term(struct tie_builder *builder, enum tie_break level, literal holds,
                     double amount)
{
    struct sum *sum = &builder->sums[level];
    const double weight = level == TIE_COST
                              ? fmin(floor(amount * builder->model->cost_scale), 4 * COST_STEPS)
                              : amount;
    if (weight >= 1 && holds != LITERAL_FALSE) {
        PUSH(sum->terms, sum->count, (struct weighted){holds, (int64_t)weight});
    }
}

static literal either(struct model *model, literal a, literal b)
{
    return model_any_of(model, (const literal[]){a, b}, 2);
}

static literal both(struct model *model, literal a, literal b)
{
    return literal_not(either(model, literal_not(a), literal_not(b)));
}

/* As the model's own bounds leave it. */
static literal simplified(const struct model *model, literal of)
{
    const literal *bounds = lcg_bounds(model->lcg);
    return bounds_hold(bounds, of) ? LITERAL_TRUE : bounds_deny(bounds, of) ? LITERAL_FALSE : of;
}

static literal starts_within(struct model *model, int task, struct span span)
{
    return both(model, simplified(model, model_from(model, start_of(task), span.start)),
                simplified(model, model_until(model, start_of(task), span.end - 1)));
}

static literal keeps_people(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    const struct model_task *own = &model->tasks[task];
    const struct mode *stored = &activity->modes[activity->stored_mode];
    const struct team team = activity->stored_team && stored->way->helper_count
                                 ? *activity->stored_team
                                 : (struct team){0};
    literal keeps = LITERAL_FALSE;
    for (int m = 0; team.count == stored->way->helper_count && m < activity->mode_count; m++) {
        if (activity->modes[m].way == stored->way && activity->modes[m].worker == stored->worker) {
            keeps = either(model, keeps, own->modes[m]);
        }
    }
    for (int i = 0; i < team.count; i++) {
        literal helps = LITERAL_FALSE;
        for (int h = 0; h < own->helper_count; h++) {
            helps = own->helpers[h].pool == team.members[i]
                        ? either(model, helps, own->helpers[h].helps)
                        : helps;
        }
        keeps = both(model, keeps, helps);
    }
    return keeps;
}

static void add_changes(struct tie_builder *builder, int task)
{
    struct model *model = builder->model;
    const struct activity *activity = &model->problem->activities[task];
    const tick start = activity->stored_start;
    if (activity_is_recorded(activity)) {
        const enum change change = slot_change(model->problem, task, &model->recorded->slots[task]);
        add_term(builder, TIE_REASSIGNED, LITERAL_TRUE, change == CHANGE_REASSIGNED);
        add_term(builder, TIE_SHIFTED, LITERAL_TRUE, change == CHANGE_SHIFTED);
        return;
    }
    literal kept = activity->stored_mode < 0 ? LITERAL_FALSE : keeps_people(model, task);
    if (model->problem->base.dated) {
        kept = both(
            model, kept,
            starts_within(model, task,
                          (struct span){date_day_of(start) * DAY, (date_day_of(start) + 1) * DAY}));
    }
    add_term(builder, TIE_REASSIGNED, literal_not(kept), 1);
    add_term(
        builder, TIE_SHIFTED,
        both(model, kept, literal_not(starts_within(model, task, (struct span){start, start + 1}))),
        1);
}

/* The rates of one mode's people, on one side of any change in its time. */
static void add_rates(struct tie_builder *builder, int task, int mode, literal taken, tick start)
{
    struct model *model = builder->model;
    const struct problem *problem = model->problem;
    const struct activity *activity = &problem->activities[task];
    const struct model_task *own = &model->tasks[task];
    const struct slot slot = slot_at(activity, mode, (struct span){start, start});
    add_term(builder, TIE_COST, taken, slot_cost(problem, task, &slot));
    for (int h = 0; h < own->helper_count; h++) {
        const decimal rate = problem->plan->workers.items[own->helpers[h].pool]->rate;
        if (rate && own->helpers[h].way == activity->modes[mode].way) {
            add_term(builder, TIE_COST, both(model, taken, own->helpers[h].helps),
                     (double)rate / DECIMAL_ONE * (double)slot_work(problem, task, &slot) /
                         problem->ticks_per_unit);
        }
    }
}

static void add_costs(struct tie_builder *builder, int task)
{
    struct model *model = builder->model;
    const struct activity *activity = &model->problem->activities[task];
    const tick from = activity->variation ? activity->variation->from : TICK_NEVER;
    const literal changed = from == TICK_NEVER
                                ? LITERAL_FALSE
                                : simplified(model, model_from(model, start_of(task), from));
    for (int m = 0; m < activity->mode_count; m++) {
        const literal taken = model->tasks[task].modes[m];
        add_rates(builder, task, m, both(model, taken, literal_not(changed)),
                  MIN(from - 1, activity->earliest.start));
        if (changed != LITERAL_FALSE) {
            add_rates(builder, task, m, both(model, taken, changed), from);
        }
    }
}

/* Whether any team of those who come that day has some time in common with the mode. */
static bool teams_meet(const struct model *model, int task, const struct mode *mode, tick midnight)
{
    const struct model_task *own = &model->tasks[task];
    tick at = midnight;
    for (tick before = TICK_ALWAYS; at != before && at < midnight + DAY;) {
        before = at;
        at = calendar_next_working(mode->calendar, at);
        for (int h = 0; h < own->helper_count; h++) {
            const struct calendar *hours = model->problem->worker_calendars[own->helpers[h].pool];
            at = calendar_work(hours, midnight, midnight + DAY) ? calendar_next_working(hours, at)
                                                                : at;
        }
    }
    return at < midnight + DAY;
}

static literal lacks_helper(struct model *model, int task, tick midnight)
{
    const struct model_task *own = &model->tasks[task];
    literal lacks = LITERAL_FALSE;
    for (int h = 0; h < own->helper_count; h++) {
        if (!calendar_work(model->problem->worker_calendars[own->helpers[h].pool], midnight,
                           midnight + DAY)) {
            lacks = either(model, lacks, own->helpers[h].helps);
        }
    }
    return lacks;
}

/* Clears `countable` if the answer turns on the hours of the day that each helper keeps. */
static literal is_at_work(struct model *model, int task, tick midnight, bool *countable)
{
    const struct activity *activity = &model->problem->activities[task];
    const literal begun = simplified(model, model_until(model, start_of(task), midnight + DAY - 1));
    const literal unfinished = simplified(model, model_from(model, end_of(task), midnight + 1));
    if (begun == LITERAL_FALSE || unfinished == LITERAL_FALSE) {
        return LITERAL_FALSE;
    }
    literal *modes = NEW(literal, activity->mode_count);
    int count = 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        modes[count] = model->tasks[task].modes[m];
        if (mode->work && calendar_work(mode->calendar, midnight, midnight + DAY)) {
            count++;
            *countable &= !activity->team_matters || teams_meet(model, task, mode, midnight);
        }
    }
    const literal works =
        count == activity->mode_count ? LITERAL_TRUE : model_any_of(model, modes, count);
    free(modes);
    const literal short_handed =
        activity->team_matters ? lacks_helper(model, task, midnight) : LITERAL_FALSE;
    return literal_not(model_any_of(model,
                                    (const literal[]){literal_not(begun), literal_not(unfinished),
                                                      literal_not(works), short_handed},
                                    4));
}

struct presence {
    tick first_day;
    int day_count;
    literal *at_work; /* a row of days for each task */
    bool *recorded;   /* a row of days for each worker */
};

static void note_recorded(const struct model *model, int task, struct presence *presence)
{
    const struct slot *slot = &model->recorded->slots[task];
    const struct mode *mode = model->problem->activities[task].modes;
    for (int d = 0; d < presence->day_count; d++) {
        const tick midnight = (presence->first_day + d) * DAY;
        const struct span day = {MAX(slot->start, midnight), MIN(slot->end, midnight + DAY)};
        const struct span wait =
            activity_wait_in(model->problem, &model->problem->activities[task], day);
        EACH_HOLD (held, mode, &slot->team) {
            if (held.resource < model->problem->worker_count &&
                calendar_work(mode->calendar, day.start, day.end) >
                    calendar_work(mode->calendar, wait.start, wait.end)) {
                presence->recorded[held.resource * presence->day_count + d] = true;
            }
        }
    }
}

static void add_attendance(struct tie_builder *builder, const struct presence *presence, int worker)
{
    struct model *model = builder->model;
    const struct member *member = model->problem->plan->workers.items[worker];
    const struct users *users = &model->users[worker];
    literal *tasks = NEW(literal, users->count);
    struct sum load = {0};
    tick room = 0;
    literal before = LITERAL_FALSE;
    for (int d = 0; d < presence->day_count; d++) {
        const tick midnight = (presence->first_day + d) * DAY;
        const tick hours =
            calendar_work(model->problem->worker_calendars[worker], midnight, midnight + DAY);
        if (!hours) {
            continue;
        }
        for (int i = 0; i < users->count; i++) {
            tasks[i] = both(model, users->items[i].uses,
                            presence->at_work[users->items[i].task * presence->day_count + d]);
        }
        const literal present = presence->recorded[worker * presence->day_count + d]
                                    ? LITERAL_TRUE
                                    : model_any_of(model, tasks, users->count);
        const literal arrives = both(model, present, literal_not(before));
        lcg_allow_branching(model->lcg, literal_variable(present));
        PUSH(model->presences, model->presence_count,
             (struct presence_literal){present, worker, midnight});
        add_term(builder, TIE_DAYS, present, 1);
        add_term(builder, TIE_VISITS, arrives, 1);
        add_term(builder, TIE_COST, present, (double)member->day_rate / DECIMAL_ONE);
        add_term(builder, TIE_COST, arrives, (double)member->callout / DECIMAL_ONE);
        PUSH(load.terms, load.count, (struct weighted){literal_not(present), hours});
        room += hours;
        before = present;
    }
    for (int i = 0; i < users->count; i++) {
        PUSH(load.terms, load.count, (struct weighted){users->items[i].uses, users->items[i].work});
    }
    model_add_linear(model, load.terms, load.count, room, 0);
    free(load.terms);
    free(tasks);
}

/* False if there are too many to count, or they cannot be told from the dates alone. */
static bool add_days(struct tie_builder *builder)
{
    struct model *model = builder->model;
    const struct problem *problem = model->problem;
    tick first = problem->now;
    bool countable = true;
    for (int t = 0; t < problem->task_count; t++) {
        first = MIN(first, problem->activities[t].earliest.start);
    }
    const tick day_count = date_day_of(MAX(model->decision.finish, first)) + 1 - date_day_of(first);
    if (day_count * problem->task_count * MAX(problem->worker_count, 1) > PRESENCE_LIMIT) {
        return false;
    }
    struct presence presence = {date_day_of(first), (int)day_count,
                                NEW(literal, day_count * problem->task_count),
                                NEW(bool, day_count * problem->worker_count)};
    for (int t = 0; t < problem->task_count; t++) {
        if (activity_is_recorded(&problem->activities[t])) {
            note_recorded(model, t, &presence);
            continue;
        }
        for (int d = 0; d < presence.day_count; d++) {
            presence.at_work[t * presence.day_count + d] =
                is_at_work(model, t, (presence.first_day + d) * DAY, &countable);
        }
    }
    for (int w = 0; countable && w < problem->worker_count; w++) {
        add_attendance(builder, &presence, w);
    }
    const tick start = moment_tick(problem->plan->site->start, &problem->base, DAY_START);
    for (tick at = calendar_next_working(problem->site, start);
         countable && at < model->decision.finish;
         at = calendar_next_working(problem->site, (date_day_of(at) + 1) * DAY)) {
        add_term(builder, TIE_COST, model_from(model, model->finish, at + 1),
                 (double)problem->plan->site->day_cost / DECIMAL_ONE);
    }
    free(presence.at_work);
    free(presence.recorded);
    return countable;
}

void model_add_ties(struct model *model, const struct score *best)
{
    const struct problem *problem = model->problem;
    struct tie_builder builder = {.model = model};
    bool cost_grows = false;
    model->cost_scale = best->cost > 0 ? COST_STEPS / best->cost : 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (activity->stored_start != TICK_NEVER) {
            add_changes(&builder, t);
        }
        add_costs(&builder, t);
        cost_grows |= activity->variation && activity->variation->grows && best->cost > 0;
    }
    const bool has_days = problem->base.dated && add_days(&builder);
    model->tie_count = cost_grows || (!has_days && problem_has(problem, FEATURE_DAY_COST))
                           ? TIE_COST
                       : has_days ? TIE_NEW_LEADS
                                  : TIE_DAYS;
    for (int level = 0; level < TIE_NEW_LEADS; level++) {
        model->ties[level] = lcg_add_variable(model->lcg, -1, LCG_VALUE_LIMIT);
        model_add_linear(model, builder.sums[level].terms, builder.sums[level].count, 0,
                         model->ties[level]);
        free(builder.sums[level].terms);
    }
}

literal model_better_at(struct model *model, enum tie_break level, const struct score *best)
{
    /* More than all the terms of a sum can have lost by rounding. */
    enum { COST_MARGIN = 3000 };
    const literal asked = lcg_add_boolean(model->lcg);
    for (int above = 0; above <= (int)level; above++) {
        const double value = score_tie(best, (enum tie_break)above);
        const int64_t own =
            above == TIE_COST ? (int64_t)(value * model->cost_scale) + 1 : (int64_t)value;
        const int64_t step = above != (int)level ? 0 : above == TIE_COST ? COST_MARGIN : 1;
        LCG_CLAUSE(model->lcg, literal_not(asked),
                   at_most(model->ties[above], MIN(own - step, LCG_VALUE_LIMIT)));
    }
    return asked;
}
