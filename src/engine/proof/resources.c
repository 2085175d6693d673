/*
 * The constraint model's resources. On one that takes a single task at a time, two tasks that can
 * meet get a boolean for each order, as the condition of a difference (Grimes and Hebrard 2015).
 * The others are left to cumulative.c, but two tasks that cannot share one are paired too.
 */
#include "engine/proof/resources.h"

#include "base/sort.h"
#include "engine/proof/cumulative.h"

#include <stdlib.h>

/* A pair's three booleans and four differences take about the memory of this many clauses. */
enum { CLAUSES_PER_PAIR = 10, FEWEST_TO_OVERLOAD = 3, PAIRED_USER_LIMIT = 200 };

/* One reason for which a task may hold a resource. */
struct holding {
    int resource;
    struct user user;
    bool helps;
};

static bool is_cumulative(const struct model *model, int resource)
{
    return model->users[resource].is_cumulative;
}

static int list_holdings(const struct model *model, int task, struct holding **holdings)
{
    const struct activity *activity = &model->problem->activities[task];
    const struct model_task *own = &model->tasks[task];
    int count = 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        EACH_DEMAND (demand, mode) {
            const bool apart = is_cumulative(model, demand.resource);
            struct user user = {.task = task,
                                .uses = own->modes[m],
                                .work = mode->work,
                                .amount = demand.amount,
                                .closes = apart ? 0 : demand.closes};
            if (user.uses != LITERAL_FALSE && user.amount && user.work + user.closes) {
                PUSH(*holdings, count, (struct holding){demand.resource, user, false});
            }
            user = (struct user){.task = task,
                                 .uses = own->modes[m],
                                 .amount = model->users[demand.resource].capacity,
                                 .closes = demand.closes,
                                 .is_closure = true};
            if (user.uses != LITERAL_FALSE && apart && demand.closes) {
                PUSH(*holdings, count, (struct holding){demand.resource, user, false});
            }
        }
        for (int r = model->problem->resource_count; r < model->users_count; r++) {
            const struct user user = {.task = task,
                                      .uses = own->modes[m],
                                      .work = mode->work,
                                      .amount = trade_union_demand(
                                          model->problem,
                                          &model->pools.unions[r - model->problem->resource_count],
                                          mode)};
            if (user.uses != LITERAL_FALSE && user.amount && user.work) {
                PUSH(*holdings, count, (struct holding){r, user, false});
            }
        }
    }
    for (int h = 0; h < own->helper_count; h++) {
        struct user user = {
            .task = task, .uses = own->helpers[h].helps, .work = TICK_NEVER, .amount = 1};
        for (int m = 0; m < activity->mode_count; m++) {
            user.work = activity->modes[m].way == own->helpers[h].way
                            ? MIN(user.work, activity->modes[m].work)
                            : user.work;
        }
        PUSH(*holdings, count, (struct holding){own->helpers[h].pool, user, true});
    }
    return count;
}

/* Holdings that exclude one another and take as much become one user. */
static void add_users_of(struct model *model, const struct holding *holdings,
                         const struct keyed *order, int count)
{
    const int resource = holdings[order->item].resource;
    struct users *users = &model->users[resource];
    struct weighted *terms = NEW(struct weighted, count);
    literal *literals = NEW(literal, count);
    int open_modes = 0;
    const struct model_task *own = &model->tasks[holdings->user.task];
    for (int m = 0; m < model->problem->activities[holdings->user.task].mode_count; m++) {
        open_modes += own->modes[m] != LITERAL_FALSE;
    }
    bool helps = false;
    for (int first = 0, last = 0; first < count; first = last) {
        struct user user = holdings[order[first].item].user;
        int modes = 0;
        for (; last < count && order[last].tie == order[first].tie; last++) {
            const struct holding *holding = &holdings[order[last].item];
            terms[last] = (struct weighted){literals[last - first] = holding->user.uses, 1};
            user.work = MIN(user.work, holding->user.work);
            modes += !holding->helps;
            helps |= holding->helps;
        }
        user.uses =
            modes == open_modes ? LITERAL_TRUE : model_any_of(model, literals, last - first);
        PUSH(users->items, users->count, user);
    }
    if (helps) {
        /* One person fills one place. */
        model_add_linear(model, terms, count, users->capacity, 0);
    }
    free(terms);
    free(literals);
}

static void add_users(struct model *model, int task)
{
    struct holding *holdings = NULL;
    const int count = list_holdings(model, task, &holdings);
    struct keyed *order = NEW(struct keyed, count);
    for (int i = 0; i < count; i++) {
        const struct holding *holding = &holdings[i];
        const bool is_extra = holding->helps && is_cumulative(model, holding->resource);
        order[i] = (struct keyed){
            holding->resource,
            is_extra ? -1 - i : 2 * holding->user.amount + holding->user.is_closure, i};
    }
    sort_keyed(order, count);
    for (int first = 0, last = 0; first < count; first = last) {
        while (last < count && order[last].key == order[first].key) {
            last++;
        }
        add_users_of(model, holdings, &order[first], last - first);
    }
    free(order);
    free(holdings);
}

/* Each user is wholly before or after each stretch of recorded work, as its bounds then show. */
static void avoid_recorded(struct model *model, int resource)
{
    const struct users *users = &model->users[resource];
    const struct resource *recorded = users->recorded;
    for (int i = 0; i < users->count * recorded->count; i++) {
        const struct user *user = &users->items[i / recorded->count];
        const struct segment *segment = &recorded->segments[i % recorded->count];
        LCG_CLAUSE(model->lcg, literal_not(user->uses),
                   model_from(model, start_of(user->task), segment->end),
                   model_until(model, end_of(user->task), segment->start - user->closes));
    }
}

/* A row of bits for each task: those that end before it starts in every schedule, by its links. */
struct ancestry {
    uint64_t *bits;
    size_t words;
    int *row; /* per task in the model */
};

static bool is_ancestor(const struct ancestry *ancestry, int earlier, int later)
{
    const size_t bit = (size_t)ancestry->row[earlier];
    return ancestry->bits[(size_t)ancestry->row[later] * ancestry->words + bit / 64] >> bit % 64 &
           1U;
}

static struct ancestry find_ancestry(const struct model *model)
{
    const struct problem *problem = model->problem;
    struct ancestry ancestry = {.row = NEW(int, problem->task_count)};
    int rows = 0;
    for (int t = 0; t < problem->task_count; t++) {
        ancestry.row[t] = model->tasks[t].modes ? rows++ : -1;
    }
    ancestry.words = (size_t)rows / 64 + 1;
    ancestry.bits = NEW(uint64_t, (size_t)rows * ancestry.words);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        for (int p = 0; ancestry.row[task] >= 0 && p < activity->predecessor_count; p++) {
            const struct arc *arc = &activity->predecessors[p];
            const size_t other = (size_t)ancestry.row[arc->task];
            uint64_t *own = &ancestry.bits[(size_t)ancestry.row[task] * ancestry.words];
            for (size_t w = 0; !arc_is_loose(arc) && w < ancestry.words; w++) {
                own[w] |= ancestry.bits[other * ancestry.words + w];
            }
            own[other / 64] |= (uint64_t)(!arc_is_loose(arc) && arc->from_finish) << other % 64;
        }
    }
    return ancestry;
}

static bool may_overlap(const struct model *model, const struct ancestry *ancestry,
                        const struct user *a, const struct user *b)
{
    const struct span *earliest = model->windows.earliest;
    return model->windows.latest[a->task].end + a->closes > earliest[b->task].start &&
           model->windows.latest[b->task].end + b->closes > earliest[a->task].start &&
           (a->closes || !is_ancestor(ancestry, a->task, b->task)) &&
           (b->closes || !is_ancestor(ancestry, b->task, a->task));
}

/* Pairs only speed up a shared resource, so they are made only where they are sure to apply. */
static bool exclude_each_other(const struct users *users, const struct user *a,
                               const struct user *b)
{
    return !users->is_cumulative || (a->amount + b->amount > users->capacity && a->task < b->task &&
                                     a->uses == LITERAL_TRUE && b->uses == LITERAL_TRUE &&
                                     !a->is_closure && !b->is_closure && a->work && b->work);
}

/* Two users of one resource. */
struct clash {
    int other; /* task */
    literal ours, theirs;
    tick closes[2];
};

struct clashes {
    struct clash *items;
    int count;
};

/* Per task, its clashes with later tasks. False if they would take more than the budget. */
static bool find_clashes(const struct model *model, struct clashes *clashes, double budget)
{
    struct ancestry ancestry = find_ancestry(model);
    for (int h = 0; h < model->users_count; h++) {
        const struct users *users = &model->users[h];
        for (int i = 0;
             budget >= 0 && (!users->is_cumulative || users->count <= PAIRED_USER_LIMIT) &&
             i < users->count;
             i++) {
            const struct user *ours = &users->items[i];
            for (int j = i + 1; j < users->count; j++) {
                const struct user *theirs = &users->items[j];
                if (exclude_each_other(users, ours, theirs) &&
                    may_overlap(model, &ancestry, ours, theirs)) {
                    PUSH(clashes[ours->task].items, clashes[ours->task].count,
                         (struct clash){theirs->task,
                                        ours->uses,
                                        theirs->uses,
                                        {ours->closes, theirs->closes}});
                    budget--;
                }
            }
        }
    }
    free(ancestry.bits);
    free(ancestry.row);
    return budget >= 0;
}

static void add_pair(struct model *model, int a, int b, bool always)
{
    struct lcg *lcg = model->lcg;
    struct pair pair = {.tasks = {a, b}, .meet = LITERAL_TRUE, .first = {lcg_add_boolean(lcg)}};
    pair.first[1] = always ? literal_not(pair.first[0]) : lcg_add_boolean(lcg);
    if (!always) {
        pair.meet = lcg_add_boolean(lcg);
        LCG_CLAUSE(lcg, literal_not(pair.meet), pair.first[0], pair.first[1]);
        LCG_CLAUSE(lcg, literal_not(pair.first[0]), literal_not(pair.first[1]));
    }
    for (int side = 0; side < 2; side++) {
        struct model_task *task = &model->tasks[pair.tasks[side]];
        lcg_add_difference(lcg, pair.first[side], end_of(pair.tasks[side]),
                           start_of(pair.tasks[!side]), 0);
        lcg_allow_branching(lcg, literal_variable(pair.first[side]));
        PUSH(task->pairs, task->pair_count, model->pair_count);
    }
    PUSH(model->pairs, model->pair_count, pair);
}

static void add_closure(struct model *model, struct pair *pair, const struct clash *clash, int side)
{
    const int64_t gap = clash->closes[side] / model->problem->grain;
    const bool always = clash->ours == LITERAL_TRUE && clash->theirs == LITERAL_TRUE;
    if (!gap) {
        return;
    }
    const literal waits = always ? pair->first[side] : lcg_add_boolean(model->lcg);
    if (!always) {
        LCG_CLAUSE(model->lcg, literal_not(clash->ours), literal_not(clash->theirs),
                   literal_not(pair->first[side]), waits);
    }
    lcg_add_difference(model->lcg, waits, end_of(pair->tasks[side]), start_of(pair->tasks[!side]),
                       gap);
    pair->gaps[side] = MAX(pair->gaps[side], gap);
}

/* `state` is zero for each task before and after. */
static void add_pairs_of(struct model *model, int task, const struct clashes *clashes, int *state)
{
    enum { UNSEEN = 0, ALWAYS = -1 }; /* or else its pair, plus one */
    for (int i = 0; i < clashes->count; i++) {
        const struct clash *clash = &clashes->items[i];
        if (clash->ours == LITERAL_TRUE && clash->theirs == LITERAL_TRUE) {
            state[clash->other] = ALWAYS;
        }
    }
    for (int i = 0; i < clashes->count; i++) {
        const struct clash *clash = &clashes->items[i];
        if (state[clash->other] <= UNSEEN) {
            add_pair(model, task, clash->other, state[clash->other] == ALWAYS);
            state[clash->other] = model->pair_count;
        }
        LCG_CLAUSE(model->lcg, literal_not(clash->ours), literal_not(clash->theirs),
                   model->pairs[state[clash->other] - 1].meet);
        for (int side = 0; side < 2; side++) {
            add_closure(model, &model->pairs[state[clash->other] - 1], clash, side);
        }
    }
    for (int i = 0; i < clashes->count; i++) {
        state[clashes->items[i].other] = UNSEEN;
    }
}

static void index_pairs(struct model *model)
{
    const int count = model->indexed_count = lcg_add_variable(model->lcg, 0, 0) / 2;
    model->pair_of = NEW(int, count);
    for (int i = 0; i < count; i++) {
        model->pair_of[i] = -1;
    }
    for (int p = 0; p < model->pair_count; p++) {
        model->pair_of[literal_variable(model->pairs[p].first[0]) / 2] = p;
        model->pair_of[literal_variable(model->pairs[p].first[1]) / 2] = p;
    }
}

static void list_resources(struct model *model)
{
    static const struct resource unused;
    const struct problem *problem = model->problem;
    model->users_count = problem->resource_count + (model->for_ties ? 0 : model->pools.union_count);
    model->users = NEW(struct users, model->users_count);
    for (int r = 0; r < problem->resource_count; r++) {
        model->users[r] = (struct users){.capacity = model->pools.size[r],
                                         .is_cumulative = model->pools.size[r] > 1 ||
                                                          problem->resources[r].shared,
                                         .calendar = problem->resources[r].calendar,
                                         .recorded = &model->recorded->resources[r]};
    }
    for (int r = problem->resource_count; r < model->users_count; r++) {
        model->users[r] =
            (struct users){.capacity = model->pools.unions[r - problem->resource_count].size,
                           .is_cumulative = true,
                           .calendar = problem->anyone,
                           .recorded = &unused};
    }
}

bool model_add_resources(struct model *model, const struct search *search, double clause_budget)
{
    const struct problem *problem = model->problem;
    list_resources(model);
    for (int t = 0; t < problem->task_count; t++) {
        if (model->tasks[t].modes && !activity_is_recorded(&problem->activities[t])) {
            add_users(model, t);
        }
    }
    struct clashes *clashes = NEW(struct clashes, problem->task_count);
    int *state = NEW(int, problem->task_count);
    bool fits = find_clashes(model, clashes, clause_budget / 2);
    for (int t = 0; t < problem->task_count; t++) {
        fits = fits && model->pair_count * CLAUSES_PER_PAIR <= clause_budget &&
               !search_is_out_of_time(search);
        if (fits) {
            add_pairs_of(model, t, &clashes[t], state);
        }
        free(clashes[t].items);
    }
    free(clashes);
    free(state);
    size_t most = 0;
    for (int r = 0; fits && r < model->users_count; r++) {
        most = MAX(most, (size_t)(model->users[r].count + model->users[r].recorded->count));
        (is_cumulative(model, r) ? model_add_timetable : avoid_recorded)(model, r);
        if (model->users[r].count >= FEWEST_TO_OVERLOAD) {
            model_add_overload_check(model, r);
        }
    }
    model->loads = arena_alloc(&model->arena, most * sizeof *model->loads);
    model->events = arena_alloc(&model->arena, 2 * most * sizeof *model->events);
    model->steps = arena_alloc(&model->arena, 2 * most * sizeof *model->steps);
    index_pairs(model);
    return fits;
}
