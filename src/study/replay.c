#include "study/replay.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "schedule/cause.h"
#include "schedule/compile.h"
#include "schedule/passes.h"
#include "schedule/place.h"
#include "schedule/schedule.h"
#include "schedule/team.h"

#include <math.h>
#include <stdlib.h>

/* What is fixed about a task, over all plays. */
struct task_setup {
    int only_if, unless; /* events, or -1 */
    double least, most;
    int mode; /* in the schedule; -1 if it was not expected */
    tick release;
    struct team team;
    bool meets_closure;
};

struct replayed {
    bool present, critical;
    bool traced; /* what delayed it has been marked critical too */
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
                changed->same_as = task_is_assumed(plan, task) ? task->same_as : 0;
                string_replace(&changed->only_if, NULL);
                string_replace(&changed->unless, NULL);
            }
        }
    }
    /* Tasks of outcomes that exclude each other must not run a stock out together. */
    for (int r = 0; r < plan->resources.count; r++) {
        if (plan->resources.items[r]->has_stock) {
            plan_change_member(&every->resources, r)->stock = INT64_MAX / 4;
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
        .setups = NEW(struct task_setup, count),
        .tasks = NEW(struct replayed, count),
        .workers = NEW(int, planned->worker_count),
        .ranks = NEW(struct keyed, planned->worker_count),
        .happens = NEW(bool, plan->site->event_count),
        .factors = NEW(double, count),
        .slots = NEW(struct slot, count),
    };
    chains_init(&replay->chains, every, true);
    for (int t = 0; t < count; t++) {
        const struct task *task = plan->tasks[t];
        const struct range range = task_range(plan, task);
        const bool waiting = task->progress.stage == STAGE_WAITING;
        replay->setups[t] =
            (struct task_setup){.only_if = waiting ? plan_event_named(plan, task->only_if) : -1,
                                .unless = waiting ? plan_event_named(plan, task->unless) : -1,
                                .least = (double)range.least / DECIMAL_ONE,
                                .most = (double)range.most / DECIMAL_ONE};
    }
}

void replay_free(struct replay *replay)
{
    free(replay->setups);
    free(replay->tasks);
    free(replay->by_start);
    free(replay->by_links);
    chains_free(&replay->chains);
    free(replay->closures);
    free(replay->workers);
    free(replay->ranks);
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
            triangular(replay->setups[t].least, replay->setups[t].most, random_fraction(random));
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

/* A task in one mode, with this play's time. */
struct played {
    struct activity activity;
    struct mode mode;
};

static inline struct played as_played(const struct replay *replay, int task, int mode,
                                      const struct team *team)
{
    const struct activity *activity = &replay->every->activities[task];
    struct played played = {{.predecessors = activity->predecessors,
                             .predecessor_count = activity->predecessor_count,
                             .variation = activity->variation,
                             .release = replay->setups[task].release},
                            activity->modes[mode].team_matters
                                ? mode_with_team(replay->every, &activity->modes[mode], team)
                                : activity->modes[mode]};
    played.mode.work = scaled(played.mode.work, replay->factors[task]);
    played.mode.planned =
        (int32_t)MIN(scaled(played.mode.planned, replay->factors[task]), INT32_MAX);
    /* An overrun that no longer fits its stretch has to pause after all. */
    played.activity.pause =
        place_excess(activity, &played.mode, played.mode.work) ? PAUSE_ANY : activity->pause;
    return played;
}

static struct slot place_scaled(const struct replay *replay, int task, int mode,
                                const struct team *team, struct span ready)
{
    const struct activity *activity = &replay->every->activities[task];
    const struct played played = as_played(replay, task, mode, team);
    struct slot slot = slot_at(activity, mode, activity->earliest);
    slot.team = *team;
    if (activity->fixity == FIXITY_STARTED && played.mode.work) {
        const tick count =
            calendar_count(played.mode.calendar,
                           MAX(replay->every->now, replay->planned->activities[task].resumes));
        slot.end = calendar_reach(played.mode.calendar, count + played.mode.work);
    } else if (!activity_is_recorded(activity)) {
        chains_wait(&replay->chains, &played.mode, team, &ready.start, &slot.blocker);
        const struct span span = place_earliest(&played.activity, &played.mode, ready);
        slot.start = span.start;
        slot.end = span.end;
    }
    return slot;
}

static struct span ready_by_links(const struct replay *replay, int task)
{
    struct span ready = place_ready(replay->every, replay->slots, task);
    ready.start = MAX(ready.start, replay->setups[task].release);
    for (int i = 0; replay->setups[task].meets_closure && i < replay->closure_count; i++) {
        const struct handover *closure = &replay->closures[i];
        if (closure->later == task) {
            tick *point = closure->to_finish ? &ready.end : &ready.start;
            *point = MAX(*point, replay->slots[closure->earlier].end + closure->gap);
        }
    }
    return ready;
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

static struct team first_free_team(const struct replay *replay, const struct activity *activity,
                                   const struct mode *mode)
{
    struct team team = {0};
    const int count = team_candidates(replay->every, mode, replay->workers);
    for (int i = 0; i < count; i++) {
        replay->ranks[i] = (struct keyed){
            chains_worker_free_at(&replay->chains, replay->workers[i]), 0, replay->workers[i]};
    }
    sort_keyed(replay->ranks, count);
    for (int i = 0; i < count; i++) {
        replay->workers[i] = replay->ranks[i].item;
    }
    team_choose(replay->every, activity, mode, replay->workers, count, &team);
    return team;
}

/* Returns whether the task moved. */
static bool play_task(struct replay *replay, int task, bool choosing)
{
    const struct activity *activity = &replay->every->activities[task];
    const struct task_setup *setup = &replay->setups[task];
    const struct span linked = ready_by_links(replay, task);
    const struct slot was = replay->slots[task];
    if (!replay->tasks[task].present) {
        const tick at = MAX(linked.start, linked.end);
        replay->slots[task] =
            (struct slot){.start = at, .end = at, .worker = NOBODY, .blocker = -1};
        return at != was.start;
    }
    const int kept = choosing ? setup->mode : was.mode;
    struct slot best = {.end = TICK_NEVER};
    for (int o = MAX(kept, 0); o < (kept < 0 ? activity->mode_count : kept + 1); o++) {
        const struct team team = kept < 0   ? first_free_team(replay, activity, &activity->modes[o])
                                 : choosing ? setup->team
                                            : was.team;
        const struct slot slot = place_scaled(replay, task, o, &team, linked);
        best = slot.end < best.end ? slot : best;
    }
    replay->slots[task] = best;
    chains_add(&replay->chains, task, &replay->slots[task]);
    return best.start != was.start || best.end != was.end;
}

static enum pass play_once(void *context, int number)
{
    struct replay *replay = context;
    const struct problem *problem = replay->every;
    for (int t = 0; !number && t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        replay->slots[t] =
            activity_is_recorded(activity) ? place_fixed(activity, 0) : (struct slot){0};
    }
    bool moved = !number;
    chains_clear(&replay->chains, TICK_ALWAYS);
    for (int i = 0; i < problem->task_count; i++) {
        moved |= play_task(replay, replay->order[i], !number);
    }
    return moved ? PASS_MOVED : PASS_SETTLED;
}

static void play_present(struct replay *replay)
{
    /* With other times, a loose link and a queue can chase each other for ever; the queue gives
     * way. */
    replay->order = replay->by_start;
    if (!passes_settle(replay->every, play_once, replay)) {
        replay->order = replay->by_links;
        play_once(replay, 0);
    }
}

/*
 * A greatest gap also holds back milestones, and tasks that seem only to wait for one another round
 * a loose link. A play as planned shows which.
 */
static void hold_as_scheduled(struct replay *replay, const struct slot *slots)
{
    const struct plan *plan = replay->planned->plan;
    for (int t = 0; t < plan->task_count; t++) {
        replay->tasks[t].present = task_is_assumed(plan, plan->tasks[t]);
    }
    play_present(replay);
    for (int i = 0; i < plan->task_count; i++) {
        const int task = replay->by_start[i];
        if (replay->slots[task].start < slots[task].start) {
            replay->setups[task].release = slots[task].start;
            play_present(replay);
        }
    }
}

void replay_follow(struct replay *replay, const struct slot *slots)
{
    const struct problem *planned = replay->planned;
    free(replay->by_start);
    free(replay->by_links);
    replay->by_start = schedule_by_start(planned, slots);
    replay->by_links = replay->every->loose_link_count ? order_by_links(planned, slots) : NULL;
    replay_as_planned(replay);
    chains_clear(&replay->chains, TICK_ALWAYS);
    for (int t = 0; t < planned->task_count; t++) {
        replay->slots[t] = slots[t];
        replay->setups[t].team = slots[t].team;
        replay->setups[t].meets_closure = false;
    }
    free(replay->closures);
    replay->closures = chains_round_closures(planned, slots, &replay->closure_count);
    for (int i = 0; i < replay->closure_count; i++) {
        replay->setups[replay->closures[i].later].meets_closure = true;
    }
    for (int i = 0; i < planned->task_count; i++) {
        const int task = replay->by_start[i];
        const struct activity *activity = &replay->every->activities[task];
        struct task_setup *setup = &replay->setups[task];
        const bool expected = task_is_assumed(planned->plan, planned->plan->tasks[task]);
        setup->mode = activity_is_recorded(activity) ? 0
                      : expected                     ? activity_mode_at(activity, slots[task])
                                                     : -1;
        setup->release = planned->activities[task].fixity == FIXITY_PINNED ? slots[task].start
                                                                           : activity->release;
        if (setup->mode >= 0) {
            if (place_scaled(replay, task, setup->mode, &setup->team, ready_by_links(replay, task))
                    .start < slots[task].start) {
                setup->release = slots[task].start;
            }
            replay->slots[task].mode = setup->mode;
            chains_add(&replay->chains, task, &replay->slots[task]);
        }
    }
    if (problem_has(planned, FEATURE_WITHIN)) {
        hold_as_scheduled(replay, slots);
    }
}

tick replay_play(struct replay *replay)
{
    const struct problem *problem = replay->every;
    for (int t = 0; t < problem->task_count; t++) {
        const struct task_setup *setup = &replay->setups[t];
        replay->tasks[t].present = (setup->only_if < 0 || replay->happens[setup->only_if]) &&
                                   (setup->unless < 0 || !replay->happens[setup->unless]);
    }
    play_present(replay);
    tick finish = problem->task_count ? TICK_ALWAYS : 0;
    for (int t = 0; t < problem->task_count; t++) {
        finish = MAX(finish, replay->slots[t].end);
    }
    return finish;
}

/* Puts back the earlier task of each gap that the last play made too long. */
static bool mend_gaps(struct replay *replay, const struct slot *slots)
{
    bool mended = false;
    for (int t = 0; t < replay->planned->task_count; t++) {
        const struct activity *activity = &replay->planned->activities[t];
        for (int p = 0; p < activity->predecessor_count; p++) {
            const struct arc *arc = &activity->predecessors[p];
            tick *release = &replay->setups[arc->task].release;
            if (*release < slots[arc->task].start &&
                arc_overshoot(arc, slot_span(replay->slots[arc->task]),
                              slot_span(replay->slots[t]))) {
                *release = slots[arc->task].start;
                mended = true;
            }
        }
    }
    return mended;
}

int replay_hasten(struct replay *replay, const struct slot *slots)
{
    const struct problem *planned = replay->planned;
    const struct site *site = planned->plan->site;
    bool *held = NEW(bool, planned->task_count);
    for (int t = 0; t < planned->task_count; t++) {
        const tick release = replay->every->activities[t].release;
        held[t] =
            planned->activities[t].fixity == FIXITY_FREE && replay->setups[t].release > release;
        if (held[t]) {
            replay->setups[t].release = release;
        }
    }
    for (int e = 0; e < site->event_count; e++) {
        replay->happens[e] = event_is_assumed(&site->events[e]);
    }
    replay_as_planned(replay);
    do {
        replay_play(replay);
    } while (mend_gaps(replay, slots));
    int count = 0;
    for (int t = 0; t < planned->task_count; t++) {
        count += held[t] && replay->slots[t].start < slots[t].start;
    }
    free(held);
    return count;
}

/* Marks whatever let the task go last. Times with no working time between them count as equal. */
static void mark_drivers(struct replay *replay, int task, const struct handover *handovers,
                         int count)
{

    const struct slot *slots = replay->slots;
    struct played played = as_played(replay, task, slots[task].mode, &slots[task].team);
    if (slots[task].end == slots[task].start) {
        played.mode.work = 0;
        played.mode.calendar = &round_the_clock;
    }
    const struct calendar *calendar = played.mode.calendar;
    const tick until = cause_find(replay->every, &played.activity, &played.mode, slots, task).until;
    for (int p = 0; p < played.activity.predecessor_count; p++) {
        const struct arc *arc = &played.activity.predecessors[p];
        const tick own =
            cause_link_until(replay->every, &played.activity, &played.mode, arc, slots);
        replay->tasks[arc->task].critical |=
            own != TICK_ALWAYS && calendar_work(calendar, own, until) <= 0;
    }
    for (int i = 0; replay->setups[task].meets_closure && i < replay->closure_count; i++) {
        const struct handover *closure = &replay->closures[i];
        const tick ours = closure->to_finish ? slots[task].end - 1 : slots[task].start;
        replay->tasks[closure->earlier].critical |=
            closure->later == task &&
            calendar_work(calendar, slots[closure->earlier].end + closure->gap, ours) <= 0;
    }
    for (int h = 0; h < count; h++) {
        const int earlier = handovers[h].earlier;
        replay->tasks[earlier].critical |=
            calendar_work(calendar, slots[earlier].end + handovers[h].gap, until) <= 0;
    }
}

static enum pass mark_back(void *context, int number)
{
    struct replay *replay = context;
    const struct handover *handovers = replay->chains.handovers;
    int left = replay->chains.handover_count;
    bool marked = false;
    (void)number;
    for (int i = replay->every->task_count - 1; i >= 0; i--) {
        const int task = replay->order[i];
        struct replayed *own = &replay->tasks[task];
        int count = 0;
        for (; left && handovers[left - 1].later == task; left--) {
            count++;
        }
        if (own->critical && !own->traced &&
            !activity_is_recorded(&replay->every->activities[task])) {
            mark_drivers(replay, task, count ? &handovers[left] : NULL, count);
            marked = own->traced = true;
        }
    }
    return marked ? PASS_MOVED : PASS_SETTLED;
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
        replay->tasks[t].traced = false;
    }
    passes_settle(problem, mark_back, replay);
    for (int t = 0; t < problem->task_count; t++) {
        counts[t] += replay->tasks[t].critical && replay->tasks[t].present &&
                     problem->activities[t].fixity != FIXITY_DONE;
    }
}
