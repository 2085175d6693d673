/*
 * List schedules by serial generation (Kolisch 1996): tasks in order of latest start, each into
 * the first gap of the worker who ends it soonest, with a charge for a slower one. The order keeps
 * every link, so only a pin can be missed.
 */
#include "engine/general/starts.h"

#include "search/eligible.h"

#include <math.h>
#include <stdlib.h>

struct list_rule {
    double workload_weight; /* how much a worker's extra time counts against them, beside a later
                               end */
    bool pins_first;
};

/* By when each task should start, for the pins, due dates and chains after it. */
static tick *find_urgency(const struct problem *problem, bool pins_first)
{
    tick *urgency = NEW(tick, problem->task_count);
    tick horizon = 0;
    for (int t = 0; t < problem->task_count; t++) {
        horizon = MAX(horizon, problem->activities[t].earliest.end);
    }
    horizon = calendar_count(problem->anyone, pins_first ? 8 * horizon : horizon);
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        tick end = MIN(horizon - activity->tail, calendar_count(problem->anyone, activity->due));
        for (int s = 0; s < activity->successor_count; s++) {
            end = MIN(end, urgency[activity->successors[s].task]);
        }
        urgency[task] = end - activity->least_work;
        if (activity->fixity == FIXITY_PINNED) {
            urgency[task] =
                calendar_count(problem->anyone, activity->pin) - (pins_first ? horizon : 0);
        }
    }
    return urgency;
}

/* Frees `urgency`. Gives up, with false, if `timer` is given and runs out. */
static bool place_by_urgency(struct partial_schedule *partial, tick *urgency,
                             double workload_weight, const struct search *timer)
{
    enum { TASKS_PER_GLANCE = 256 };
    bool in_time = true;
    int *order = NEW(int, partial->problem->task_count);
    order_by_priority(partial->problem, urgency, order);
    partial_clear(partial);
    for (int i = 0; in_time && i < partial->problem->task_count; i++) {
        partial_put(partial, order[i],
                    partial_weighted_fit(partial, order[i], partial_ready(partial, order[i]),
                                         FILL_GAPS, workload_weight));
        in_time = !timer || i % TASKS_PER_GLANCE || !search_is_out_of_time(timer);
    }
    free(order);
    free(urgency);
    return in_time;
}

struct slot *starts_at_random(const struct problem *problem, struct random *random)
{
    struct partial_schedule *partial = partial_new(problem);
    tick *urgency = find_urgency(problem, false);
    for (int t = 0; t < problem->task_count; t++) {
        urgency[t] +=
            (tick)(3 * random_fraction(random) * (double)problem->activities[t].least_work);
    }
    place_by_urgency(partial, urgency, pow(20, random_fraction(random)), NULL);
    struct slot *slots = COPY(partial->slots, problem->task_count);
    partial_free(partial);
    return slots;
}

void starts_construct(struct search *search, bool thorough)
{
    static const struct list_rule rules[] = {{3, true},   {0, false},  {1, false},
                                             {10, false}, {40, false}, {0, true}};
    const struct problem *problem = search->problem;
    struct partial_schedule *partial = partial_new(problem);
    for (int r = 0; r < (thorough ? COUNT(rules) : 1); r++) {
        const bool has_one = search_best(search, NULL).missed != TICK_NEVER;
        if (has_one && search_is_done(search, 0)) {
            break;
        }
        if (place_by_urgency(partial, find_urgency(problem, rules[r].pins_first),
                             rules[r].workload_weight, has_one ? search : NULL)) {
            search_offer(search, partial->slots);
        }
    }
    partial_free(partial);
}

static struct wish stored_wish(const struct activity *activity)
{
    return (struct wish){activity->stored_mode, activity->stored_team, true};
}

static void clear_as_stored(struct partial_schedule *partial)
{
    const struct problem *problem = partial->problem;
    int *modes = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        modes[t] = activity->stored_mode >= 0 ? activity->stored_mode : activity->pin_mode;
    }
    if (!partial_clear_with(partial, modes, NULL)) {
        partial_clear(partial);
    }
    free(modes);
}

/* The stored order and workers, with new or displaced tasks going where they end first. */
static void follow_stored(struct partial_schedule *partial, const int *order, enum fill fill,
                          bool holds_back)
{
    const struct problem *problem = partial->problem;
    clear_as_stored(partial);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        const int mode = problem->activities[task].stored_mode;
        const tick stored = problem->activities[task].stored_start;
        struct span ready = partial_ready(partial, task);
        if (holds_back && stored != TICK_NEVER) {
            ready.start = MAX(ready.start, stored);
        }
        partial_put(partial, task,
                    mode >= 0 && partial_allows(partial, task, mode)
                        ? partial_fit_as(partial, task, stored_wish(&problem->activities[task]),
                                         ready, fill)
                        : partial_best_fit(partial, task, ready, FILL_GAPS));
        /* What was stored behind a pin stays there, unless the pin has moved. */
        if (partial->slots[task].start == problem->activities[task].stored_start) {
            partial_queue_behind(partial, task);
        }
    }
}

/* Each task that fits where it was stored, whatever its links now say. */
static void keep_those_that_fit(struct partial_schedule *partial, const int *order)
{
    for (int i = 0; i < partial->problem->task_count; i++) {
        const int task = order[i];
        const struct activity *activity = &partial->problem->activities[task];
        if (activity->fixity == FIXITY_FREE && activity->stored_mode >= 0 &&
            activity->stored_start >= activity->earliest.start &&
            partial_allows(partial, task, activity->stored_mode)) {
            const struct slot slot =
                partial_fit_as(partial, task, stored_wish(activity),
                               (struct span){activity->stored_start, TICK_ALWAYS}, FILL_GAPS);
            if (slot.start == activity->stored_start) {
                partial_put(partial, task, slot);
            }
        }
    }
}

/* As a foreman would: what has to move goes into the gaps, and displaces only what waits for it. */
static void work_round_the_rest(struct partial_schedule *partial, const int *order)
{
    clear_as_stored(partial);
    keep_those_that_fit(partial, order);
    for (int i = 0; i < partial->problem->task_count; i++) {
        const int task = order[i];
        const struct span ready = partial_ready(partial, task);
        const struct slot *slot = &partial->slots[task];
        if (partial->placed[task] && (slot->start < ready.start || slot->end < ready.end)) {
            partial_lift(partial, task);
        }
        if (!partial->placed[task]) {
            partial_put(partial, task, partial_best_fit(partial, task, ready, FILL_GAPS));
        }
    }
}

void starts_from_stored(struct search *search, struct stored_starts *kept)
{
    const struct problem *problem = search->problem;
    if (!problem_has(problem, FEATURE_STORED)) {
        return;
    }
    /* follow_stored cannot copy a loose link that runs against the order of starts, or every pin.
     */
    struct outcome *unchanged =
        problem->loose_link_count || problem->fixed_count || problem_has(problem, FEATURE_CLOSES)
            ? outcome_of_stored(search->problem)
            : NULL;
    if (unchanged) {
        search_offer(search, unchanged->slots);
        search_offer_justified(search, unchanged->slots);
        outcome_free(unchanged);
    }
    tick *starts = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int i = problem->task_count - 1; i >= 0; i--) {
        /* A new task goes in just before the first task that waits for it, or else last. */
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        starts[task] = activity->stored_start;
        for (int s = 0; activity->stored_start == TICK_NEVER && s < activity->successor_count;
             s++) {
            starts[task] = MIN(starts[task], starts[activity->successors[s].task]);
        }
    }
    order_by_priority(problem, starts, order);
    struct partial_schedule *partial = partial_new(problem);
    follow_stored(partial, order, FILL_APPEND, false);
    search_offer(search, partial->slots);
    follow_stored(partial, order, FILL_GAPS, false);
    search_offer(search, partial->slots);
    /* A task that was held back to save a day stays there. */
    follow_stored(partial, order, FILL_GAPS, true);
    struct stored_starts mended = {COPY(partial->slots, problem->task_count), NULL};
    search_offer(search, mended.in_order);
    work_round_the_rest(partial, order);
    mended.least_moved = COPY(partial->slots, problem->task_count);
    search_offer(search, mended.least_moved);
    partial_free(partial);
    free(order);
    free(starts);
    if (kept) {
        *kept = mended;
    } else {
        stored_starts_free(&mended);
    }
}

void stored_starts_free(struct stored_starts *starts)
{
    free(starts->in_order);
    free(starts->least_moved);
}
