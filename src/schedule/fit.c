/*
 * Serial generation's one step (Kolisch 1996). With its people known, a task is placed by the rule
 * of schedule/place.h and moved past whatever is in the way, until nothing is. Helpers are ranked
 * by when each alone would let it end, so gangs are never listed; if those chosen are not free
 * together, the choice is made again from a later time.
 */
#include "schedule/fit.h"

#include "base/sort.h"
#include "schedule/team.h"

#include <math.h>

/* A team that is not free together is rare, and rarer each time. */
enum { TEAM_ATTEMPTS = 6, LEAD_ATTEMPTS = 24 };

/* Raises `ready` past the first thing in the span's way. False if there is none. */
static inline bool meets_obstacle(const struct partial_schedule *partial, const struct mode *mode,
                                  const struct team *team, struct span span, struct span *ready,
                                  int *blocker)
{
    struct span clear = span;
    EACH_HOLD (held, mode, team) {
        const struct resource *resource = &partial->resources[held.resource];
        const bool exclusive = !held.closes || !partial->problem->resources[held.resource].shared;
        const tick closes = exclusive ? held.closes : 0;
        int other = -1;
        if (held.amount && mode->work + closes) {
            const tick start =
                resource_next_opening(resource, (struct span){span.start, span.end + closes},
                                      mode->work + closes, held.amount, &other);
            *blocker = start > clear.start ? other : *blocker;
            clear.start = MAX(clear.start, start);
        }
        if (!exclusive) {
            const tick end =
                resource_next_opening(resource, (struct span){span.end, span.end + held.closes},
                                      held.closes, resource->capacity, &other);
            *blocker = end > clear.end ? other : *blocker;
            clear.end = MAX(clear.end, end);
        }
    }
    /* Its time may change with its start, so an end is asked for only once the start is clear. */
    *ready = clear.start > span.start ? (struct span){clear.start, ready->end} : clear;
    return clear.start > span.start || clear.end > span.end;
}

/* A fixed task cannot move, and is broken instead. */
static struct slot fit_fixed(const struct partial_schedule *partial,
                             const struct activity *activity, int mode, const struct mode *teamed,
                             const struct team *team)
{
    struct slot slot = place_fixed(activity, mode);
    const struct span span = place_alone(activity, teamed, (struct span){TICK_ALWAYS, TICK_ALWAYS});
    struct span ready = span;
    if (span.start != TICK_NEVER) {
        slot.start = span.start;
        slot.end = span.end;
    }
    slot.broken = span.start == TICK_NEVER ||
                  meets_obstacle(partial, teamed, team, span, &ready, &slot.blocker);
    return slot;
}

/* `team` may be NULL, or only a part of one. It is not copied to the slot. */
static inline struct slot fit_people(const struct partial_schedule *partial,
                                     const struct activity *activity, int mode,
                                     const struct team *team, struct span ready, enum fill fill)
{
    const struct mode *chosen = &activity->modes[mode];
    struct mode teamed;
    if (team && chosen->team_matters) {
        teamed = mode_with_team(partial->problem, chosen, team);
        chosen = &teamed;
    }
    if (activity->fixity != FIXITY_FREE) {
        return fit_fixed(partial, activity, mode, chosen, team);
    }
    int blocker = -1;
    if (fill == FILL_APPEND) {
        chains_wait(&partial->queues, chosen, team, &ready.start, &blocker);
    }
    struct span span = place_earliest(activity, chosen, ready);
    while (meets_obstacle(partial, chosen, team, span, &ready, &blocker)) {
        span = place_earliest(activity, chosen, ready);
    }
    struct slot slot = slot_at(activity, mode, span);
    slot.blocker = blocker;
    return slot;
}

static tick rank_of(const struct slot *slot)
{
    return slot->broken ? TICK_NEVER : slot->end;
}

/* Among equals: whoever has fewest trades, and then whoever has waited least, so that others stay
 * free. */
static tick preference(const struct partial_schedule *partial, int worker, tick start)
{
    const tick waited = start - resource_idle_around(&partial->resources[worker], start).start;
    return partial->problem->plan->workers.items[worker]->skill_count * DATED_LIMIT +
           MIN(waited, DATED_LIMIT - 1);
}

static struct slot fit_team(const struct partial_schedule *partial, const struct activity *activity,
                            int mode, const struct team *team, struct span ready, enum fill fill)
{
    struct slot slot = fit_people(partial, activity, mode, team, ready, fill);
    slot.team = *team;
    return slot;
}

/* Improves on `best`, which may end at TICK_NEVER with no team. */
static struct slot choose_team(const struct partial_schedule *partial,
                               const struct activity *activity, int mode, struct slot best,
                               struct span ready, enum fill fill)
{
    const struct mode *chosen = &activity->modes[mode];
    const bool pinned = activity->fixity != FIXITY_FREE;
    struct span from = ready;
    for (int attempt = 0; attempt < TEAM_ATTEMPTS; attempt++) {
        const struct slot alone = fit_people(partial, activity, mode, NULL, from, fill);
        if (best.team.count && rank_of(&alone) >= rank_of(&best)) {
            break;
        }
        /* A slower team may start sooner than this for the same end, or before a quicker time. */
        from.start = chosen->team_matters ? from.start : alone.start;
        const int count = team_candidates(partial->problem, chosen, partial->candidates);
        for (int i = 0; i < count; i++) {
            const int worker = partial->candidates[i];
            const struct slot own = fit_people(partial, activity, mode,
                                               &(struct team){1, {(int16_t)worker}}, from, fill);
            partial->ranks[i] =
                (struct keyed){rank_of(&own), preference(partial, worker, own.start), worker};
            partial->starts[worker] = own.start;
        }
        sort_keyed(partial->ranks, count);
        for (int i = 0; i < count; i++) {
            partial->candidates[i] = partial->ranks[i].item;
        }
        struct team team;
        const int seen =
            team_choose(partial->problem, activity, chosen, partial->candidates, count, &team);
        const struct keyed last = partial->ranks[seen - 1];
        const struct slot slot = fit_team(partial, activity, mode, &team, ready, fill);
        best = !best.team.count || rank_of(&slot) < rank_of(&best) ? slot : best;
        if (pinned || rank_of(&best) <= last.key) {
            break;
        }
        from.start = MAX(partial->starts[last.item], alone.start + 1);
    }
    return best;
}

/* Of the interchangeable leads, the one who can end it first; the given one wins a tie. */
static int choose_lead(const struct partial_schedule *partial, const struct activity *activity,
                       int given, struct span ready, enum fill fill)
{
    int best = given;
    struct slot slot = fit_people(partial, activity, given, NULL, ready, fill);
    struct keyed least = {rank_of(&slot), -1, given};
    /* If it did not wait for the lead, no other does better. */
    if (slot.blocker < 0 && !slot.broken) {
        return given;
    }
    for (int mode = activity->modes[given].next_alike; mode != given;
         mode = activity->modes[mode].next_alike) {
        slot = fit_people(partial, activity, mode, NULL, ready, fill);
        const tick tie =
            rank_of(&slot) <= least.key ? preference(partial, slot.worker, slot.start) : 0;
        if (rank_of(&slot) < least.key || (rank_of(&slot) == least.key && tie < least.tie)) {
            least = (struct keyed){rank_of(&slot), tie, mode};
            best = mode;
        }
    }
    return best;
}

/* No helper is free for the slot's work before this, from its start on. */
static tick first_help(const struct partial_schedule *partial, const struct mode *mode,
                       const struct slot *slot)
{
    const int count = team_candidates(partial->problem, mode, partial->candidates);
    tick first = TICK_NEVER;
    for (int i = 0; i < count && first > slot->start; i++) {
        int unused = 0;
        const tick opening = resource_next_opening(&partial->resources[partial->candidates[i]],
                                                   slot_span(*slot), mode->work, 1, &unused);
        first = MIN(first, opening);
    }
    return first;
}

/* Else every task would go to the lead who has a gap when nobody can help, and queue there. */
static int choose_lead_with_help(const struct partial_schedule *partial,
                                 const struct activity *activity, int given, struct span ready,
                                 enum fill fill)
{
    int mode = choose_lead(partial, activity, given, ready, fill);
    for (int attempt = 0; activity->modes[mode].way->helper_count &&
                          activity->fixity == FIXITY_FREE && attempt < LEAD_ATTEMPTS;
         attempt++) {
        const struct slot alone = fit_people(partial, activity, mode, NULL, ready, fill);
        ready.start = first_help(partial, &activity->modes[mode], &alone);
        if (ready.start <= alone.start || ready.start == TICK_NEVER) {
            break;
        }
        mode = choose_lead(partial, activity, given, ready, fill);
    }
    return mode;
}

static struct slot fit_wish(const struct partial_schedule *partial, int task, struct wish wish,
                            struct span ready, enum fill fill)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct group_lead *lead =
        activity->lead_group < 0 ? NULL : &partial->leads[activity->lead_group];
    if (lead && lead->placed) {
        wish.mode = activity_mode_led_by(activity, wish.mode, lead->worker);
    } else if (!wish.strict && activity->modes[wish.mode].next_alike != wish.mode) {
        wish.mode = choose_lead_with_help(partial, activity, wish.mode, ready, fill);
    }
    const struct mode *mode = &activity->modes[wish.mode];
    if (!mode->way->helper_count) {
        return fit_people(partial, activity, wish.mode, NULL, ready, fill);
    }
    struct slot best = {.end = TICK_NEVER};
    if (wish.team && team_fits(partial->problem, mode, wish.team)) {
        best = fit_team(partial, activity, wish.mode, wish.team, ready, fill);
        if (wish.strict && !best.broken) {
            return best;
        }
    }
    return choose_team(partial, activity, wish.mode, best, ready, fill);
}

struct slot partial_fit_as(const struct partial_schedule *partial, int task, struct wish wish,
                           struct span ready, enum fill fill)
{
    return partial->problem->activities[task].fixity == FIXITY_FREE
               ? fit_wish(partial, task, wish, ready, fill)
               : partial->slots[task];
}

struct slot partial_fit_again(const struct partial_schedule *partial, int task, struct wish wish,
                              struct span ready)
{
    return fit_wish(partial, task, wish, ready, FILL_GAPS);
}

static void put_recorded(struct partial_schedule *partial, int task)
{
    const struct activity *activity = &partial->problem->activities[task];
    struct slot slot = place_fixed(activity, 0);
    /* Facts may overlap in the past, and their closures at any time. */
    const struct span rest = {activity_holds_from(partial->problem, activity, slot.start),
                              slot.end};
    EACH_HOLD (held, activity->modes, &slot.team) {
        slot.broken |= slot_holds(activity, slot) && rest.end > rest.start &&
                       resource_next_opening(&partial->resources[held.resource], rest, 0,
                                             held.amount, &slot.blocker) > rest.start;
    }
    partial_put_fixed(partial, task, slot);
}

static bool put_pinned(struct partial_schedule *partial, int task, struct wish wish)
{
    const struct activity *activity = &partial->problem->activities[task];
    const struct span anytime = {TICK_ALWAYS, TICK_ALWAYS};
    struct slot slot = fit_wish(partial, task, wish, anytime, FILL_GAPS);
    for (int m = 0; slot.broken && m < activity->mode_count; m++) {
        if (partial_allows(partial, task, m)) {
            const struct slot other =
                fit_wish(partial, task, (struct wish){m, NULL, true}, anytime, FILL_GAPS);
            slot = other.broken ? slot : other;
        }
    }
    partial_put_fixed(partial, task, slot);
    return !slot.broken && slot.mode == wish.mode;
}

bool partial_clear_with(struct partial_schedule *partial, const int *modes,
                        const struct team *teams)
{
    const struct problem *problem = partial->problem;
    bool as_wished = true;
    int recorded = 0;
    partial_empty(partial);
    for (; recorded < problem->fixed_count &&
           activity_is_recorded(&problem->activities[problem->fixed[recorded]]);
         recorded++) {
        put_recorded(partial, problem->fixed[recorded]);
    }
    for (int i = 0; problem_has(problem, FEATURE_CLOSES) && i < recorded; i++) {
        partial_close_after(partial, problem->fixed[i]);
    }
    for (int i = recorded; i < problem->fixed_count; i++) {
        const int task = problem->fixed[i];
        const struct activity *activity = &problem->activities[task];
        const struct wish wish = {modes ? modes[task] : activity->pin_mode,
                                  teams ? &teams[task] : activity->stored_team, true};
        as_wished &= put_pinned(partial, task, wish);
    }
    return as_wished;
}

void partial_clear(struct partial_schedule *partial)
{
    partial_clear_with(partial, NULL, NULL);
}

struct partial_schedule *partial_new(const struct problem *problem)
{
    struct partial_schedule *partial = partial_new_empty(problem);
    partial_clear(partial);
    return partial;
}

/* With no site rules, appending needs nothing but the ends of the queues. */
static struct slot best_plain_append(const struct partial_schedule *partial,
                                     const struct activity *activity, tick ready)
{
    tick best_end = TICK_NEVER;
    int best = 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        const tick end =
            MAX(ready, chains_worker_free_at(&partial->queues, mode->worker)) + mode->work;
        best = end < best_end ? m : best;
        best_end = MIN(end, best_end);
    }
    return slot_at(activity, best, (struct span){best_end - activity->modes[best].work, best_end});
}

struct slot partial_weighted_fit(const struct partial_schedule *partial, int task,
                                 struct span ready, enum fill fill, double weight)
{
    const struct activity *activity = &partial->problem->activities[task];
    const bool may_refuse = (activity->features & (FEATURE_STOCK | FEATURE_SAME_AS)) != 0;
    if (activity->fixity != FIXITY_FREE) {
        return partial->slots[task];
    }
    struct slot best = {0};
    double least = INFINITY;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        const double charge = weight * (double)(mode->work * (1 + mode->way->helper_count));
        /* One search among interchangeable leads stands for them all, unless the lead is given. */
        const bool pooled = activity->lead_group < 0 && mode->next_alike != m;
        if ((double)(ready.start + mode->work) + charge >= least ||
            (may_refuse && !partial_allows(partial, task, m)) ||
            (pooled && partial->problem->resources[mode->worker].alike != mode->worker)) {
            continue;
        }
        const struct slot slot =
            fit_wish(partial, task, (struct wish){m, NULL, !pooled}, ready, fill);
        if ((double)slot.end + charge < least) {
            least = (double)slot.end + charge;
            best = slot;
        }
    }
    return isfinite(least) ? best : partial_fit(partial, task, 0, ready, fill);
}

struct slot partial_best_fit(const struct partial_schedule *partial, int task, struct span ready,
                             enum fill fill)
{
    if (fill == FILL_APPEND && problem_is_within(partial->problem, FEATURES_PLAIN | FEATURE_DUE)) {
        return best_plain_append(partial, &partial->problem->activities[task], ready.start);
    }
    return partial_weighted_fit(partial, task, ready, fill, 0);
}

tick partial_place_all(struct partial_schedule *partial, const int *order, enum fill fill)
{
    tick finish = 0;
    partial_clear(partial);
    for (int i = 0; i < partial->problem->task_count; i++) {
        const int task = order[i];
        const struct slot slot =
            partial_best_fit(partial, task, partial_ready(partial, task), fill);
        partial_put(partial, task, slot);
        finish = MAX(finish, slot.end);
    }
    return finish;
}
