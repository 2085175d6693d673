/*
 * The constraint model's resources, each for one task at a time. Two tasks that can meet on one
 * get a boolean for each order, as the condition of a difference (Grimes and Hebrard 2015). An
 * overload check beside them (Wolf and Schrader 2005) counts what pairs alone would take a
 * factorial of steps to see: that the tasks confined to a period have more work than it has time.
 */
#include "engine/proof/resources.h"

#include <stdlib.h>

/* A pair's three booleans and four differences take about the memory of this many clauses. */
enum { CLAUSES_PER_PAIR = 10, FEWEST_TO_OVERLOAD = 3 };

static bool holds(const struct activity *activity, const struct mode *mode, int wanted)
{
    bool found = false;
    EACH_DEMAND (demand, mode) {
        found |= demand.resource == wanted;
    }
    return found && mode->work && activity->fixity != FIXITY_DONE;
}

/* Does nothing if the task is listed for this resource already. */
static void add_user(struct model *model, int task, int resource)
{
    const struct activity *activity = &model->problem->activities[task];
    const literal *modes = model->tasks[task].modes;
    struct users *users = &model->users[resource];
    if (users->count && users->items[users->count - 1].task == task) {
        return;
    }
    struct user user = {task, LITERAL_FALSE, TICK_NEVER};
    literal *takers = NULL;
    int count = 0;
    bool always = true;
    for (int o = 0; o < activity->mode_count; o++) {
        if (modes[o] != LITERAL_FALSE && holds(activity, &activity->modes[o], resource)) {
            PUSH(takers, count, modes[o]);
            user.work = MIN(user.work, activity->modes[o].work);
        } else {
            always &= modes[o] == LITERAL_FALSE;
        }
    }
    if (count) {
        user.uses = always ? LITERAL_TRUE : count == 1 ? takers[0] : lcg_add_boolean(model->lcg);
        PUSH(users->items, users->count, user);
    }
    if (count > 1 && !always) {
        for (int i = 0; i < count; i++) {
            LCG_CLAUSE(model->lcg, literal_not(takers[i]), user.uses);
        }
        PUSH(takers, count, literal_not(user.uses));
        lcg_add_clause(model->lcg, takers, count);
    }
    free(takers);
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

static bool may_overlap(const struct model *model, const struct ancestry *ancestry, int a, int b)
{
    const struct activity *activities = model->problem->activities;
    return model->windows.latest[a].end > activities[b].earliest.start &&
           model->windows.latest[b].end > activities[a].earliest.start &&
           !is_ancestor(ancestry, a, b) && !is_ancestor(ancestry, b, a);
}

/* Two users of one resource. */
struct clash {
    int other; /* task */
    literal ours, theirs;
};

struct clashes {
    struct clash *items;
    int count;
};

/* Per task, its clashes with later tasks. False if they would take more than the budget. */
static bool find_clashes(const struct model *model, struct clashes *clashes, double budget)
{
    const struct problem *problem = model->problem;
    struct ancestry ancestry = find_ancestry(model);
    for (int h = 0; h < problem->resource_count; h++) {
        const struct users *users = &model->users[h];
        for (int i = 0; budget >= 0 && i < users->count; i++) {
            const struct user *ours = &users->items[i];
            for (int j = i + 1; j < users->count; j++) {
                const struct user *theirs = &users->items[j];
                if (may_overlap(model, &ancestry, ours->task, theirs->task)) {
                    PUSH(clashes[ours->task].items, clashes[ours->task].count,
                         (struct clash){theirs->task, ours->uses, theirs->uses});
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
    struct pair pair = {{a, b}, LITERAL_TRUE, {lcg_add_boolean(lcg)}};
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
    }
    for (int i = 0; i < clashes->count; i++) {
        state[clashes->items[i].other] = UNSEEN;
    }
}

/* The users with a window from `from` to the last one's end cannot all fit. */
static bool fail_overloaded(const struct model *model, const struct users *users, int last,
                            tick from)
{
    const literal *bounds = lcg_bounds(model->lcg);
    const tick until = model_latest(model, end_of(users->items[last].task));
    for (int i = 0; i <= last; i++) {
        const struct user *user = &users->items[i];
        if (bounds_hold(bounds, user->uses) &&
            model_earliest(model, start_of(user->task)) >= from) {
            lcg_because(model->lcg, user->uses);
            lcg_because(model->lcg, model_from(model, start_of(user->task), from));
            lcg_because(model->lcg, model_until(model, end_of(user->task), until));
        }
    }
    return lcg_deduce(model->lcg, LITERAL_FALSE, LIFT_NONE);
}

static bool check_overload(void *context, int resource)
{
    const struct model *model = context;
    const struct calendar *calendar = problem_resource_calendar(model->problem, resource);
    const literal *bounds = lcg_bounds(model->lcg);
    const struct users *users = &model->users[resource];
    struct user *items = users->items;
    /* By latest end. The order changes little between calls. */
    for (int i = 1; i < users->count; i++) {
        const struct user user = items[i];
        int at = i;
        for (; at && bounds_most(bounds, end_of(items[at - 1].task)) >
                         bounds_most(bounds, end_of(user.task));
             at--) {
            items[at] = items[at - 1];
        }
        items[at] = user;
    }
    /* For each start so far, in order: when the tasks from that start on can all be done. */
    struct load_from *loads = model->loads;
    int count = 0;
    lcg_spend(model->lcg, 2 * users->count);
    for (int i = 0; i < users->count; i++) {
        if (!bounds_hold(bounds, items[i].uses)) {
            continue;
        }
        const tick start = model_earliest(model, start_of(items[i].task));
        const tick until = calendar_count(calendar, model_latest(model, end_of(items[i].task)));
        int at = count++;
        for (; at && loads[at - 1].start > start; at--) {
            loads[at] = loads[at - 1];
        }
        loads[at] = (struct load_from){start, calendar_count(calendar, start),
                                       at + 1 < count ? loads[at + 1].work : 0};
        lcg_spend(model->lcg, 4 + count / 2);
        for (; at >= 0; at--) {
            loads[at].work += items[i].work;
            if (loads[at].count + loads[at].work > until) {
                return fail_overloaded(model, users, i, loads[at].start);
            }
        }
    }
    return true;
}

static void add_overload_check(struct model *model, int resource)
{
    const struct users *users = &model->users[resource];
    const int check = lcg_add_propagator(model->lcg, check_overload, resource, LCG_COSTLY);
    for (int i = 0; i < users->count; i++) {
        lcg_watch(model->lcg, start_of(users->items[i].task), check);
        lcg_watch(model->lcg, end_of(users->items[i].task) ^ 1, check);
        lcg_watch(model->lcg, literal_variable(users->items[i].uses), check);
    }
}

static void index_pairs(struct model *model)
{
    const int count = lcg_add_variable(model->lcg, 0, 0) / 2;
    model->pair_of = NEW(int, count);
    for (int i = 0; i < count; i++) {
        model->pair_of[i] = -1;
    }
    for (int p = 0; p < model->pair_count; p++) {
        model->pair_of[literal_variable(model->pairs[p].first[0]) / 2] = p;
        model->pair_of[literal_variable(model->pairs[p].first[1]) / 2] = p;
    }
}

bool model_add_resources(struct model *model, const struct search *search, double clause_budget)
{
    const struct problem *problem = model->problem;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int o = 0; model->tasks[t].modes && o < activity->mode_count; o++) {
            EACH_DEMAND (demand, &activity->modes[o]) {
                add_user(model, t, demand.resource);
            }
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
    model->loads = arena_alloc(&model->arena, (size_t)problem->task_count * sizeof *model->loads);
    for (int h = 0; fits && h < problem->resource_count; h++) {
        if (model->users[h].count >= FEWEST_TO_OVERLOAD) {
            add_overload_check(model, h);
        }
    }
    index_pairs(model);
    return fits;
}
