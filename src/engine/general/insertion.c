/*
 * The recreate step of engine/general/rebuild.c: cheapest insertion with noise (Ropke and Pisinger
 * 2006). Each gap in each lead's time is priced roughly, from the ledger alone. Only the most
 * promising places are then fitted by the real rule, so whatever is chosen is valid.
 */
#include "engine/general/insertion.h"

#include "base/sort.h"
#include "schedule/fit.h"
#include "schedule/team.h"

#include <math.h>
#include <stdlib.h>

/* How much of a long window, and how many of many modes, one insertion looks at. */
enum { SHORTLIST = 4, DAYS_SEEN = 8, GAPS_SEEN = 12, MODES_SEEN = 8 };

struct place {
    double estimate, noise;
    int mode;
    tick from;
    const struct calendar *counted_in; /* if not NULL, `from` is a count in this */
};

struct insertion {
    struct inserter *inserter;
    const struct problem *problem;
    const struct activity *activity;
    int task;
    struct window window;
    double delay_weight;
    struct place shortlist[SHORTLIST]; /* cheapest first */
    int count;
    struct slot best;
    double least;
};

void inserter_init(struct inserter *inserter, struct partial_schedule *partial,
                   const struct ledger *ledger, struct random *random)
{
    const struct problem *problem = partial->problem;
    *inserter = (struct inserter){.partial = partial,
                                  .ledger = ledger,
                                  .random = random,
                                  .day_length = problem->base.dated ? 8 * HOUR : 1,
                                  .extremes = NEW(struct span, problem->task_count),
                                  .found_for = NEW(int64_t, problem->task_count)};
    for (int t = 0; !problem->base.dated && t < problem->task_count; t++) {
        inserter->day_length +=
            2.0 * (double)problem->activities[t].least_work / problem->task_count;
    }
}

void inserter_free(struct inserter *inserter)
{
    free(inserter->extremes);
    free(inserter->found_for);
}

static struct span ready_of(struct inserter *inserter, int task);
static struct span limit_of(struct inserter *inserter, int task);

/* Where a linked task is, or if it is lifted too, as far out of the way as it can go. */
static inline struct span time_of(struct inserter *inserter, int task, bool comes_first)
{
    const struct partial_schedule *partial = inserter->partial;
    const struct activity *activity = &partial->problem->activities[task];
    const struct slot *slot = &partial->slots[task];
    if (partial->placed[task] || activity->fixity != FIXITY_FREE) {
        return (struct span){slot->start, slot->end};
    }
    if (inserter->found_for[task] != inserter->windows) {
        const struct mode mode = slot_mode(partial->problem, task, slot);
        inserter->found_for[task] = inserter->windows;
        inserter->extremes[task] = comes_first
                                       ? place_earliest(activity, &mode, ready_of(inserter, task))
                                       : place_latest(activity, &mode, limit_of(inserter, task));
    }
    return inserter->extremes[task];
}

static struct span ready_of(struct inserter *inserter, int task)
{
    const struct problem *problem = inserter->partial->problem;
    const struct activity *activity = &problem->activities[task];
    struct span ready = {activity->release, TICK_ALWAYS};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        place_follow(problem, arc, time_of(inserter, arc->task, true), &ready);
    }
    return ready;
}

static struct span limit_of(struct inserter *inserter, int task)
{
    const struct problem *problem = inserter->partial->problem;
    const struct activity *activity = &problem->activities[task];
    const tick spare = inserter->most_late - inserter->ledger->late;
    struct span limit = {TICK_NEVER, MIN(inserter->deadline, activity->due + spare)};
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        place_precede(problem, arc, time_of(inserter, arc->task, false), &limit);
    }
    return limit;
}

/* Narrows the window by the greatest gaps to and from placed tasks. */
static void heed_within(const struct partial_schedule *partial, int task, struct window *window)
{
    const struct activity *activity = &partial->problem->activities[task];
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        const struct slot *earlier = &partial->slots[arc->task];
        tick *ours = arc->to_finish ? &window->limit.end : &window->limit.start;
        if (arc->within != TICK_NEVER && partial->placed[arc->task]) {
            *ours = MIN(*ours, (arc->from_finish ? earlier->end : earlier->start) + arc->within);
        }
    }
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        const struct slot *later = &partial->slots[arc->task];
        tick *ours = arc->from_finish ? &window->ready.end : &window->ready.start;
        if (arc->within != TICK_NEVER && partial->placed[arc->task]) {
            *ours = MAX(*ours, (arc->to_finish ? later->end : later->start) - arc->within);
        }
    }
}

struct window inserter_window(struct inserter *inserter, int task)
{
    inserter->windows++;
    struct window window = {ready_of(inserter, task), limit_of(inserter, task)};
    if (problem_has(inserter->partial->problem, FEATURE_WITHIN)) {
        heed_within(inserter->partial, task, &window);
    }
    return window;
}

bool inserter_allows(const struct inserter *inserter, int task, const struct slot *slot,
                     const struct window *window)
{
    const struct problem *problem = inserter->partial->problem;
    const struct activity *activity = &problem->activities[task];
    if (slot->broken || slot->start < window->ready.start || slot->end < window->ready.end ||
        slot->start > window->limit.start || slot->end > window->limit.end ||
        (activity->features & FEATURE_STOCK &&
         !partial_allows(inserter->partial, task, slot->mode))) {
        return false;
    }
    const struct mode mode = slot_mode(problem, task, slot);
    return !activity->may_outlast || !place_fault(activity, &mode, slot_span(*slot));
}

static inline double draw_noise(const struct insertion *insertion)
{
    return insertion->inserter->noise * random_fraction(insertion->inserter->random);
}

static inline void shortlist(struct insertion *insertion, struct place place)
{
    struct place *places = insertion->shortlist;
    if (insertion->count == SHORTLIST && place.estimate >= places[SHORTLIST - 1].estimate) {
        return;
    }
    place.estimate += place.noise = draw_noise(insertion);
    if (insertion->count == SHORTLIST && place.estimate >= places[SHORTLIST - 1].estimate) {
        return;
    }
    int at = insertion->count < SHORTLIST ? insertion->count++ : SHORTLIST - 1;
    for (; at && places[at - 1].estimate > place.estimate; at--) {
        places[at] = places[at - 1];
    }
    places[at] = place;
}

/* A time to start from, for what the gaps do not show: the earliest, or some day's start or end. */
static tick draw_time(const struct insertion *insertion, const struct mode *mode)
{
    const struct problem *problem = insertion->problem;
    const struct activity *activity = insertion->activity;
    struct random *random = insertion->inserter->random;
    const struct span limit = insertion->window.limit;
    const tick earliest = insertion->window.ready.start;
    const tick latest = MIN(limit.start, limit.end - mode->work);
    const int kind = random_below(random, 6);
    if (!kind || latest <= earliest || activity->fixity != FIXITY_FREE) {
        return earliest;
    }
    if (kind == 1 && activity->variation && activity->variation->from != TICK_NEVER) {
        return activity->variation->from;
    }
    if (kind <= 2 && problem->base.dated) {
        const tick was = insertion->inserter->partial->slots[insertion->task].start;
        return was + (random_below(random, 25) - 12) * HOUR / 2;
    }
    const double share = random_fraction(random);
    const tick at = earliest + (tick)((kind == 4 ? share * share * share : share) *
                                      (double)(latest + 1 - earliest));
    if (kind == 3) {
        const tick evening = problem->base.dated ? (date_day_of(at) + 1) * DAY : limit.end;
        return place_latest(activity, mode, (struct span){limit.start, MIN(evening, limit.end)})
            .start;
    }
    return problem->base.dated ? date_day_of(at) * DAY : at - at % problem->grain;
}

/* The starts from `first` to `last`, as counts of one lead's working time. */
struct gap {
    tick from;
    tick first, last;
    tick origin; /* at which the task is ready */
    tick goal;   /* after which it overruns */
};

/* On each day, it may go first or go last. */
static void price_gap(struct insertion *insertion, struct place place, struct gap gap)
{
    const struct ledger *ledger = insertion->inserter->ledger;
    const struct mode *mode = &insertion->activity->modes[place.mode];
    const struct ledger_day *day = ledger_day(ledger, mode->worker, gap.from);
    const double fixed =
        place.estimate + insertion->delay_weight * (double)(mode->work - gap.origin);
    for (int seen = 0; seen < DAYS_SEEN && (day ? day->count <= gap.last : !seen); seen++) {
        const tick evening = day ? day->count + day->hours : TICK_NEVER;
        const tick first = day ? MAX(gap.first, day->count) : gap.first;
        const bool may_run_on = insertion->activity->pause == PAUSE_ANY;
        const tick last = gap.last < evening && may_run_on
                              ? gap.last
                              : MIN(gap.last, evening - (day && may_run_on && day->hours &&
                                                                 mode->work > day->hours
                                                             ? (mode->work - 1) % day->hours + 1
                                                             : mode->work));
        for (int side = 0; side < 2; side++) {
            place.from = side ? last : first;
            if (side ? last > first : first < evening && (may_run_on || first <= last)) {
                place.estimate =
                    fixed + insertion->delay_weight * (double)place.from +
                    ledger->overrun_weight * (double)MAX(place.from - gap.goal, 0) +
                    (day ? ledger_estimate(ledger, mode->worker, day, place.from, mode->work) : 0);
                shortlist(insertion, place);
            }
        }
        day = day ? ledger_next_day(ledger, mode->worker, day) : NULL;
        if (!day) {
            return;
        }
    }
}

static void price_gaps(struct insertion *insertion, struct place place, struct span period)
{
    const struct mode *mode = &insertion->activity->modes[place.mode];
    const struct resource *timeline = &insertion->inserter->partial->resources[mode->worker];
    const struct calendar *calendar = insertion->problem->worker_calendars[mode->worker];
    const struct window *window = &insertion->window;
    const tick origin = calendar_count(calendar, window->ready.start);
    const tick latest = calendar_count(calendar, MIN(window->limit.start, period.end) + 1) - 1;
    const tick *goals = insertion->inserter->ledger->goals;
    const tick goal =
        goals ? calendar_count(calendar, goals[insertion->task]) - mode->work : latest;
    place.counted_in = calendar;
    tick from = period.start;
    for (int i = resource_first_after(timeline, from), seen = 0;
         seen < GAPS_SEEN && from <= period.end; from = timeline->segments[i++].end) {
        const tick until =
            MIN(i < timeline->count ? timeline->segments[i].start : TICK_NEVER, window->limit.end);
        if (until - from >= mode->work) {
            const struct gap gap = {from, calendar_count(calendar, from),
                                    MIN(calendar_count(calendar, until) - mode->work, latest),
                                    origin, goal};
            if (gap.first <= gap.last) {
                price_gap(insertion, place, gap);
                seen++;
            }
        }
        if (i == timeline->count) {
            return;
        }
    }
}

/* The starts to look at: all, or in a long window those near its old place or any other. */
static struct span draw_period(const struct insertion *insertion)
{
    struct inserter *inserter = insertion->inserter;
    const struct window *window = &insertion->window;
    const tick length = insertion->problem->base.dated ? (DAYS_SEEN + 2) * DAY
                                                       : (tick)(DAYS_SEEN * inserter->day_length);
    const struct span all = {window->ready.start, MIN(window->limit.start, window->limit.end)};
    if (all.end - all.start <= length) {
        return all;
    }
    const double share = random_fraction(inserter->random);
    tick from = random_below(inserter->random, 2)
                    ? inserter->partial->slots[insertion->task].start - length / 2
                    : all.start + (tick)(share * share * (double)(all.end - all.start));
    from -= from % (insertion->problem->base.dated ? DAY : insertion->problem->grain);
    return (struct span){MAX(from, all.start), MIN(from + length, all.end)};
}

static void price_modes(struct insertion *insertion)
{
    const struct inserter *inserter = insertion->inserter;
    const struct activity *activity = insertion->activity;
    const double *weights = inserter->ledger->weights;
    const struct span period = draw_period(insertion);
    const int own = inserter->partial->slots[insertion->task].mode;
    const int seen = MIN(activity->mode_count, MODES_SEEN);
    const bool may_refuse = (activity->features & (FEATURE_STOCK | FEATURE_SAME_AS)) != 0;
    for (int i = 0; i < seen; i++) {
        const int m = seen == activity->mode_count ? i
                      : i ? random_below(inserter->random, activity->mode_count)
                          : own;
        const struct mode *mode = &activity->modes[m];
        const bool reassigned = activity->stored_mode >= 0 && m != activity->stored_mode;
        const struct place place = {
            .estimate = weights[TIE_COST] * mode->cost + weights[TIE_REASSIGNED] * reassigned +
                        weights[TIE_NEW_LEADS] * activity_has_new_lead(activity, mode->worker),
            .mode = m};
        if (may_refuse && !partial_allows(inserter->partial, insertion->task, m)) {
            continue;
        }
        if (mode->worker != NOBODY && mode->work && activity->fixity == FIXITY_FREE) {
            price_gaps(insertion, place, period);
            continue;
        }
        for (int draws = mode->way->helper_count ? 3 : 1; draws > 0; draws--) {
            shortlist(insertion,
                      (struct place){place.estimate, 0, m, draw_time(insertion, mode), NULL});
        }
    }
}

/* Those who are free then, and of them those who add least. */
static void choose_team(const struct insertion *insertion, const struct mode *mode, tick from,
                        struct team *team)
{
    const struct partial_schedule *partial = insertion->inserter->partial;
    const struct ledger *ledger = insertion->inserter->ledger;
    const struct activity *activity = insertion->activity;
    const struct span span =
        activity->fixity == FIXITY_FREE
            ? place_earliest(activity, mode, (struct span){from, insertion->window.ready.end})
            : slot_span(partial->slots[insertion->task]);
    const int count = team_candidates(insertion->problem, mode, partial->candidates);
    for (int i = 0; i < count; i++) {
        const int worker = partial->candidates[i];
        const struct calendar *calendar = insertion->problem->worker_calendars[worker];
        const struct ledger_day *day = ledger_day(ledger, worker, span.start);
        const tick first = calendar_count(calendar, span.start);
        const bool is_free =
            resource_idle_around(&partial->resources[worker], span.start).end >= span.end &&
            calendar_count(calendar, span.end) - first >= mode->work;
        const double price = draw_noise(insertion) +
                             ledger_rate(ledger, worker) * (double)mode->work +
                             (day ? ledger_estimate(ledger, worker, day, first, mode->work) : 0);
        partial->ranks[i] = (struct keyed){!is_free, (int64_t)fmin(1e6 * price, 1e18), worker};
    }
    sort_keyed(partial->ranks, count);
    for (int i = 0; i < count; i++) {
        partial->candidates[i] = partial->ranks[i].item;
    }
    team_choose(insertion->problem, activity, mode, partial->candidates, count, team);
}

/* Helpers are chosen if `team` is NULL. */
static void try_place(struct insertion *insertion, struct place place, const struct team *team)
{
    const struct inserter *inserter = insertion->inserter;
    const struct span ready = insertion->window.ready;
    const struct mode *mode = &insertion->activity->modes[place.mode];
    const tick from =
        MAX(place.counted_in ? calendar_instant(place.counted_in, place.from) : place.from,
            ready.start);
    struct team chosen;
    if (!team && mode->way->helper_count) {
        choose_team(insertion, mode, from, &chosen);
        team = &chosen;
    }
    const struct slot slot =
        partial_fit_again(inserter->partial, insertion->task, (struct wish){place.mode, team, true},
                          (struct span){from, ready.end});
    if (inserter_allows(inserter, insertion->task, &slot, &insertion->window)) {
        const double delay =
            (double)calendar_work(insertion->problem->anyone, ready.start, slot.end);
        const double price =
            ledger_quote(inserter->ledger, inserter->partial, insertion->task, &slot) +
            insertion->delay_weight * delay + place.noise;
        insertion->best = price < insertion->least ? slot : insertion->best;
        insertion->least = price < insertion->least ? price : insertion->least;
    }
}

static void try_from(struct insertion *insertion, int mode, tick from, const struct team *team)
{
    try_place(insertion, (struct place){.noise = draw_noise(insertion), .mode = mode, .from = from},
              team);
}

bool inserter_choose(struct inserter *inserter, int task, struct slot *slot)
{
    const struct problem *problem = inserter->partial->problem;
    const struct activity *activity = &problem->activities[task];
    const struct slot *was = &inserter->partial->slots[task];
    struct random *random = inserter->random;
    struct insertion insertion;
    insertion.inserter = inserter;
    insertion.problem = problem;
    insertion.activity = activity;
    insertion.task = task;
    insertion.window = inserter_window(inserter, task);
    insertion.delay_weight = inserter->ledger->start_weight;
    insertion.count = 0;
    insertion.least = INFINITY;
    if (insertion.window.ready.start >
        MIN(insertion.window.limit.start, insertion.window.limit.end)) {
        return false;
    }
    if (activity->stored_mode >= 0) {
        const bool exactly = !problem->base.dated || random_below(random, 4);
        try_from(&insertion, activity->stored_mode,
                 exactly ? activity->stored_start : date_day_of(activity->stored_start) * DAY,
                 activity->stored_team);
    }
    price_modes(&insertion);
    for (int i = 0; i < insertion.count && insertion.shortlist[i].estimate < insertion.least; i++) {
        try_place(&insertion, insertion.shortlist[i], NULL);
    }
    for (int draws = inserter->ledger->counts_waiting ? 2 : !random_below(random, 8); draws > 0;
         draws--) {
        const int mode =
            random_below(random, 2) ? was->mode : random_below(random, activity->mode_count);
        try_from(&insertion, mode, draw_time(&insertion, &activity->modes[mode]), NULL);
    }
    for (int last_resort = 0; last_resort < 2 && isinf(insertion.least); last_resort++) {
        try_from(&insertion, was->mode, last_resort ? TICK_ALWAYS : was->start, &was->team);
    }
    if (isinf(insertion.least)) {
        return false;
    }
    *slot = insertion.best;
    return true;
}
