#include "study/replay.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "schedule/place.h"
#include "schedule/schedule.h"

#include <math.h>
#include <stdlib.h>

enum { PASS_LIMIT = 100 };

/* What is fixed about a task, over all plays. */
struct role {
    int only_if, unless; /* events, or -1 */
    double least, most;
    int first_hold;
    int mode; /* in the schedule; -1 if it was not expected */
    tick release;
};

struct replayed {
    struct span ready;
    bool present, critical;
};

struct problem *replay_compile(const struct plan *plan, struct error *error)
{
    struct plan *every = plan_fork(plan);
    bookings_replace(&every->schedule, NULL);
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        const bool contingent = task_is_contingent(plan, task);
        if (contingent || task->pin_start.kind) {
            struct task *changed = plan_change_task(every, t);
            changed->pin_start = (struct moment){0};
            if (contingent) {
                string_replace(&changed->only_if, NULL);
                string_replace(&changed->unless, NULL);
            }
        }
    }
    struct problem *problem = problem_compile(every, error);
    plan_free(every);
    return problem;
}

void replay_init(struct replay *replay, const struct problem *planned, struct problem *every)
{
    const struct plan *plan = planned->plan;
    const int count = planned->task_count;
    *replay = (struct replay){
        .every = every,
        .planned = planned,
        .roles = NEW(struct role, count),
        .tasks = NEW(struct replayed, count),
        .last = NEW(int, planned->resource_count),
        .happens = NEW(bool, plan->site->event_count),
        .factors = NEW(double, count),
        .slots = NEW(struct slot, count),
    };
    int holds = 0;
    for (int t = 0; t < count; t++) {
        const struct task *task = plan->tasks[t];
        const struct range range = task_range(plan, task);
        const bool waiting = task->progress.stage == STAGE_WAITING;
        replay->roles[t] = (struct role){waiting ? plan_event_named(plan, task->only_if) : -1,
                                         waiting ? plan_event_named(plan, task->unless) : -1,
                                         (double)range.least / DECIMAL_ONE,
                                         (double)range.most / DECIMAL_ONE,
                                         holds,
                                         0,
                                         0};
        holds += 1 + every->activities[t].need_count;
    }
    replay->waited = NEW(int, holds);
}

void replay_free(struct replay *replay)
{
    free(replay->roles);
    free(replay->tasks);
    free(replay->by_start);
    free(replay->by_links);
    free(replay->last);
    free(replay->waited);
    free(replay->happens);
    free(replay->factors);
    free(replay->slots);
}

static double triangular(double least, double most, double share)
{
    const double width = most - least;
    return share * width < 1 - least ? least + sqrt(share * width * (1 - least))
                                     : most - sqrt((1 - share) * width * (most - 1));
}

void replay_draw(struct replay *replay, struct random *random)
{
    const struct site *site = replay->planned->plan->site;
    for (int e = 0; e < site->event_count; e++) {
        replay->happens[e] = random_below(random, DECIMAL_ONE) < site->events[e].chance;
    }
    for (int t = 0; t < replay->planned->task_count; t++) {
        replay->factors[t] =
            triangular(replay->roles[t].least, replay->roles[t].most, random_fraction(random));
    }
}

void replay_as_planned(struct replay *replay)
{
    for (int t = 0; t < replay->planned->task_count; t++) {
        replay->factors[t] = 1;
    }
}

static tick scaled(tick work, double factor)
{
    return work ? MAX((tick)ceil((double)work * factor), 1) : 0;
}

static struct span place_scaled(const struct replay *replay, int task, int index,
                                struct span *ready)
{
    const struct activity *activity = &replay->every->activities[task];
    struct mode mode = activity->modes[index];
    mode.work = scaled(mode.work, replay->factors[task]);
    mode.planned = (int32_t)MIN(scaled(mode.planned, replay->factors[task]), INT32_MAX);
    if (activity->fixity == FIXITY_STARTED && mode.work) {
        const tick count = calendar_count(mode.calendar, replay->every->now);
        return (struct span){activity->earliest.start,
                             calendar_reach(mode.calendar, count + mode.work)};
    }
    if (activity_is_recorded(activity)) {
        return activity->earliest;
    }
    EACH_RESOURCE(resource, activity, &mode)
    {
        if (mode.work && replay->last[resource] >= 0) {
            ready->start = MAX(ready->start, replay->slots[replay->last[resource]].end);
        }
    }
    /* An overrun that no longer fits its stretch has to pause after all. */
    const struct activity pausing = {.variation = activity->variation};
    return place_earliest(place_excess(activity, &mode, mode.work) ? &pausing : activity, &mode,
                          *ready);
}

static struct span ready_by_links(const struct replay *replay, int task)
{
    struct span ready = place_ready(replay->every, replay->slots, task);
    ready.start = MAX(ready.start, replay->roles[task].release);
    return ready;
}

static void take_holds(struct replay *replay, int task)
{
    const struct activity *activity = &replay->every->activities[task];
    const struct slot slot = replay->slots[task];
    int *waited = &replay->waited[replay->roles[task].first_hold];
    EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
    {
        const int before = *waited++ = slot_holds(activity, slot) ? replay->last[resource] : -1;
        if (slot_holds(activity, slot) && (before < 0 || replay->slots[before].end <= slot.end)) {
            replay->last[resource] = task;
        }
    }
}

static void free_resources(struct replay *replay)
{
    for (int h = 0; h < replay->every->resource_count; h++) {
        replay->last[h] = -1;
    }
}

/* The order of the starts, except that no task comes before one that it is linked after. */
static int *order_by_links(const struct problem *problem, const struct slot *slots)
{
    struct keyed *keys = NEW(struct keyed, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        keys[task] = (struct keyed){slots[task].start, i, task};
        for (int p = 0; !activity_is_recorded(activity) && p < activity->predecessor_count; p++) {
            keys[task].key = MAX(keys[task].key, keys[activity->predecessors[p].task].key);
        }
    }
    sort_keyed(keys, problem->task_count);
    for (int i = 0; i < problem->task_count; i++) {
        order[i] = keys[i].item;
    }
    free(keys);
    return order;
}

void replay_follow(struct replay *replay, const struct slot *slots)
{
    const struct problem *planned = replay->planned;
    free(replay->by_start);
    free(replay->by_links);
    replay->by_start = schedule_by_start(planned, slots);
    replay->by_links = planned->has_loose_links ? order_by_links(planned, slots) : NULL;
    replay_as_planned(replay);
    free_resources(replay);
    for (int t = 0; t < planned->task_count; t++) {
        replay->slots[t] = slots[t];
    }
    for (int i = 0; i < planned->task_count; i++) {
        const int task = replay->by_start[i];
        const struct activity *activity = &replay->every->activities[task];
        struct role *role = &replay->roles[task];
        const bool expected = task_is_assumed(planned->plan, planned->plan->tasks[task]);
        role->mode = expected ? activity_mode_at(activity, slots[task]) : -1;
        role->release = planned->activities[task].fixity == FIXITY_PINNED ? slots[task].start
                                                                          : activity->release;
        if (role->mode >= 0) {
            struct span ready = ready_by_links(replay, task);
            if (place_scaled(replay, task, role->mode, &ready).start < slots[task].start) {
                role->release = slots[task].start;
            }
            replay->slots[task].mode = role->mode;
            take_holds(replay, task);
        }
    }
}

/* Returns whether the task moved. */
static bool play_task(struct replay *replay, int task, bool choosing)
{
    const struct activity *activity = &replay->every->activities[task];
    const struct role *role = &replay->roles[task];
    struct replayed *own = &replay->tasks[task];
    const struct span linked = own->ready = ready_by_links(replay, task);
    const struct slot was = replay->slots[task];
    if (!own->present) {
        const tick at = MAX(linked.start, linked.end);
        replay->slots[task] = (struct slot){at, at, 0, NOBODY};
        return at != was.start;
    }
    const int kept = choosing ? role->mode : was.mode;
    struct slot best = {.end = TICK_NEVER};
    for (int o = MAX(kept, 0); o < (kept < 0 ? activity->mode_count : kept + 1); o++) {
        struct span ready = linked;
        const struct span span = place_scaled(replay, task, o, &ready);
        if (span.end < best.end) {
            best = slot_at(activity, o, span);
            own->ready = ready;
        }
    }
    replay->slots[task] = best;
    take_holds(replay, task);
    return best.start != was.start || best.end != was.end;
}

/* False if tasks were still moving after so many passes. */
static bool play_in_order(struct replay *replay, const int *order, int passes)
{
    const struct problem *problem = replay->every;
    replay->order = order;
    for (int t = 0; t < problem->task_count; t++) {
        replay->slots[t] = activity_is_recorded(&problem->activities[t])
                               ? place_fixed(&problem->activities[t], 0)
                               : (struct slot){0};
    }
    bool moved = true;
    for (int pass = 0; moved && pass < passes; pass++) {
        moved = !pass;
        free_resources(replay);
        for (int i = 0; i < problem->task_count; i++) {
            moved |= play_task(replay, order[i], !pass);
        }
    }
    return !moved;
}

tick replay_play(struct replay *replay)
{
    const struct problem *problem = replay->every;
    for (int t = 0; t < problem->task_count; t++) {
        const struct role *role = &replay->roles[t];
        replay->tasks[t].present = (role->only_if < 0 || replay->happens[role->only_if]) &&
                                   (role->unless < 0 || !replay->happens[role->unless]);
    }
    /*
     * A loose link can point back in time, and is then met only on a later pass. With other times,
     * it and a worker's queue can chase each other for ever; the queue then gives way.
     */
    if (!play_in_order(replay, replay->by_start, replay->by_links ? PASS_LIMIT : 1) &&
        replay->by_links) {
        play_in_order(replay, replay->by_links, 1);
    }
    tick finish = problem->task_count ? TICK_ALWAYS : 0;
    for (int t = 0; t < problem->task_count; t++) {
        finish = MAX(finish, replay->slots[t].end);
    }
    return finish;
}

/* Marks whatever let the task go last. Times with no working time between them count as equal. */
static void mark_drivers(struct replay *replay, int task)
{
    const struct activity *activity = &replay->every->activities[task];
    const struct replayed *own = &replay->tasks[task];
    const struct slot slot = replay->slots[task];
    const struct calendar *calendar =
        slot.end > slot.start ? activity->modes[slot.mode].calendar : &(struct calendar){0};
    const bool pushed_by_end =
        own->ready.end > slot.start && calendar_work(calendar, own->ready.end, slot.end) <= 1;
    for (int p = 0; p < activity->predecessor_count; p++) {
        const struct arc *arc = &activity->predecessors[p];
        struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
        place_follow(replay->every, arc, slot_span(replay->slots[arc->task]), &ready);
        replay->tasks[arc->task].critical |=
            arc->to_finish
                ? ready.end >= own->ready.end && (pushed_by_end || ready.end == slot.end)
                : !pushed_by_end && calendar_work(calendar, ready.start, own->ready.start) <= 0;
    }
    const int *waited = &replay->waited[replay->roles[task].first_hold];
    EACH_RESOURCE(resource, activity, &activity->modes[slot.mode])
    {
        const int before = own->present && !pushed_by_end ? *waited++ : -1;
        (void)resource;
        if (before >= 0 &&
            calendar_work(calendar, replay->slots[before].end, own->ready.start) <= 0) {
            replay->tasks[before].critical = true;
        }
    }
}

void replay_count_critical(struct replay *replay, int *counts)
{
    const struct problem *problem = replay->every;
    tick finish = TICK_ALWAYS;
    for (int t = 0; t < problem->task_count; t++) {
        finish = MAX(finish, replay->slots[t].end);
    }
    for (int t = 0; t < problem->task_count; t++) {
        replay->tasks[t].critical = replay->slots[t].end == finish;
    }
    for (int pass = problem->has_loose_links ? 2 : 1; pass > 0; pass--) {
        for (int i = problem->task_count - 1; i >= 0; i--) {
            const int task = replay->order[i];
            if (replay->tasks[task].critical && !activity_is_recorded(&problem->activities[task])) {
                mark_drivers(replay, task);
            }
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        counts[t] += replay->tasks[t].critical && replay->tasks[t].present &&
                     problem->activities[t].fixity != FIXITY_DONE;
    }
}
