/*
 * The two passes of the critical path method (Kelley and Walker 1959), through the calendars
 * and with unlimited workers. No schedule within the decision bound has a task outside its window.
 */
#include "engine/bounds/windows.h"

#include "engine/bounds/clashes.h"
#include "schedule/place.h"

#include <stdlib.h>

/* Beyond this, looking for clashes would hold up the first bound. */
enum { CLASH_TASK_LIMIT = 3000 };

static bool fits(const struct activity *activity, const struct mode *mode, struct span earliest,
                 struct span limit)
{
    const struct span span = place_least(activity, mode, earliest);
    return span.start != TICK_NEVER && span.start <= limit.start && span.end <= limit.end;
}

static struct span latest_in_mode(const struct activity *activity, int index, struct span limit)
{
    const struct mode *mode = &activity->modes[index];
    if (!mode->team_matters) {
        return activity->fixity == FIXITY_FREE ? place_latest(activity, mode, limit)
                                               : slot_span(place_fixed(activity, index));
    }
    /* A team with fewer hours ends later for the same start. */
    if (activity->fixity == FIXITY_PINNED) {
        return (struct span){
            MIN(limit.start, activity->pin + (activity->pinned_to_day ? DAY - 1 : 0)), limit.end};
    }
    return (struct span){place_latest(activity, mode, limit).start, limit.end};
}

/* After this, every week is like the next, and no time changes by a step. */
static tick last_given(const struct problem *problem)
{
    tick given = 0;
    for (int r = -1; r < problem->worker_count; r++) {
        const struct calendar *calendar = r < 0 ? problem->site : problem->worker_calendars[r];
        given = calendar->spell_count
                    ? MAX(given, calendar->spells[calendar->spell_count - 1].start)
                    : given;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const struct variation *variation = activity->variation;
        given = MAX(given, MAX(activity->earliest.end,
                               variation && variation->from != TICK_NEVER ? variation->from : 0));
    }
    return given;
}

/* Any team that ever works together does so for at least this many minutes a week. */
static tick least_team_week(const struct problem *problem)
{
    tick least = WEEK;
    bool alike = true;
    for (int w = 0; w < problem->worker_count; w++) {
        const struct weekly_pattern *pattern = problem->worker_calendars[w]->pattern;
        alike &= pattern == problem->worker_calendars[0]->pattern;
        least = pattern ? common_divisor(least, pattern->grain) : least;
    }
    const struct weekly_pattern *shared =
        problem->worker_count && alike ? problem->worker_calendars[0]->pattern : NULL;
    return shared ? shared->total : least;
}

/* Clock time that holds so much work at so many minutes a week; 0 of those means no weeks. */
static tick clock_time_for(tick work, tick weekly)
{
    return weekly ? divide_up(work, weekly) * WEEK : work;
}

/* The longest that it can take, with its closures, if it starts by then. */
static tick longest_hold(const struct activity *activity, tick start, tick team_week)
{
    const struct variation *variation = activity->variation;
    tick longest = 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        const struct weekly_pattern *pattern = mode->calendar->pattern;
        const tick work =
            !variation ? mode->work : mode->planned + varying_work(activity, mode, start);
        const tick length = clock_time_for(work, mode->team_matters ? team_week
                                                 : pattern          ? pattern->total
                                                                    : 0);
        EACH_DEMAND (demand, mode) {
            longest = MAX(longest, length + demand.closes);
        }
        longest = MAX(longest, length);
    }
    return longest;
}

static bool grows_freely(const struct activity *activity)
{
    return activity->variation && activity->variation->grows && activity->fixity == FIXITY_FREE;
}

/*
 * If there is any schedule, there is one that ends by then. After all that is given, time in which
 * nothing is under way can be cut out, by whole weeks in a dated plan. That leaves at worst one
 * task after another, with those that grow last. It shortens them too, which is safe unless a rule
 * asks for a late end.
 */
static tick horizon_of(const struct problem *problem)
{
    const bool dated = problem->base.dated;
    const tick longest_work = (tick)DECIMAL_LIMIT * DECIMAL_ONE;
    const tick team_week = dated ? least_team_week(problem) : 0;
    const tick site_week = problem->site->pattern ? problem->site->pattern->total : 0;
    const tick given = last_given(problem);
    tick horizon = given;
    int growing = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int i = 0; i < activity->predecessor_count; i++) {
            const struct arc *arc = &activity->predecessors[i];
            horizon += clock_time_for(MAX(arc->gap, 0), arc->working ? site_week : 0);
        }
        horizon += longest_hold(activity, given, team_week) + (dated ? WEEK : 0);
        growing += grows_freely(activity);
    }
    /* Their order is not known, so each is given what the worst of them would add. */
    const tick limit = dated ? DATED_LIMIT : horizon + growing * longest_work;
    for (; growing && horizon < limit; growing--) {
        tick most = 0;
        for (int t = 0; t < problem->task_count; t++) {
            const struct activity *activity = &problem->activities[t];
            if (grows_freely(activity)) {
                most = MAX(most, activity_end_is_pushed(activity)
                                     ? limit
                                     : longest_hold(activity, horizon, team_week));
            }
        }
        horizon += most;
    }
    return MIN(horizon, limit);
}

static struct span latest_within(const struct activity *activity, struct span earliest,
                                 struct span limit)
{
    struct span latest = {TICK_ALWAYS, TICK_ALWAYS};
    if (activity->fixity == FIXITY_FREE && MIN(limit.start, limit.end) == TICK_NEVER) {
        return limit;
    }
    for (int o = 0; o < activity->mode_count; o++) {
        const struct mode *mode = &activity->modes[o];
        if (fits(activity, mode, earliest, limit)) {
            const struct span span = latest_in_mode(activity, o, limit);
            latest = (struct span){MAX(latest.start, span.start), MAX(latest.end, span.end)};
        }
    }
    return latest;
}

static bool counts_clashes(const struct problem *problem)
{
    return problem_has(problem, FEATURE_NEEDS) && problem->task_count <= CLASH_TASK_LIMIT;
}

static struct span *find_earliest(const struct problem *problem)
{
    struct span *earliest = NEW(struct span, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        earliest[task] = activity->earliest;
        if (!counts_clashes(problem) || activity->fixity != FIXITY_FREE) {
            continue;
        }
        const tick cleared = clashes_least_start(problem, earliest, task);
        struct span ready = {MAX(activity->release, cleared), TICK_ALWAYS};
        struct span least = {TICK_NEVER, TICK_NEVER};
        for (int p = 0; p < activity->predecessor_count; p++) {
            place_follow(problem, &activity->predecessors[p],
                         earliest[activity->predecessors[p].task], &ready);
        }
        for (int m = 0; m < activity->mode_count; m++) {
            const struct span span = place_least(activity, &activity->modes[m], ready);
            least = (struct span){MIN(least.start, span.start), MIN(least.end, span.end)};
        }
        /* If that leaves it no time at all, the search will find so for itself. */
        earliest[task] =
            least.end < (problem->base.dated ? FAR_FUTURE : TICK_NEVER) ? least : earliest[task];
    }
    return earliest;
}

struct windows windows_find(const struct problem *problem, struct decision_bound decision)
{
    struct windows windows = {problem, decision, find_earliest(problem),
                              NEW(struct span, problem->task_count), true};
    tick spare = decision.late;
    tick horizon = 0;
    for (int t = 0; t < problem->task_count; t++) {
        spare -= MAX(0, problem->activities[t].earliest.end - problem->activities[t].due);
    }
    for (int i = problem->task_count - 1; windows.possible && i >= 0; i--) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        struct span limit = {TICK_NEVER, decision.finish};
        if (decision.late != TICK_NEVER && activity->due != TICK_NEVER) {
            limit.end = MIN(limit.end, MAX(activity->due, activity->earliest.end) + spare);
        }
        /* Any other task that nothing limits can simply go last. */
        if (activity->may_outlast || activity->team_matters ||
            activity->features & (FEATURE_WITHIN | FEATURE_SAME_AS | FEATURE_STOCK)) {
            horizon = horizon ? horizon : horizon_of(problem);
            limit.end = limit.end == TICK_NEVER ? horizon : limit.end;
        }
        for (int s = 0; s < activity->successor_count; s++) {
            const struct span later = windows.latest[activity->successors[s].task];
            if (later.end != TICK_NEVER) {
                place_precede(problem, &activity->successors[s], later, &limit);
            }
        }
        if (counts_clashes(problem)) {
            const tick cleared = clashes_greatest_end(problem, windows.latest, task);
            limit.end = MIN(limit.end, cleared);
        }
        windows.latest[task] = latest_within(activity, windows.earliest[task], limit);
        windows.possible = windows.latest[task].end != TICK_ALWAYS;
    }
    return windows;
}

void windows_free(struct windows *windows)
{
    free(windows->earliest);
    free(windows->latest);
}

bool windows_allow(const struct windows *windows, int task, int mode)
{
    const struct activity *activity = &windows->problem->activities[task];
    return fits(activity, &activity->modes[mode], windows->earliest[task], windows->latest[task]);
}
