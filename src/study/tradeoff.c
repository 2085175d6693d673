/*
 * The front of cost against finish, by the epsilon-constraint method (Haimes, Lasdon and Wismer
 * 1971): each run is the ordinary search with a promised finish, begun from the cheapest point that
 * keeps that promise. One sweep outwards sketches the curve; sweeps back from its end then promise
 * just less than each point's finish, which finds every point if each run ends in a proof. No point
 * is ever as late and as dear as another.
 */
#include "study/tradeoff.h"

#include "base/clock.h"

#include <math.h>
#include <stdlib.h>

enum { OUTWARD_STEPS = 10, MOST_SWEEPS = 3, UNPROVEN_STEPS = 24 };
/* Of the time. */
#define SOONEST_SHARE 0.2
#define OUTWARD_SHARE 0.3
#define LEAST_SECONDS 0.05

struct explorer {
    struct plan *plan;
    struct request request;
    struct tradeoff_watcher watcher;
    struct tradeoff *curve;
    double began, seconds; /* infinite when only iterations limit the runs */
    bool gained;
    bool soonest_is_proven;
};

static bool is_cheaper(const struct outcome *a, const struct outcome *b)
{
    return a->score.cost < b->score.cost - 1e-6;
}

/* A tie goes to the fewer days and visits, and then to a proof. */
static bool dominates(const struct outcome *a, const struct outcome *b)
{
    if (a->score.late != b->score.late) {
        return a->score.late < b->score.late;
    }
    if (a->score.finish > b->score.finish || is_cheaper(b, a)) {
        return false;
    }
    struct score alike = b->score;
    alike.promised = a->score.promised;
    const int order = score_compare(&a->score, &alike);
    return a->score.finish < b->score.finish || is_cheaper(a, b) || order < 0 ||
           (!order && a->optimal >= b->optimal);
}

/* Takes the outcome. */
static void offer(struct explorer *explorer, struct outcome *outcome)
{
    struct tradeoff *curve = explorer->curve;
    bool is_new = true;
    for (int i = 0; i < curve->count; i++) {
        const struct outcome *point = curve->points[i];
        if (dominates(point, outcome)) {
            outcome_free(outcome);
            return;
        }
        is_new &= point->score.finish != outcome->score.finish || is_cheaper(outcome, point);
    }
    struct outcome **kept = NEW(struct outcome *, curve->count + 1);
    int count = 0;
    for (int i = 0; i < curve->count; i++) {
        if (dominates(outcome, curve->points[i])) {
            outcome_free(curve->points[i]);
        } else {
            kept[count++] = curve->points[i];
        }
    }
    int at = count;
    for (; at && kept[at - 1]->score.finish > outcome->score.finish; at--) {
        kept[at] = kept[at - 1];
    }
    kept[at] = outcome;
    free((void *)curve->points);
    curve->points = kept;
    curve->count = count + 1;
    explorer->gained |= is_new;
}

static double seconds_left(const struct explorer *explorer)
{
    const atomic_bool *stop = explorer->request.stop;
    return stop && *stop ? 0 : explorer->began + explorer->seconds - clock_seconds();
}

static void tell(struct explorer *explorer)
{
    explorer->curve->done = fmin(1, (clock_seconds() - explorer->began) / explorer->seconds);
    if (explorer->watcher.on_step) {
        explorer->watcher.on_step(explorer->watcher.context, explorer->curve);
    }
}

/* The last point that finishes by then, or the first. */
static int point_by(const struct tradeoff *curve, tick deadline)
{
    int at = curve->count - 1;
    while (at && curve->points[at]->score.finish > deadline) {
        at--;
    }
    return at;
}

/* Returns whether the least cost for this deadline was proven. */
static bool solve_by(struct explorer *explorer, tick deadline, double seconds)
{
    const struct outcome *from = explorer->curve->points[point_by(explorer->curve, deadline)];
    plan_change_site(explorer->plan)->finish_by = moment_from_tick(deadline, &from->problem->base);
    struct request request = explorer->request;
    request.seconds = isfinite(seconds) ? fmax(seconds, LEAST_SECONDS) : 0;
    request.first = from->slots;
    struct error unused;
    struct outcome *outcome = solve_plan(explorer->plan, &request, &unused);
    const bool proven = outcome && outcome->optimal;
    if (outcome) {
        offer(explorer, outcome);
    }
    tell(explorer);
    return proven;
}

/* So much working time after `from`, and on to the end of that day. */
static tick later_by(const struct problem *problem, tick from, tick work)
{
    const tick at = calendar_after(problem->anyone, from, work);
    return MIN(problem->base.dated ? (date_day_of(at - 1) + 1) * DAY : at,
               problem_last_moment(problem));
}

/* Time enough to do every task in its slowest way, one after another. */
static tick farthest_deadline(const struct outcome *soonest)
{
    const struct problem *problem = soonest->problem;
    tick work = 0;
    for (int t = 0; t < problem->task_count; t++) {
        tick slowest = 0;
        for (int m = 0; m < problem->activities[t].mode_count; m++) {
            slowest = MAX(slowest, problem->activities[t].modes[m].work);
        }
        work += slowest;
    }
    return later_by(problem, soonest->score.finish, work);
}

/* In growing steps to twice the length of the soonest schedule, and then as far as is of use. */
static void sweep_outwards(struct explorer *explorer)
{
    struct outcome *soonest = outcome_copy(explorer->curve->points[0]);
    const struct problem *problem = soonest->problem;
    const tick length = calendar_work(problem->anyone, MAX(0, problem->now), soonest->score.finish);
    const double each = OUTWARD_SHARE * explorer->seconds / (OUTWARD_STEPS + 1);
    tick last = soonest->score.finish;
    for (int step = 0; step < OUTWARD_STEPS && seconds_left(explorer) > 0; step++) {
        const double share = pow(step / (OUTWARD_STEPS - 1.0), 1.5);
        const tick deadline =
            later_by(problem, soonest->score.finish, (tick)(share * (double)length));
        if (deadline > last) {
            solve_by(explorer, last = deadline, each);
        }
    }
    if (seconds_left(explorer) > 0) {
        solve_by(explorer, MAX(last, farthest_deadline(soonest)), each);
    }
    outcome_free(soonest);
}

/* Without proofs to go on, the steps are whole days, or a share of the curve's width. */
static tick deadline_before(const struct tradeoff *curve, tick finish, bool proven)
{
    const tick soonest = curve->points[0]->score.finish;
    const tick step = (curve->points[curve->count - 1]->score.finish - soonest) / UNPROVEN_STEPS;
    const tick earlier = finish - 1 - (proven ? 0 : step);
    return MAX(soonest, proven || !curve->points[0]->problem->base.dated
                            ? earlier
                            : date_day_of(MIN(finish - 1, earlier + DAY)) * DAY);
}

static void sweep_back(struct explorer *explorer)
{
    const struct tradeoff *curve = explorer->curve;
    const struct outcome *last = curve->points[curve->count - 1];
    tick deadline = later_by(last->problem, last->score.finish, 0);
    while (seconds_left(explorer) > 0) {
        /* Each gap between points is likely to hold more of them. */
        const int runs_left = 2 + 3 * point_by(curve, deadline) / 2;
        const bool proven = solve_by(explorer, deadline, seconds_left(explorer) / runs_left);
        const tick finish = curve->points[point_by(curve, deadline)]->score.finish;
        if (deadline <= curve->points[0]->score.finish) {
            break;
        }
        deadline = deadline_before(curve, MIN(finish, deadline), proven);
    }
}

/* A promise that cannot be kept asks for the soonest finish, and the least cost of that. */
static void seek_sooner(struct explorer *explorer)
{
    if (!explorer->soonest_is_proven && seconds_left(explorer) > 0) {
        explorer->soonest_is_proven = solve_by(explorer, explorer->curve->points[0]->problem->now,
                                               SOONEST_SHARE * seconds_left(explorer));
    }
}

/* The first point, by the plan's ordinary objective. `first` is tried as another. */
static bool seek_soonest(struct explorer *explorer, double seconds, const struct slot *first,
                         struct error *error)
{
    struct request request = explorer->request;
    request.seconds = isfinite(seconds) ? seconds : 0;
    struct outcome *soonest = solve_plan(explorer->plan, &request, error);
    if (!soonest) {
        return explorer->curve != NULL;
    }
    explorer->curve = explorer->curve ? explorer->curve : NEW(struct tradeoff, 1);
    explorer->soonest_is_proven |= soonest->soonest;
    struct outcome *given = first ? outcome_new(soonest->problem, first, &(struct error){0}) : NULL;
    if (given) {
        outcome_learn(given, soonest);
        given->solver = soonest->solver;
    }
    offer(explorer, soonest);
    if (given) {
        offer(explorer, given);
    }
    tell(explorer);
    return true;
}

struct tradeoff *tradeoff_explore(const struct plan *plan, const struct request *request,
                                  struct tradeoff_watcher watcher, struct error *error)
{
    struct explorer explorer = {
        .plan = plan_fork(plan),
        .request = *request,
        .watcher = watcher,
        .began = clock_seconds(),
        .seconds = request->seconds > 0  ? request->seconds
                   : request->iterations ? (double)INFINITY
                                         : TRADEOFF_SECONDS,
    };
    bookings_replace(&explorer.plan->schedule, NULL);
    plan_change_site(explorer.plan)->finish_by = (struct moment){0};
    explorer.request.on_progress = NULL;
    const bool has_prices = plan_has_prices(plan);
    /* A watcher has something to show at once. */
    if (watcher.on_step && isfinite(explorer.seconds)) {
        seek_soonest(&explorer, LEAST_SECONDS, request->first, &(struct error){0});
    }
    if (seek_soonest(&explorer, SOONEST_SHARE * explorer.seconds, request->first, error)) {
        if (has_prices) {
            sweep_outwards(&explorer);
        }
        for (int sweep = 0; has_prices && explorer.gained && sweep < MOST_SWEEPS; sweep++) {
            explorer.gained = false;
            seek_sooner(&explorer);
            sweep_back(&explorer);
        }
        explorer.curve->done = 1;
    }
    plan_free(explorer.plan);
    return explorer.curve;
}

struct tradeoff *tradeoff_copy(const struct tradeoff *curve)
{
    struct tradeoff *copy = COPY(curve, 1);
    copy->points = NEW(struct outcome *, curve->count);
    for (int i = 0; i < curve->count; i++) {
        copy->points[i] = outcome_copy(curve->points[i]);
    }
    return copy;
}

void tradeoff_free(struct tradeoff *curve)
{
    if (curve) {
        for (int i = 0; i < curve->count; i++) {
            outcome_free(curve->points[i]);
        }
        free((void *)curve->points);
        free(curve);
    }
}

void tradeoff_adopt(const struct tradeoff *curve, int point, struct plan *plan)
{
    const struct outcome *chosen = curve->points[point];
    const struct timebase *base = &chosen->problem->base;
    const tick finish = chosen->score.finish;
    struct moment promise = moment_from_tick(finish, base);
    /* A bare date is what one promises, unless it would let in the next point. */
    const tick day = date_day_of(finish - 1) * DAY;
    if (base->dated && finish > 0 && point_by(curve, day + DAY) == point) {
        promise = (struct moment){MOMENT_DATE, UNIT_PLAIN, base->origin + day};
    }
    plan_change_site(plan)->finish_by = promise;
    bookings_replace(&plan->schedule, schedule_to_bookings(chosen->problem, chosen->slots));
}

int tradeoff_name_unneeded(const struct outcome *outcome, struct text *out)
{
    const struct problem *problem = outcome->problem;
    bool *works = NEW(bool, problem->resource_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct slot *slot = &outcome->slots[t];
        const struct mode mode = slot_mode(problem, t, slot);
        EACH_HOLD (held, &mode, &slot->team) {
            works[held.resource] |= slot->end > slot->start;
        }
    }
    int count = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        if (!works[w]) {
            text_addf(out, "%s%s", count++ ? ", " : "", problem->plan->workers.items[w]->name);
        }
    }
    free(works);
    return count;
}

struct outcome *tradeoff_cheapen(const struct outcome *outcome, const struct request *request,
                                 struct error *error)
{
    struct plan *plan = plan_fork(outcome->problem->plan);
    bookings_replace(&plan->schedule, NULL);
    struct request free_hand = *request;
    free_hand.first = outcome->slots;
    struct outcome *cheaper = solve_plan(plan, &free_hand, error);
    plan_free(plan);
    return cheaper;
}
