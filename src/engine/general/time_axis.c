/*
 * The placement rule as tables over steps of time, so that a search needs one look-up for a task or
 * a link. Every table is monotone and rounds against the task. Tables only guide: whatever the
 * search finds is placed again by the decoder.
 */
#include "engine/general/time_axis.h"

#include "schedule/fit.h"

#include <stdlib.h>
#include <string.h>

enum {
    SLOT_LIMIT = 6000,     /* steps in a table, so that entries fit 16 bits with room to overrun */
    SLOTS_ENOUGH = 700,    /* a coarser step is taken while it leaves this many */
    ENTRY_LIMIT = 3000000, /* in all tables together: 12 MB */
    STEPS_IN_A_TASK = 6    /* with fewer on average, rounding would mislead the search */
};

static tick span_of(const struct problem *problem, const struct calendar *calendar, tick finish)
{
    return calendar_work(calendar, problem->now, MAX(finish, problem->now)) * 5 / 4;
}

tick time_axis_step(const struct problem *problem, const struct calendar *calendar, tick finish)
{
    const tick natural = problem_natural_step(problem);
    const tick span = span_of(problem, calendar, finish);
    const tick shift = problem->anyone->grain;
    tick step = natural * (1 + span / natural / SLOT_LIMIT);
    /* A few odd minutes should not make every table long: most times fit the steps of the shifts.
     */
    for (tick coarse = shift; coarse > step && problem->base.dated; coarse--) {
        step = shift % coarse == 0 && span / coarse >= SLOTS_ENOUGH ? coarse : step;
    }
    tick total = 0;
    for (int t = 0; t < problem->task_count; t++) {
        total += problem->activities[t].least_work;
    }
    return step == natural || step * STEPS_IN_A_TASK * problem->task_count <= total ? step : 0;
}

void time_axis_init(struct time_axis *axis, const struct problem *problem,
                    const struct calendar *calendar, tick step, tick finish)
{
    const int horizon = (int)(span_of(problem, calendar, finish) / step) + 2;
    const tick now = calendar_count(calendar, problem->now);
    *axis = (struct time_axis){.problem = problem,
                               .calendar = calendar,
                               .step = step,
                               /* Steps of the clock must meet the shifts. */
                               .origin =
                                   calendar == problem->anyone ? now : divide_up(now, step) * step,
                               .horizon = horizon,
                               .starts = NEW(tick, horizon),
                               .ends = NEW(tick, horizon)};
    for (int slot = 0; slot < horizon; slot++) {
        axis->starts[slot] = calendar_instant(calendar, axis->origin + slot * step);
        axis->ends[slot] = calendar_reach(calendar, axis->origin + slot * step);
    }
}

void time_axis_free(struct time_axis *axis)
{
    free(axis->starts);
    free(axis->ends);
    free((void *)axis->curves);
    names_free(&axis->known);
    arena_free(&axis->arena);
}

bool time_axis_is_full(const struct time_axis *axis)
{
    return axis->curve_count > ENTRY_LIMIT / axis->horizon;
}

int time_axis_slot(const struct time_axis *axis, tick at)
{
    const tick work = calendar_count(axis->calendar, CLAMP(at, 0, TICK_NEVER)) - axis->origin;
    return (int)CLAMP(divide_up(work, axis->step), -AXIS_FAR, AXIS_FAR);
}

static int16_t entry_of(int slot)
{
    return (int16_t)CLAMP(slot, INT16_MIN, INT16_MAX);
}

/* Gives the curve of this description, and says whether it is new and so still to be filled. */
static bool find_curve(struct time_axis *axis, struct label description, const struct curve **found)
{
    const int known = names_find(&axis->known, description.text);
    if (known >= 0 && axis->curves) {
        *found = axis->curves[known];
        return false;
    }
    const size_t size = (size_t)axis->horizon * sizeof(int16_t);
    struct curve *curve = arena_alloc(&axis->arena, sizeof *curve);
    *curve = (struct curve){arena_alloc(&axis->arena, size), arena_alloc(&axis->arena, size)};
    names_add(&axis->known, arena_text(&axis->arena, description.text, strlen(description.text)),
              PUSH(axis->curves, axis->curve_count, curve));
    *found = curve;
    return true;
}

static void invert(const struct curve *curve, int horizon)
{
    for (int limit = 0, at = 0; limit < horizon; limit++) {
        while (curve_at(curve->forward, horizon, at + 1) <= limit) {
            at++;
        }
        curve->backward[limit] = entry_of(at - MAX(curve->forward[0] - limit, 0));
    }
}

int time_axis_deadline(const struct time_axis *axis, const struct activity *activity)
{
    tick deadline =
        activity->due == TICK_NEVER ? TICK_NEVER : MAX(activity->due, activity->earliest.end);
    if (activity->fixity == FIXITY_PINNED) {
        deadline = 0;
        for (int o = 0; o < activity->mode_count; o++) {
            deadline = MAX(deadline, place_fixed(activity, o).end);
        }
    }
    return deadline == TICK_NEVER || activity_is_recorded(activity)
               ? AXIS_FAR
               : time_axis_slot(axis, deadline);
}

const struct curve *time_axis_ending(struct time_axis *axis,
                                     const struct partial_schedule *fixtures, int task,
                                     const struct mode *mode)
{
    const struct activity *activity = &axis->problem->activities[task];
    const struct curve *curve = NULL;
    const int index = (int)(mode - activity->modes);
    bool blocked = false;
    EACH_DEMAND (demand, mode) {
        blocked |= fixtures && fixtures->resources[demand.resource].count > 0;
    }
    const struct label description =
        activity->fixity || activity->variation || (blocked && mode->way->demand_count)
            ? label_of("task %d %d", task, index)
            : label_of("%p %lld %d %d", (const void *)mode->calendar, (long long)mode->work,
                       activity->pause, blocked ? mode->worker : -1);
    if (find_curve(axis, description, &curve)) {
        const int work = (int)divide_up(mode->work, axis->step);
        const int overdue =
            activity->fixity == FIXITY_PINNED ? time_axis_deadline(axis, activity) : 0;
        int end = 0;
        for (int slot = 0; slot < axis->horizon; slot++) {
            const tick ready = mode->work ? axis->starts[slot] : axis->ends[slot];
            struct span span = {MAX(ready, axis->problem->now), TICK_ALWAYS};
            if (blocked && !activity->fixity) {
                span.start = partial_fit(fixtures, task, index, span, FILL_GAPS).start;
            }
            span = place_alone(activity, mode, span);
            /* A pin that is missed ends past its deadline, even with the quickest worker. */
            end = span.end == TICK_NEVER ? MAX(MAX(end, overdue) + 1, slot + work)
                                         : time_axis_slot(axis, span.end);
            curve->forward[slot] = entry_of(MAX(end, activity_is_recorded(activity) ? end : slot));
        }
        if (!activity_is_recorded(activity)) {
            invert(curve, axis->horizon);
        }
    }
    return curve;
}

const struct curve *time_axis_gap(struct time_axis *axis, const struct arc *arc)
{
    const struct curve *gap = NULL;
    const struct label description =
        label_of("%lld %d %d", (long long)arc->gap, arc->working, arc->from_finish);
    if (arc->gap && find_curve(axis, description, &gap)) {
        for (int slot = 0; slot < axis->horizon; slot++) {
            struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
            place_follow(axis->problem, arc, (struct span){axis->starts[slot], axis->ends[slot]},
                         &ready);
            gap->forward[slot] = entry_of(time_axis_slot(axis, MAX(ready.start, ready.end)));
        }
        invert(gap, axis->horizon);
    }
    return gap;
}

bool curve_is_straight(const struct curve *curve, int horizon)
{
    int at = 1;
    while (at < horizon && curve->forward[at] == curve->forward[0] + at) {
        at++;
    }
    return at >= horizon;
}
