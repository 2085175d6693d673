/*
 * Who does what, in the constraint model. A task takes "one of a pool", and names are given out
 * afterwards. Of workers who are alike but not pooled, tie number n may use only the first n + 1.
 */
#include "engine/proof/people.h"

#include "schedule/schedule.h"

#include <stdlib.h>

static int rank_among_alike(const struct problem *problem, int worker)
{
    int rank = 0;
    for (int w = problem->resources[worker].alike; w < worker; w++) {
        rank += problem->resources[w].alike == problem->resources[worker].alike;
    }
    return rank;
}

bool model_keeps_mode(const struct model *model, int task, int mode)
{
    const struct activity *activity = &model->problem->activities[task];
    const int worker = activity->modes[mode].worker;
    if (worker == NOBODY || activity_is_recorded(activity)) {
        return true;
    }
    return model->pools.of[worker] == worker &&
           (activity->lead_group < 0 ||
            rank_among_alike(model->problem, worker) <= activity->lead_group);
}

static bool names(const struct way_rules *way, int worker)
{
    bool found = false;
    for (int i = 0; i < way->demand_count; i++) {
        found |= way->demands[i].resource == worker;
    }
    return found;
}

/* Of a pool's booleans, each holds only if the one before it does. */
static void add_places(struct model *model, int task, int mode, int kind, literal taken)
{
    const struct way_rules *way = model->problem->activities[task].modes[mode].way;
    const struct places places = way->places[kind];
    const struct trade *trade = &model->problem->trades[places.trade];
    struct model_task *own = &model->tasks[task];
    const int first = own->helper_count;
    for (int i = 0; i < trade->count; i++) {
        const int pool = trade->members[i];
        literal before = taken;
        for (int n = 0; !names(way, pool) && n < MIN(places.count, model->pools.size[pool]); n++) {
            const literal helps = lcg_add_boolean(model->lcg);
            LCG_CLAUSE(model->lcg, literal_not(helps), before);
            lcg_allow_branching(model->lcg, literal_variable(helps));
            PUSH(own->helpers, own->helper_count, (struct helper){helps, pool, way, kind});
            before = helps;
        }
    }
    const int count = own->helper_count - first;
    struct weighted *terms = NEW(struct weighted, count + 1);
    for (int i = 0; i < count; i++) {
        terms[i] = (struct weighted){own->helpers[first + i].helps, 1};
    }
    model_add_linear(model, terms, count, places.count, 0);
    for (int i = 0; i < count; i++) {
        terms[i].literal = literal_not(terms[i].literal);
    }
    terms[count] = (struct weighted){taken, places.count};
    model_add_linear(model, terms, count + 1, count, 0);
    free(terms);
}

void model_add_helpers(struct model *model, int task)
{
    const struct activity *activity = &model->problem->activities[task];
    literal *modes = NEW(literal, activity->mode_count);
    for (int m = 0; activity->features & FEATURE_HELPERS && m < activity->mode_count; m++) {
        const struct way_rules *way = activity->modes[m].way;
        int count = 0;
        bool is_first = way->helper_count > 0;
        for (int other = 0; is_first && other < activity->mode_count; other++) {
            is_first = other >= m || activity->modes[other].way != way;
            modes[count] = model->tasks[task].modes[other];
            count += activity->modes[other].way == way;
        }
        const literal taken = is_first ? model_any_of(model, modes, count) : LITERAL_FALSE;
        for (int kind = 0; taken != LITERAL_FALSE && kind < way->places_count; kind++) {
            add_places(model, task, m, kind, taken);
        }
    }
    free(modes);
}

struct team model_known_team(const struct model *model, int task)
{
    const struct model_task *own = &model->tasks[task];
    struct team team = {0};
    /* Too many are a conflict that another propagator is about to find. */
    for (int h = 0; h < own->helper_count && team.count < HELPER_LIMIT; h++) {
        if (bounds_hold(lcg_bounds(model->lcg), own->helpers[h].helps)) {
            team_add(&team, own->helpers[h].pool);
        }
    }
    return team;
}

/* Whatever mode one task takes, the other takes one under the same lead. */
static void add_same_lead(struct model *model, int task, int other)
{
    const struct activity *ours = &model->problem->activities[task];
    const struct activity *theirs = &model->problem->activities[other];
    literal *clause = NEW(literal, theirs->mode_count + 1);
    for (int m = 0; m < ours->mode_count; m++) {
        int count = 0;
        clause[count++] = literal_not(model->tasks[task].modes[m]);
        for (int o = 0; clause[0] != LITERAL_TRUE && o < theirs->mode_count; o++) {
            clause[count] = model->tasks[other].modes[o];
            count += theirs->modes[o].worker == ours->modes[m].worker;
        }
        lcg_add_clause(model->lcg, clause, count);
    }
    free(clause);
}

static void add_stock(struct model *model, int stock)
{
    const struct problem *problem = model->problem;
    struct weighted *terms = NULL;
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int m = 0; activity->features & FEATURE_STOCK && m < activity->mode_count; m++) {
            const struct way_rules *way = activity->modes[m].way;
            for (int i = 0; i < way->stock_count; i++) {
                if (way->stocks[i].resource == stock && way->stocks[i].excess) {
                    PUSH(terms, count,
                         (struct weighted){model->tasks[t].modes[m], way->stocks[i].excess});
                }
            }
        }
    }
    model_add_linear(model, terms, count, problem->resources[stock].spare_stock, 0);
    free(terms);
}

void model_add_shared_choices(struct model *model)
{
    const struct problem *problem = model->problem;
    int *last = NEW(int, problem->lead_group_count); /* per group: its last task so far, plus one */
    for (int t = 0; t < problem->task_count; t++) {
        const int group = problem->activities[t].lead_group;
        if (group >= 0 && last[group]) {
            add_same_lead(model, t, last[group] - 1);
            add_same_lead(model, last[group] - 1, t);
        }
        if (group >= 0) {
            last[group] = t + 1;
        }
    }
    free(last);
    for (int r = problem->worker_count;
         problem_has(problem, FEATURE_STOCK) && r < problem->resource_count; r++) {
        if (problem->resources[r].spare_stock) {
            add_stock(model, r);
        }
    }
}

static void give_next_name(const struct problem *problem, int worker, int *names, bool *taken)
{
    for (int w = 0; worker != NOBODY && names[worker] == NOBODY; w++) {
        if (!taken[w] && problem->resources[w].alike == problem->resources[worker].alike) {
            taken[names[worker] = w] = true;
        }
    }
}

/* Per worker of the guide: the pool or the name that stands for them here. */
static int *name_guide(const struct model *model)
{
    const struct problem *problem = model->problem;
    int *names = NEW(int, problem->worker_count);
    int *leads = NEW(int, problem->lead_group_count);
    bool *taken = NEW(bool, problem->worker_count);
    for (int w = 0; w < problem->worker_count; w++) {
        const int pool = model->pools.of[w];
        names[w] = model->pools.size[pool] > 1 || !problem->lead_group_count ? pool : NOBODY;
    }
    for (int t = 0; t < problem->task_count; t++) {
        if (problem->activities[t].lead_group >= 0) {
            leads[problem->activities[t].lead_group] = model->guide[t].worker;
        }
    }
    for (int i = 0; i < problem->lead_group_count + problem->worker_count; i++) {
        give_next_name(problem,
                       i < problem->lead_group_count ? leads[i] : i - problem->lead_group_count,
                       names, taken);
    }
    free(leads);
    free(taken);
    return names;
}

void model_follow_people(struct model *model)
{
    int *names = name_guide(model);
    for (int t = 0; t < model->problem->task_count; t++) {
        const struct activity *activity = &model->problem->activities[t];
        const struct model_task *own = &model->tasks[t];
        const struct mode *given = &activity->modes[model->guide[t].mode];
        const int lead = given->worker == NOBODY ? NOBODY : names[given->worker];
        struct team team = model->guide[t].team;
        int filled[HELPER_LIMIT] = {0};
        for (int m = 0; own->modes && m < activity->mode_count; m++) {
            const struct mode *mode = &activity->modes[m];
            lcg_set_phase(model->lcg, own->modes[m],
                          mode->way == given->way && mode->worker == lead &&
                              mode->no_wait == given->no_wait);
        }
        for (int h = 0; h < own->helper_count; h++) {
            const struct helper *helper = &own->helpers[h];
            int at = helper->way == given->way &&
                             filled[helper->kind] < helper->way->places[helper->kind].count
                         ? 0
                         : team.count;
            while (at < team.count && names[team.members[at]] != helper->pool) {
                at++;
            }
            lcg_set_phase(model->lcg, helper->helps, at < team.count);
            if (at < team.count) {
                filled[helper->kind]++;
                team.members[at] = team.members[--team.count];
            }
        }
    }
    free(names);
}

void model_read_people(const struct model *model, struct slot *slots)
{
    const struct problem *problem = model->problem;
    int *order = schedule_by_start(problem, slots);
    tick *free_at = NEW(tick, problem->worker_count);
    for (int i = 0; i < problem->task_count; i++) {
        const struct activity *activity = &problem->activities[order[i]];
        const struct model_task *own = &model->tasks[order[i]];
        struct slot *slot = &slots[order[i]];
        if (!own->modes || activity_is_recorded(activity)) {
            continue;
        }
        const int lead = slot->worker == NOBODY ? NOBODY
                                                : pools_take_member(&model->pools, slot->worker,
                                                                    slot_span(*slot), free_at);
        while (activity->modes[slot->mode].worker != lead) {
            slot->mode = activity->modes[slot->mode].next_alike;
        }
        slot->worker = lead;
        for (int h = 0; h < own->helper_count; h++) {
            if (bounds_hold(lcg_bounds(model->lcg), own->helpers[h].helps)) {
                team_add(&slot->team, pools_take_member(&model->pools, own->helpers[h].pool,
                                                        slot_span(*slot), free_at));
            }
        }
    }
    free(order);
    free(free_at);
}
