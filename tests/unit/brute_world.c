#include "brute_world.h"

#include <math.h>
#include <stdlib.h>

#include "support.h"

static tick tick_of(const struct world *world, struct moment moment, enum day_edge edge)
{
    return moment_tick(moment, &world->base, edge);
}

static void mark_weeks(struct world *world)
{
    world->in_week = memory_zeroed((size_t)world->plan->id_count, sizeof *world->in_week);
    for (int w = -1; world->base.dated && w < world->plan->workers.count; w++) {
        const struct member *worker = w < 0 ? NULL : world->plan->workers.items[w];
        for (int day = 0; day < WEEK_DAYS; day++) {
            const int weekday = date_weekday(date_day_of(world->base.origin) + day);
            const struct day_hours *hours = &plan_week(world->plan, worker)->days[weekday];
            for (int i = 0; i < hours->count; i++) {
                for (int minute = hours->shifts[i].from; minute < hours->shifts[i].to; minute++) {
                    world->in_week[worker ? worker->id : 0][day * DAY + minute] = true;
                }
            }
        }
    }
}

static void widen(struct world *world, struct moment moment)
{
    if (moment.kind != MOMENT_NONE) {
        world->first = MIN(world->first, tick_of(world, moment, DAY_START));
        world->horizon = MAX(world->horizon, tick_of(world, moment, DAY_END));
    }
}

static void widen_by_periods(struct world *world, const struct periods *periods)
{
    for (int i = 0; i < periods->count; i++) {
        widen(world, periods->items[i].to);
    }
}

/* Clock time that holds this much of a crew's work; with no crew, of the site's. */
static tick room_for(const struct world *world, const struct choice *choice, tick work)
{
    if (!world->base.dated || work <= 0 || choice->elapsed) {
        return MAX(work, 0);
    }
    tick weekly = 0;
    for (tick at = 0; at < WEEK; at++) {
        bool working = true;
        for (int i = 0; i < MAX(choice->crew_size, 1); i++) {
            working &= world->in_week[choice->crew[i]][at];
        }
        weekly += working;
    }
    return weekly ? divide_up(work, weekly) * WEEK : 0;
}

/* The contract's words, in floating point of more than enough precision. */
static tick work_at(const struct world *world, const struct task *task, tick planned, tick start,
                    bool changed)
{
    const tick began = world->base.dated ? tick_of(world, world->plan->site->start, DAY_START) : 0;
    const long double work = (long double)planned * (changed ? task->change_factor : 1000) / 1000 +
                             (long double)task->grows * (start - began) / 1000;
    return (tick)ceill(work - 1e-7L);
}

/* The most that any choice for the task needs, if it starts by `start`. */
static tick room_for_task(const struct world *world, int index, tick start)
{
    const struct task *task = world->plan->tasks[index];
    tick room = 0;
    for (int i = 0; i < world->choice_counts[index]; i++) {
        const struct choice *choice = &world->choices[index][i];
        const tick work =
            MAX(choice->time, work_at(world, task, choice->time, start, choice->changed));
        room = MAX(room, room_for(world, choice, work) +
                             (world->base.dated && task->pause != PAUSE_ANY ? work + DAY : 0));
    }
    return room;
}

static tick room_for_gaps(const struct world *world, const struct task *task)
{
    const struct timebase *base = &world->base;
    static const struct choice site;
    tick room = 0;
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        room += link->gap == GAP_LAG
                    ? room_for(world, &site, amount_ticks(link->amount, base, WORKING_TIME))
                    : amount_ticks(link->amount, base, CLOCK_TIME);
        /* The two tasks may suit each other at only one time of the week. */
        room += link->has_within && base->dated ? WEEK : 0;
    }
    for (int i = 0; i < task->closing_count; i++) {
        room += amount_ticks(task->closings[i].length, base, CLOCK_TIME);
    }
    return room;
}

/* Past the last moment that the plan names, leaves room for every task and gap in turn. */
static void find_horizon(struct world *world)
{
    const struct plan *plan = world->plan;
    widen(world, plan->site->start);
    widen(world, plan->site->now);
    widen_by_periods(world, &plan->site->holidays);
    widen_by_periods(world, &plan->site->extra);
    for (int w = 0; w < plan->workers.count; w++) {
        widen_by_periods(world, &plan->workers.items[w]->away);
        widen_by_periods(world, &plan->workers.items[w]->extra);
    }
    tick room = 1;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        widen(world, task->not_before);
        widen(world, task->pin_start);
        widen(world, task->progress.start);
        widen(world, task->progress.end);
        widen(world, task->change_from);
        room += room_for_gaps(world, task) + room_for_task(world, t, 0);
    }
    world->horizon += room;
    for (int t = 0; t < plan->task_count; t++) {
        world->horizon += plan->tasks[t]->grows ? room_for_task(world, t, 2 * world->horizon) : 0;
    }
}

static void strike_out(const struct world *world, bool *at_work, const struct periods *periods)
{
    for (int i = 0; i < periods->count; i++) {
        const struct span span = period_span(periods->items[i], &world->base);
        for (tick at = MAX(span.start, world->first); at < span.end; at++) {
            at_work[at - world->first] = false;
        }
    }
}

static void add_extra(const struct world *world, bool *at_work, const struct periods *extra,
                      const struct week *week)
{
    const struct day_hours *hours = week->days;
    while (!hours->count) {
        hours++;
    }
    for (int i = 0; i < extra->count; i++) {
        const struct period period = extra->items[i];
        const struct span span = period_span(period, &world->base);
        for (tick at = MAX(span.start, world->first); at < span.end; at++) {
            const tick minute = (at % DAY + DAY) % DAY;
            bool worked =
                period.from.kind == MOMENT_DATE_TIME || period.to.kind == MOMENT_DATE_TIME;
            for (int s = 0; s < hours->count; s++) {
                worked |= hours->shifts[s].from <= minute && minute < hours->shifts[s].to;
            }
            at_work[at - world->first] |= worked;
        }
    }
}

static void mark_working_time(struct world *world)
{
    const struct plan *plan = world->plan;
    const tick length = world->horizon - world->first;
    world->at_work = NEW(bool *, plan->id_count);
    for (int w = -1; w < plan->workers.count; w++) {
        const struct member *worker = w < 0 ? NULL : plan->workers.items[w];
        const int id = worker ? worker->id : 0;
        bool *at_work = world->at_work[id] = NEW(bool, length);
        for (tick i = 0, minute = (world->first % WEEK + WEEK) % WEEK; i < length; i++) {
            at_work[i] = !world->base.dated || world->in_week[id][minute];
            minute = minute + 1 < WEEK ? minute + 1 : 0;
        }
        strike_out(world, at_work, &plan->site->holidays);
        if (!worker || !week_is_given(&worker->week)) {
            add_extra(world, at_work, &plan->site->extra, plan_week(plan, NULL));
        }
        if (worker) {
            add_extra(world, at_work, &worker->extra, plan_week(plan, worker));
            strike_out(world, at_work, &worker->away);
        }
    }
    world->site_worked = NEW(tick, length + 1);
    for (tick i = 0; i < length; i++) {
        world->site_worked[i + 1] = world->site_worked[i] + world->at_work[0][i];
    }
}

bool world_works(const struct world *world, const struct choice *choice, tick at)
{
    bool working = world->at_work[choice->crew[0]][at - world->first];
    for (int i = 1; working && i < choice->crew_size; i++) {
        working = world->at_work[choice->crew[i]][at - world->first];
    }
    return working;
}

/* The ticks from `from` on at which the task can advance. Returns how many. */
static int list_working(const struct world *world, const struct choice *choice, tick from,
                        tick *ticks)
{
    int count = 0;
    for (tick at = from; at < world->horizon; at++) {
        ticks[count] = at;
        count += choice->elapsed || !choice->time || world_works(world, choice, at);
    }
    return count;
}

static void list_recorded(const struct world *world, const struct task *task, struct choice *choice,
                          tick *working)
{
    const struct progress *progress = &task->progress;
    struct span span = {tick_of(world, progress->start, DAY_START), 0};
    if (progress->stage == STAGE_DONE) {
        span.end = tick_of(world, progress->end, DAY_END);
    } else if (list_working(world, choice, world->now, working) >= choice->time) {
        span.end = choice->time ? working[choice->time - 1] + 1 : world->now;
    } else {
        return;
    }
    choice->spans[choice->count++] = span;
}

static tick find_release(const struct world *world, const struct task *task)
{
    const struct site *site = world->plan->site;
    const struct moment moments[] = {site->start, site->now, task->not_before};
    tick release = 0;
    for (int i = 0; i < COUNT(moments); i++) {
        release = moments[i].kind ? MAX(release, tick_of(world, moments[i], DAY_START)) : release;
    }
    return release;
}

/* TICK_NEVER if the pin is to a day on which the crew does not work. */
static tick find_pin(const struct world *world, const struct task *task,
                     const struct choice *choice)
{
    const tick pin = tick_of(world, task->pin_start, DAY_START);
    for (tick at = pin; at < pin + DAY; at++) {
        if (task->pin_start.kind != MOMENT_DATE || world_works(world, choice, at)) {
            return at;
        }
    }
    return TICK_NEVER;
}

static void list_spans(const struct world *world, const struct task *task, struct choice *choice,
                       tick *working)
{
    const bool pinned = task->pin_start.kind != MOMENT_NONE;
    const tick pin = pinned ? find_pin(world, task, choice) : 0;
    const tick from =
        task->change_from.kind ? tick_of(world, task->change_from, DAY_START) : TICK_NEVER;
    const tick count = list_working(world, choice, find_release(world, task), working);
    tick work = 0;
    for (tick i = 0; i < count; i++) {
        const tick start = working[i];
        if (choice->time && (!i || task->grows)) {
            work = work_at(world, task, choice->time, task->grows ? start : 0, choice->changed);
        }
        if ((start >= from) != choice->changed || i + work > count || (pinned && start != pin)) {
            continue;
        }
        const struct span span = {start, work ? working[i + work - 1] + 1 : start};
        const bool pauses_badly =
            (task->pause == PAUSE_NEVER && span.end - span.start > work) ||
            (task->pause == PAUSE_BREAKS && work && span.start / DAY != (span.end - 1) / DAY);
        if (!pauses_badly) {
            choice->spans[choice->count++] = span;
        }
    }
}

struct world *world_new(const struct plan *plan)
{
    assert_true(plan->task_count <= MOST);
    struct world *world = NEW(struct world, 1);
    world->plan = plan;
    world->base = plan_timebase(plan);
    world->now = plan->site->now.kind ? tick_of(world, plan->site->now, DAY_START) : TICK_ALWAYS;
    for (int t = 0; t < plan->task_count; t++) {
        world_list_choices(world, t);
    }
    mark_weeks(world);
    find_horizon(world);
    mark_working_time(world);
    const size_t room = (size_t)(world->horizon - world->first) + 1;
    tick *working = memory_resize(NULL, room, sizeof *working);
    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < world->choice_counts[t]; i++) {
            struct choice *choice = &world->choices[t][i];
            choice->spans = memory_resize(NULL, room, sizeof *choice->spans);
            if (plan->tasks[t]->progress.stage == STAGE_WAITING) {
                list_spans(world, plan->tasks[t], choice, working);
            } else {
                list_recorded(world, plan->tasks[t], choice, working);
            }
        }
    }
    free(working);
    return world;
}

void world_free(struct world *world)
{
    for (int t = 0; t < world->plan->task_count; t++) {
        for (int i = 0; i < world->choice_counts[t]; i++) {
            free(world->choices[t][i].spans);
        }
        free(world->choices[t]);
    }
    for (int id = 0; id < world->plan->id_count; id++) {
        free(world->at_work[id]);
    }
    free(world->at_work);
    free(world->in_week);
    free(world->site_worked);
    free(world);
}
