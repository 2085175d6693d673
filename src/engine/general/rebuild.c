/*
 * Ruin and recreate (Schrimpf and others 2000), accepted as in simulated annealing. A move lifts a
 * few tasks out of a whole schedule and puts each back at a cheap place: any mode, any team, any
 * day that its links and the deadline allow. Nothing else moves, so a task can be held back, and a
 * move costs only its own tasks. The schedule is valid between moves.
 *
 * Energy is in units of the tie-break in focus: a change, a mean day's pay, a day, an hour. The
 * constants here and in ruin.c come from random factorial trials on generated blocks of flats.
 */
#include "engine/general/rebuild.h"

#include "base/clock.h"
#include "base/sort.h"
#include "engine/bounds/windows.h"
#include "engine/general/insertion.h"
#include "engine/general/ruin.h"
#include "schedule/fit.h"
#include "schedule/schedule.h"

#include <math.h>
#include <stdlib.h>

/* Temperatures, in units of energy. A cooling starts between the first and twice it. */
#define HOTTEST 0.17
#define COLDEST 0.045
/* The most that is added at random to the price of a place, in temperatures. */
#define NOISE 5
#define SPREAD_WEIGHT 0.45
/* Any lighter, and a cooling leaves people with each other's tasks for no gain. */
#define LEAST_NEW_LEAD_WEIGHT 0.3
/* A day's overrun weighs one unit at first, and so many at the end. */
#define PRESSURE_GROWTH 100

/* Scoring a schedule takes about as long as a move for each so many of its tasks. */
enum { MOVES_PER_GLANCE = 64, TASKS_PER_OFFER = 32 };

struct rebuilder {
    struct search *search;
    const struct problem *problem;
    struct random random;
    struct partial_schedule *partial;
    struct ledger ledger;
    struct ruin ruin;
    struct slot *best;  /* where each cooling starts */
    struct score score; /* of the search's best */
    tick *goals;
    struct inserter inserter;
    double temperature;
};

struct rebuilder *rebuilder_new(struct search *search, struct random random)
{
    const struct problem *problem = search->problem;
    struct rebuilder *rebuilder = NEW(struct rebuilder, 1);
    *rebuilder = (struct rebuilder){
        .search = search,
        .problem = problem,
        .random = random,
        .partial = partial_new_empty(problem),
        .ruin.has = NEW(bool, problem->task_count),
        .goals = NEW(tick, problem->task_count),
        .best = NEW(struct slot, problem->task_count),
    };
    rebuilder->partial->only_gaps = true;
    inserter_init(&rebuilder->inserter, rebuilder->partial, &rebuilder->ledger, &rebuilder->random);
    return rebuilder;
}

void rebuilder_free(struct rebuilder *rebuilder)
{
    partial_free(rebuilder->partial);
    ledger_free(&rebuilder->ledger);
    free(rebuilder->ruin.has);
    free(rebuilder->best);
    free(rebuilder->goals);
    inserter_free(&rebuilder->inserter);
    free(rebuilder);
}

static void put(struct rebuilder *rebuilder, int task, const struct slot *slot)
{
    ledger_enter(&rebuilder->ledger, rebuilder->partial, task, slot, 1);
    partial_put_fixed(rebuilder->partial, task, *slot);
}

static void lift(struct rebuilder *rebuilder, int task)
{
    partial_remove(rebuilder->partial, task);
    ledger_enter(&rebuilder->ledger, rebuilder->partial, task, &rebuilder->partial->slots[task],
                 -1);
}

/* A promise far off is of no more use than one that leaves time to do everything twice over. */
static tick deadline_for(const struct rebuilder *rebuilder)
{
    const struct problem *problem = rebuilder->problem;
    tick work = 0;
    for (int t = 0; t < problem->task_count; t++) {
        work += 2 * problem->activities[t].least_work;
    }
    const tick finish = rebuilder->score.finish;
    const tick ample = calendar_after(problem->anyone, MAX(finish, problem->now), work) +
                       (problem->base.dated ? 4 * WEEK : 0);
    const tick promised = MIN(MIN(problem->finish_by, rebuilder->search->request->finish_cap),
                              problem->base.dated ? MIN(ample, DATED_LIMIT) : TICK_NEVER);
    return MAX(finish, promised);
}

/* The ends that the tasks must keep to, for a schedule to be as good as the best in its times. */
static void find_goals(struct rebuilder *rebuilder)
{
    const struct problem *problem = rebuilder->problem;
    struct windows windows = windows_find(
        problem, (struct decision_bound){rebuilder->score.late, rebuilder->inserter.deadline});
    for (int t = 0; t < problem->task_count; t++) {
        rebuilder->goals[t] = CLAMP(problem->activities[t].due, rebuilder->best[t].end,
                                    MAX(windows.latest[t].end, rebuilder->best[t].end));
    }
    windows_free(&windows);
}

/* The best schedule, or a valid `start` that may be later. */
static void load(struct rebuilder *rebuilder, const struct slot *start, bool counts_waiting)
{
    const struct problem *problem = rebuilder->problem;
    rebuilder->score = search_best(rebuilder->search, rebuilder->best);
    rebuilder->inserter.deadline = deadline_for(rebuilder);
    rebuilder->inserter.most_late = rebuilder->score.late;
    if (start) {
        find_goals(rebuilder);
        const struct score own = schedule_score_tasks(problem, start);
        rebuilder->inserter.deadline = MAX(rebuilder->inserter.deadline, own.finish);
        rebuilder->inserter.most_late = MAX(rebuilder->score.late, own.late);
    }
    ledger_free(&rebuilder->ledger);
    ledger_init(&rebuilder->ledger, problem, rebuilder->inserter.deadline, counts_waiting);
    rebuilder->ledger.goals = start ? rebuilder->goals : NULL;
    partial_empty(rebuilder->partial);
    for (int t = 0; t < problem->task_count; t++) {
        put(rebuilder, t, start ? &start[t] : &rebuilder->best[t]);
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        if (activity_is_recorded(&problem->activities[problem->fixed[i]])) {
            partial_close_after(rebuilder->partial, problem->fixed[i]);
        }
    }
}

/*
 * Longest first packs days best, and the order of their old starts suits a chain. Tasks that take
 * nobody's time go last, since they fit wherever their links leave room.
 */
static void order_ruin(struct rebuilder *rebuilder)
{
    struct ruin *ruin = &rebuilder->ruin;
    struct keyed order[RUIN_LIMIT];
    const bool by_start = !random_below(&rebuilder->random, 4);
    for (int i = 0; i < ruin->count; i++) {
        const int task = ruin->tasks[i];
        const struct slot *slot = &rebuilder->partial->slots[task];
        const double work = (double)rebuilder->problem->activities[task].least_work *
                            ((slot->worker != NOBODY) + slot->team.count);
        const double chance = random_fraction(&rebuilder->random);
        const tick key = by_start ? slot->start : -(tick)(1024 * work * (1 + chance));
        order[i] = (struct keyed){key, 0, task};
    }
    sort_keyed(order, ruin->count);
    for (int i = 0; i < ruin->count; i++) {
        ruin->tasks[i] = order[i].item;
    }
}

/* Offers the schedule if it may be the best. Only then is its exact score worked out. */
static void offer_if_promising(struct rebuilder *rebuilder, double *record)
{
    const struct ledger *ledger = &rebuilder->ledger;
    int order = ledger->overrun > 0;
    for (int level = 0; !order && level < TIE_BREAKS; level++) {
        const double ours =
            ledger->totals[level] + (level == TIE_COST ? ledger_site_cost(ledger) : 0);
        const double margin = 1e-9 * (1 + fabs(ours));
        order = (ours > record[level] + margin) - (ours < record[level] - margin);
    }
    if (order < 0 || (!order && ledger->starts < record[TIE_BREAKS])) {
        for (int level = 0; level < TIE_BREAKS; level++) {
            record[level] =
                ledger->totals[level] + (level == TIE_COST ? ledger_site_cost(ledger) : 0);
        }
        record[TIE_BREAKS] = ledger->starts;
        search_offer(rebuilder->search, rebuilder->partial->slots);
    }
}

/* Returns whether the schedule changed. */
static bool try_move(struct rebuilder *rebuilder)
{
    struct ruin *ruin = &rebuilder->ruin;
    struct partial_schedule *partial = rebuilder->partial;
    struct slot was[RUIN_LIMIT];
    const double most = ledger_energy(&rebuilder->ledger) -
                        rebuilder->temperature * log(1 - random_fraction(&rebuilder->random));
    ruin_draw(ruin, partial, &rebuilder->ledger, &rebuilder->random);
    for (int i = 0; i < ruin->count; i++) {
        lift(rebuilder, ruin->tasks[i]);
    }
    order_ruin(rebuilder);
    for (int i = 0; i < ruin->count; i++) {
        was[i] = partial->slots[ruin->tasks[i]];
    }
    int placed = 0;
    /* Placing a task seldom lowers the energy, so a move that is over already is given up. */
    for (struct slot slot; placed < ruin->count && ledger_energy(&rebuilder->ledger) <= most &&
                           inserter_choose(&rebuilder->inserter, ruin->tasks[placed], &slot);) {
        put(rebuilder, ruin->tasks[placed++], &slot);
    }
    if (placed == ruin->count && ledger_energy(&rebuilder->ledger) <= most) {
        return true;
    }
    for (int i = 0; i < placed; i++) {
        const struct slot *slot = &partial->slots[ruin->tasks[i]];
        if (slot->start != was[i].start || slot->mode != was[i].mode ||
            !teams_equal(&slot->team, &was[i].team)) {
            lift(rebuilder, ruin->tasks[i]);
        }
    }
    for (int i = 0; i < ruin->count; i++) {
        if (!partial->placed[ruin->tasks[i]]) {
            put(rebuilder, ruin->tasks[i], &was[i]);
        }
    }
    return false;
}

/* What one step of each tie-break is, in its own terms. */
static void find_units(const struct rebuilder *rebuilder, double units[TIE_BREAKS])
{
    const struct problem *problem = rebuilder->problem;
    double pay = 0;
    double choice = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = problem->plan->workers.items[w];
        pay += (double)(worker->day_rate + worker->callout) / DECIMAL_ONE / problem->worker_count;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int m = 1; m < activity->mode_count; m++) {
            choice += fabs(activity->modes[m].cost - activity->modes[m - 1].cost) /
                      (activity->mode_count - 1) / problem->task_count;
        }
    }
    for (int level = 0; level < TIE_BREAKS; level++) {
        units[level] = 1;
    }
    units[TIE_COST] = pay > 0      ? pay
                      : choice > 0 ? choice
                                   : fmax(rebuilder->score.cost / problem->task_count, 1e-9);
    units[TIE_WAITING] = 2 * HOUR;
}

static void set_weights(struct rebuilder *rebuilder, enum tie_break focus)
{
    /* From each tie-break to the next, where the first is in focus or below it. */
    static const double steps[TIE_BREAKS] = {
        [TIE_REASSIGNED] = 0.2, [TIE_SHIFTED] = 0.1, [TIE_COST] = 0.05,   [TIE_DAYS] = 0.4,
        [TIE_VISITS] = 0.1,     [TIE_NEW_LEADS] = 1, [TIE_WAITING] = 0.05};
    double units[TIE_BREAKS];
    find_units(rebuilder, units);
    /* No one weight suits every plan, so each cooling draws how far it may stray above its focus.
     */
    const double strictness = 3 * pow(30, random_fraction(&rebuilder->random));
    double weight = 1;
    for (int level = (int)focus; level < TIE_BREAKS; level++) {
        rebuilder->ledger.weights[level] = weight / units[level];
        weight *= steps[level];
    }
    rebuilder->ledger.weights[TIE_NEW_LEADS] =
        fmax(rebuilder->ledger.weights[TIE_NEW_LEADS], LEAST_NEW_LEAD_WEIGHT);
    rebuilder->ledger.start_weight = weight / rebuilder->inserter.day_length;
    weight = strictness;
    for (int level = (int)focus - 1; level >= 0; level--, weight *= 3) {
        rebuilder->ledger.weights[level] = weight / units[level];
    }
    const bool by_days = focus == TIE_DAYS ||
                         (focus == TIE_COST && problem_has(rebuilder->problem, FEATURE_DAY_COST));
    rebuilder->ledger.spread_weight = by_days ? SPREAD_WEIGHT : 0;
}

void rebuilder_cool(struct rebuilder *rebuilder, const struct slot *start, enum tie_break focus,
                    int64_t moves)
{
    double record[TIE_BREAKS + 1] = {INFINITY};
    load(rebuilder, start, focus == TIE_WAITING);
    set_weights(rebuilder, focus);
    offer_if_promising(rebuilder, record);
    const double hottest = HOTTEST * pow(2, random_fraction(&rebuilder->random));

    bool over = search_is_over(rebuilder->search, 0);
    int unoffered = 0;
    const double began = clock_seconds();
    for (int64_t done = 0; done < moves && !over; done += MOVES_PER_GLANCE) {
        /* If the moves prove slower than was thought, it must still be cold when time is up. */
        const double time_share =
            rebuilder->search->repeatable
                ? 0
                : 1.05 * (clock_seconds() - began) / (rebuilder->search->deadline - began);
        const double share = fmin(fmax((double)done / (double)moves, time_share), 1);

        /* The last tenth is nearly cold, for the tie-breaks below the focus. */
        rebuilder->temperature = share < 0.9 ? hottest * pow(COLDEST / hottest, share / 0.9)
                                             : COLDEST * pow(0.001, 10 * (share - 0.9));
        rebuilder->ledger.overrun_weight =
            pow(PRESSURE_GROWTH, share) / rebuilder->inserter.day_length;
        rebuilder->inserter.noise = NOISE * rebuilder->temperature;
        for (int i = 0; i < MOVES_PER_GLANCE; i++) {
            if (try_move(rebuilder) &&
                ++unoffered > rebuilder->problem->task_count / TASKS_PER_OFFER) {
                unoffered = 0;
                offer_if_promising(rebuilder, record);
            }
        }
        over = search_is_over(rebuilder->search, MOVES_PER_GLANCE);
    }
    offer_if_promising(rebuilder, record);
}

static bool is_no_worse(const double *now, const double *before)
{
    for (int level = 0; level < TIE_BREAKS; level++) {
        if (fabs(now[level] - before[level]) > 1e-9 * (1 + fabs(before[level]))) {
            return now[level] < before[level];
        }
    }
    return true;
}

/* Tries the task at its earliest, and then at the start of each later day. */
static bool bring_forward(struct rebuilder *rebuilder, int task)
{
    const struct ledger before = rebuilder->ledger;
    const struct slot was = rebuilder->partial->slots[task];
    lift(rebuilder, task);
    const struct window window = inserter_window(&rebuilder->inserter, task);
    for (struct span from = window.ready; from.start < was.start;) {
        const struct slot slot = partial_fit_again(rebuilder->partial, task,
                                                   (struct wish){was.mode, &was.team, true}, from);
        if (slot.start < was.start && slot.end <= was.end &&
            inserter_allows(&rebuilder->inserter, task, &slot, &window)) {
            put(rebuilder, task, &slot);
            if (is_no_worse(rebuilder->ledger.totals, before.totals)) {
                return true;
            }
            lift(rebuilder, task);
        }
        from.start =
            rebuilder->problem->base.dated ? (date_day_of(slot.start) + 1) * DAY : was.start;
    }
    put(rebuilder, task, &was);
    return false;
}

void rebuilder_tidy(struct rebuilder *rebuilder)
{
    enum { MOST_SWEEPS = 8 };
    const struct problem *problem = rebuilder->problem;
    bool moved = true;
    load(rebuilder, NULL, true);
    for (int sweep = 0; moved && sweep < MOST_SWEEPS && !search_is_stopped(rebuilder->search);
         sweep++) {
        int *order = schedule_by_start(problem, rebuilder->partial->slots);
        moved = false;
        for (int i = 0; i < problem->task_count; i++) {
            moved |= problem->activities[order[i]].fixity == FIXITY_FREE &&
                     bring_forward(rebuilder, order[i]);
        }
        free(order);
        search_offer(rebuilder->search, rebuilder->partial->slots);
    }
}
