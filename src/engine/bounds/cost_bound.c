/*
 * A lower bound on cost that forgets when tasks are done. Day rates are bounded in two ways, and
 * the greater counts: as if each day were full, so that every minute has a price; and by whole days
 * for each group of workers who can stand in for one another, at its least rate. A group that must
 * come pays its least call-out.
 */
#include "engine/bounds/cost_bound.h"

#include "schedule/attendance.h"

#include <math.h>
#include <stdlib.h>

struct pay {
    int group;
    tick day; /* their longest */
    double per_tick, per_tick_with_days;
    /* Of a group, at its first member. */
    tick least_work, task_work, mode_work;
    double least_day_rate, least_callout;
};

static int group_of(struct pay *pays, int worker)
{
    while (pays[worker].group != worker) {
        worker = pays[worker].group = pays[pays[worker].group].group;
    }
    return worker;
}

static void join(struct pay *pays, int a, int b)
{
    pays[group_of(pays, a)].group = group_of(pays, b);
}

static struct pay *find_groups(const struct problem *problem)
{
    struct pay *pays = NEW(struct pay, problem->worker_count);
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = problem->plan->workers.items[w];
        const struct calendar *calendar = problem->worker_calendars[w];
        const tick day = calendar->pattern && !calendar->extra_until
                             ? MAX(calendar->pattern->longest_day, 1)
                             : DAY;
        const double rate = (double)worker->rate / DECIMAL_ONE / problem->ticks_per_unit;
        pays[w] = (struct pay){.group = w,
                               .day = day,
                               .per_tick = rate,
                               .per_tick_with_days =
                                   rate + (double)worker->day_rate / DECIMAL_ONE / (double)day,
                               .least_day_rate = (double)worker->day_rate / DECIMAL_ONE,
                               .least_callout = (double)worker->callout / DECIMAL_ONE};
    }
    for (int t = 0; t < problem->plan->trades.count; t++) {
        for (int i = 1; i < problem->trades[t].count; i++) {
            join(pays, problem->trades[t].members[i], problem->trades[t].members[0]);
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct mode *modes = problem->activities[t].modes;
        for (int m = 1; m < problem->activities[t].mode_count; m++) {
            if (modes[m].worker != NOBODY && modes[m - 1].worker != NOBODY) {
                join(pays, modes[m].worker, modes[m - 1].worker);
            }
        }
    }
    for (int w = 0; w < problem->worker_count; w++) {
        struct pay *group = &pays[pays[w].group = group_of(pays, w)];
        group->least_day_rate = fmin(group->least_day_rate, pays[w].least_day_rate);
        group->least_callout = fmin(group->least_callout, pays[w].least_callout);
    }
    return pays;
}

struct prices {
    double without_days, with_days;
};

/* Also adds its work to each group's `mode_work`. */
static struct prices price_mode(const struct problem *problem, struct pay *pays,
                                const struct mode *mode)
{
    const double work = (double)mode->work;
    struct prices prices = {mode->cost, mode->cost};
    EACH_DEMAND (demand, mode) {
        if (demand.resource < problem->worker_count) {
            const struct pay *pay = &pays[demand.resource];
            prices.with_days += work * (pay->per_tick_with_days - pay->per_tick);
            pays[pay->group].mode_work += mode->work;
        }
    }
    for (int p = 0; p < mode->way->places_count; p++) {
        const struct places places = mode->way->places[p];
        const struct trade *trade = &problem->trades[places.trade];
        struct prices least = {INFINITY, INFINITY};
        for (int i = 0; i < trade->count; i++) {
            const struct pay *pay = &pays[trade->members[i]];
            least = (struct prices){fmin(least.without_days, pay->per_tick),
                                    fmin(least.with_days, pay->per_tick_with_days)};
        }
        prices.without_days += places.count * work * least.without_days;
        prices.with_days += places.count * work * least.with_days;
        pays[pays[trade->members[0]].group].mode_work += places.count * mode->work;
    }
    return prices;
}

static struct prices price_task(const struct problem *problem, struct pay *pays,
                                const struct activity *activity, const int *groups, int group_count)
{
    struct prices least = {INFINITY, INFINITY};
    for (int m = 0; m < activity->mode_count; m++) {
        const struct prices prices = price_mode(problem, pays, &activity->modes[m]);
        least = (struct prices){fmin(least.without_days, prices.without_days),
                                fmin(least.with_days, prices.with_days)};
        for (int g = 0; g < group_count; g++) {
            struct pay *group = &pays[groups[g]];
            group->task_work = m ? MIN(group->task_work, group->mode_work) : group->mode_work;
            group->least_work += m + 1 == activity->mode_count ? group->task_work : 0;
            group->mode_work = 0;
        }
    }
    return least;
}

double cost_bound(const struct problem *problem, tick least_finish)
{
    struct pay *pays = find_groups(problem);
    int *groups = NEW(int, problem->worker_count);
    int group_count = 0;
    for (int w = 0; problem_has(problem, FEATURE_DAY_COST) && w < problem->worker_count; w++) {
        groups[group_count] = w;
        group_count += pays[w].group == w;
    }
    struct prices total = {0, 0};
    for (int t = 0; t < problem->task_count; t++) {
        const struct prices prices =
            price_task(problem, pays, &problem->activities[t], groups, group_count);
        total = (struct prices){total.without_days + prices.without_days,
                                total.with_days + prices.with_days};
    }
    for (int w = 0; w < problem->worker_count; w++) {
        pays[pays[w].group].day = MAX(pays[pays[w].group].day, pays[w].day);
    }
    double fixed = problem->base.dated ? (double)(problem->plan->site->day_cost *
                                                  attendance_site_days(problem, least_finish)) /
                                             DECIMAL_ONE
                                       : 0;
    for (int g = 0; g < group_count; g++) {
        const struct pay *group = &pays[groups[g]];
        total.without_days +=
            group->least_day_rate * (double)divide_up(group->least_work, group->day);
        fixed += group->least_work ? group->least_callout : 0;
    }
    free(pays);
    free(groups);
    return fixed + fmax(total.without_days, total.with_days);
}
