/*
 * Ruin and recreate (Schrimpf and others 2000), accepted as in simulated annealing. A move lifts a
 * few tasks out of a whole schedule and puts each back at the cheapest of some sampled places: any
 * mode, any team, any day that its links and the deadline allow. Nothing else moves, so a task can
 * be held back, and a move costs only its own tasks. The schedule is valid between moves.
 *
 * Energy is in units of the tie-break in focus: a change, a mean day's pay, a day, an hour.
 */
#include "engine/general/rebuild.h"

#include "engine/general/ruin.h"
#include "schedule/fit.h"
#include "schedule/schedule.h"
#include "schedule/team.h"

#include <math.h>
#include <stdlib.h>

/* Temperatures, in units of energy. A cooling starts between the first and three times it. */
#define HOTTEST 0.15
#define COLDEST 0.03
/* The most that is added at random to the price of a place, in temperatures. */
#define NOISE 4
#define SPREAD_WEIGHT 0.7

enum { MOVES_PER_GLANCE = 64, MOST_TRIES = 6 };

struct rebuilder {
    struct search *search;
    const struct problem *problem;
    struct random random;
    struct partial_schedule *partial;
    struct ledger ledger;
    struct ruin ruin;
    struct slot *best;   /* where each cooling starts */
    struct score score;  /* of the search's best */
    struct span *limits; /* per task of the ruin */
    tick deadline;
    enum tie_break focus;
    double day_length; /* in working ticks; without dates, a few tasks */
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
        .best = NEW(struct slot, problem->task_count),
        .limits = NEW(struct span, problem->task_count),
        .day_length = 1,
    };
    rebuilder->partial->only_gaps = true;
    for (int t = 0; t < problem->task_count; t++) {
        rebuilder->day_length +=
            2.0 * (double)problem->activities[t].least_work / problem->task_count;
    }
    rebuilder->day_length = problem->base.dated ? 8 * HOUR : rebuilder->day_length;
    return rebuilder;
}

void rebuilder_free(struct rebuilder *rebuilder)
{
    partial_free(rebuilder->partial);
    ledger_free(&rebuilder->ledger);
    free(rebuilder->ruin.has);
    free(rebuilder->best);
    free(rebuilder->limits);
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

static void load_best(struct rebuilder *rebuilder)
{
    const struct problem *problem = rebuilder->problem;
    rebuilder->score = search_best(rebuilder->search, rebuilder->best);
    rebuilder->deadline = deadline_for(rebuilder);
    ledger_free(&rebuilder->ledger);
    ledger_init(&rebuilder->ledger, problem, rebuilder->deadline);
    partial_empty(rebuilder->partial);
    for (int t = 0; t < problem->task_count; t++) {
        put(rebuilder, t, &rebuilder->best[t]);
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        if (activity_is_recorded(&problem->activities[problem->fixed[i]])) {
            partial_close_after(rebuilder->partial, problem->fixed[i]);
        }
    }
}

/* The greatest start and end that the deadline, its due date and the tasks round it allow. */
static struct span limit_of(const struct rebuilder *rebuilder, int task)
{
    const struct problem *problem = rebuilder->problem;
    const struct activity *activity = &problem->activities[task];
    const struct partial_schedule *partial = rebuilder->partial;
    const tick spare = rebuilder->score.late - rebuilder->ledger.late;
    struct span limit = {TICK_NEVER, MIN(rebuilder->deadline, activity->due + spare)};
    for (int i = 0; i < activity->successor_count; i++) {
        const int later = activity->successors[i].task;
        place_precede(problem, &activity->successors[i],
                      partial->placed[later] ? slot_span(partial->slots[later])
                                             : rebuilder->limits[later],
                      &limit);
    }
    return limit;
}

/* Narrows the window by the greatest gaps to and from placed tasks. */
static void heed_within(const struct partial_schedule *partial, int task, struct span *ready,
                        struct span *limit)
{
    const struct activity *activity = &partial->problem->activities[task];
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        const struct slot *earlier = &partial->slots[arc->task];
        tick *ours = arc->to_finish ? &limit->end : &limit->start;
        *ours = arc->within == TICK_NEVER
                    ? *ours
                    : MIN(*ours, (arc->from_finish ? earlier->end : earlier->start) + arc->within);
    }
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        const struct slot *later = &partial->slots[arc->task];
        tick *ours = arc->from_finish ? &ready->end : &ready->start;
        if (arc->within != TICK_NEVER && partial->placed[arc->task]) {
            *ours = MAX(*ours, (arc->to_finish ? later->end : later->start) - arc->within);
        }
    }
}

/* Those who are on site that day anyway come first. */
static void draw_team(struct rebuilder *rebuilder, const struct activity *activity,
                      const struct mode *mode, tick at, struct team *team)
{
    const struct partial_schedule *partial = rebuilder->partial;
    const int count = team_candidates(rebuilder->problem, mode, partial->candidates);
    random_shuffle(&rebuilder->random, partial->candidates, count);
    for (int i = 0, front = 0; i < count; i++) {
        const int worker = partial->candidates[i];
        const struct ledger_day *day = ledger_day(&rebuilder->ledger, worker, at);
        if (day && day->worked && day->hours - day->worked >= MIN(mode->work, day->hours / 2)) {
            partial->candidates[i] = partial->candidates[front];
            partial->candidates[front++] = worker;
        }
    }
    team_choose(rebuilder->problem, activity, mode, partial->candidates, count, team);
}

/* A time to start from: at once, on some later day, or beside other work of the same lead. */
static tick draw_time(struct rebuilder *rebuilder, const struct activity *activity,
                      const struct mode *mode, tick earliest, struct span limit)
{
    struct random *random = &rebuilder->random;
    const tick latest = MIN(limit.start, limit.end - mode->work);
    const int kind = random_below(random, 8);
    if (kind < 2 || latest <= earliest) {
        return earliest;
    }
    if (kind == 2 && activity->variation && activity->variation->from != TICK_NEVER) {
        return activity->variation->from;
    }
    if (kind == 2 && rebuilder->focus == TIE_WAITING && rebuilder->problem->base.dated) {
        const tick was = rebuilder->partial->slots[activity - rebuilder->problem->activities].start;
        return was + (random_below(random, 25) - 12) * HOUR / 2;
    }
    const double share = random_fraction(random);
    tick at = earliest +
              (tick)((kind & 1 ? share : share * share * share) * (double)(latest + 1 - earliest));
    const struct resource *timeline =
        mode->worker == NOBODY ? NULL : &rebuilder->partial->resources[mode->worker];
    const int first =
        timeline && kind > 3
            ? resource_first_after(timeline, earliest - (rebuilder->problem->base.dated ? DAY : 1))
            : 0;
    const int last = timeline && kind > 3
                         ? MIN(resource_first_after(timeline, limit.end), timeline->count - 1)
                         : -1;
    if (first <= last) {
        const struct segment *beside =
            &timeline->segments[first + random_below(random, last - first + 1)];
        switch (random_below(random, 4)) {
        case 0:
            return place_latest(activity, mode,
                                (struct span){limit.start, MIN(beside->start, limit.end)})
                .start;
        case 1:
            return beside->end;
        default:
            at = beside->start;
        }
    } else if (kind == 3) {
        const tick evening =
            rebuilder->problem->base.dated ? (date_day_of(at) + 1) * DAY : limit.end;
        return place_latest(activity, mode, (struct span){limit.start, MIN(evening, limit.end)})
            .start;
    }
    return rebuilder->problem->base.dated ? date_day_of(at) * DAY
                                          : at - at % rebuilder->problem->grain;
}

/* Try 0 is the earliest with the people that it had; then comes its stored place, and its old one.
 */
static struct slot draw_slot(struct rebuilder *rebuilder, int task, int try, const struct slot *was,
                             struct span ready, struct span limit)
{
    const struct activity *activity = &rebuilder->problem->activities[task];
    struct team team = was->team;
    struct wish wish = {was->mode, &team, true};
    tick from = ready.start;
    if (try == 1 && activity->stored_mode >= 0) {
        wish = (struct wish){activity->stored_mode, activity->stored_team, true};
        const bool exactly = !rebuilder->problem->base.dated || random_below(&rebuilder->random, 4);
        from = exactly ? activity->stored_start : date_day_of(activity->stored_start) * DAY;
    } else if (try == 1) {
        from = was->start;
    } else if (try > 1) {
        wish.mode = random_below(&rebuilder->random, 4)
                        ? random_below(&rebuilder->random, activity->mode_count)
                        : was->mode;
        const struct mode *mode = &activity->modes[wish.mode];
        from = activity->fixity == FIXITY_FREE
                   ? draw_time(rebuilder, activity, mode, ready.start, limit)
                   : was->start;
        if (mode->way->helper_count) {
            draw_team(rebuilder, activity, mode,
                      calendar_next_working(mode->calendar, MAX(from, ready.start)), &team);
        }
    }
    return partial_fit_again(rebuilder->partial, task, wish,
                             (struct span){MAX(from, ready.start), ready.end});
}

static bool is_allowed(const struct rebuilder *rebuilder, int task, const struct slot *slot,
                       struct span ready, struct span limit)
{
    const struct activity *activity = &rebuilder->problem->activities[task];
    if (slot->broken || slot->start < ready.start || slot->end < ready.end ||
        slot->start > limit.start || slot->end > limit.end ||
        (activity->features & FEATURE_STOCK &&
         !partial_allows(rebuilder->partial, task, slot->mode))) {
        return false;
    }
    const struct mode mode = slot_mode(rebuilder->problem, task, slot);
    return !activity->may_outlast || !place_fault(activity, &mode, slot_span(*slot));
}

/* `haste` is the charge for each day of delay, which leaves room for the tasks still to come. */
static bool recreate(struct rebuilder *rebuilder, int task, const struct slot *was, double haste)
{
    const struct problem *problem = rebuilder->problem;
    struct span ready = partial_ready(rebuilder->partial, task);
    struct span limit = limit_of(rebuilder, task);
    if (problem_has(problem, FEATURE_WITHIN)) {
        heed_within(rebuilder->partial, task, &ready, &limit);
    }
    struct slot best = {0};
    double least = INFINITY;
    const int tries = 2 + MIN(2 * problem->activities[task].mode_count + 1, MOST_TRIES);
    for (int try = 0; try < tries; try++) {
        const struct slot slot = draw_slot(rebuilder, task, try, was, ready, limit);
        if (!is_allowed(rebuilder, task, &slot, ready, limit)) {
            continue;
        }
        const double delay = (double)calendar_work(problem->anyone, ready.start, slot.end);
        const double value =
            ledger_quote(&rebuilder->ledger, rebuilder->partial, task, &slot,
                         rebuilder->focus == TIE_WAITING) +
            (haste / rebuilder->day_length + rebuilder->ledger.start_weight) * delay +
            rebuilder->temperature * NOISE * random_fraction(&rebuilder->random);
        best = value < least ? slot : best;
        least = fmin(value, least);
    }
    if (isfinite(least)) {
        put(rebuilder, task, &best);
    }
    return isfinite(least);
}

static bool waits_in_ruin(const struct rebuilder *rebuilder, int task, const bool *ordered)
{
    const struct activity *activity = &rebuilder->problem->activities[task];
    bool waits = false;
    for (int i = 0; i < activity->predecessor_count; i++) {
        waits |= rebuilder->ruin.has[activity->predecessors[i].task] &&
                 !ordered[activity->predecessors[i].task];
    }
    return waits;
}

/* Any order that keeps the links. The ruin's tasks are lifted, so `placed` can mark those ordered.
 */
static void order_ruin(struct rebuilder *rebuilder)
{
    struct ruin *ruin = &rebuilder->ruin;
    bool *ordered = rebuilder->partial->placed;
    random_shuffle(&rebuilder->random, ruin->tasks, ruin->count);
    for (int i = 0; i < ruin->count; i++) {
        int at = i;
        while (waits_in_ruin(rebuilder, ruin->tasks[at], ordered)) {
            at++;
        }
        const int task = ruin->tasks[at];
        ruin->tasks[at] = ruin->tasks[i];
        ordered[ruin->tasks[i] = task] = true;
    }
    for (int i = 0; i < ruin->count; i++) {
        ordered[ruin->tasks[i]] = false;
    }
}

/* Offers the schedule if it may be the best. Only then is its exact score worked out. */
static void offer_if_promising(struct rebuilder *rebuilder, double *record)
{
    const struct ledger *ledger = &rebuilder->ledger;
    int order = 0;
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
    for (int i = ruin->count - 1; i >= 0; i--) {
        const int task = ruin->tasks[i];
        const struct activity *activity = &rebuilder->problem->activities[task];
        const struct mode mode = slot_mode(rebuilder->problem, task, &partial->slots[task]);
        was[i] = partial->slots[task];
        rebuilder->limits[task] = activity->fixity == FIXITY_FREE
                                      ? place_latest(activity, &mode, limit_of(rebuilder, task))
                                      : slot_span(was[i]);
    }
    const double haste = ruin->count > 1 && random_below(&rebuilder->random, 2)
                             ? random_fraction(&rebuilder->random)
                             : 0;
    int placed = 0;
    /* Placing a task seldom lowers the energy, so a move that is over already is given up. */
    while (placed < ruin->count && ledger_energy(&rebuilder->ledger) <= most &&
           recreate(rebuilder, ruin->tasks[placed], &was[placed], haste)) {
        placed++;
    }
    if (placed == ruin->count && ledger_energy(&rebuilder->ledger) <= most) {
        return true;
    }
    while (placed) {
        lift(rebuilder, ruin->tasks[--placed]);
    }
    for (int i = 0; i < ruin->count; i++) {
        put(rebuilder, ruin->tasks[i], &was[i]);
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
        [TIE_REASSIGNED] = 0.2, [TIE_SHIFTED] = 0.1, [TIE_COST] = 0.05,
        [TIE_DAYS] = 0.4,       [TIE_VISITS] = 0.1,  [TIE_WAITING] = 0.05};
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
    rebuilder->ledger.start_weight = weight / rebuilder->day_length;
    weight = strictness;
    for (int level = (int)focus - 1; level >= 0; level--, weight *= 3) {
        rebuilder->ledger.weights[level] = weight / units[level];
    }
    const bool by_days = focus == TIE_DAYS ||
                         (focus == TIE_COST && problem_has(rebuilder->problem, FEATURE_DAY_COST));
    rebuilder->ledger.spread_weight = by_days ? SPREAD_WEIGHT : 0;
}

void rebuilder_cool(struct rebuilder *rebuilder, enum tie_break focus, int64_t moves)
{
    double record[TIE_BREAKS + 1] = {INFINITY};
    load_best(rebuilder);
    set_weights(rebuilder, focus);
    offer_if_promising(rebuilder, record);
    const double hottest = HOTTEST * pow(3, random_fraction(&rebuilder->random));

    rebuilder->focus = focus;
    /* A later finish pays only once several tasks have used it, so at first it may come free. */
    const double free_share = random_below(&rebuilder->random, 4) ? 0.6 : 0;
    bool over = search_is_over(rebuilder->search, 0);
    for (int64_t done = 0; done < moves && !over; done += MOVES_PER_GLANCE) {
        const double share = (double)done / (double)moves;
        rebuilder->ledger.site_share = share < free_share ? 0 : 1;

        /* The last tenth is nearly cold, for the tie-breaks below the focus. */
        rebuilder->temperature = share < 0.9 ? hottest * pow(COLDEST / hottest, share / 0.9)
                                             : COLDEST * pow(0.001, 10 * (share - 0.9));
        for (int i = 0; i < MOVES_PER_GLANCE; i++) {
            if (try_move(rebuilder)) {
                offer_if_promising(rebuilder, record);
            }
        }
        over = search_is_over(rebuilder->search, MOVES_PER_GLANCE);
    }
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
    struct span ready = partial_ready(rebuilder->partial, task);
    struct span limit = limit_of(rebuilder, task);
    heed_within(rebuilder->partial, task, &ready, &limit);
    for (struct span from = ready; from.start < was.start;) {
        const struct slot slot = partial_fit_again(rebuilder->partial, task,
                                                   (struct wish){was.mode, &was.team, true}, from);
        if (slot.start < was.start && slot.end <= was.end &&
            is_allowed(rebuilder, task, &slot, ready, limit)) {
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
    load_best(rebuilder);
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
