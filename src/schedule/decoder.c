/*
 * Turns an order and a mode for each task into times, by serial generation (Kolisch 1996), and
 * records each task's blocker. The partial schedule always holds the first `laid` tasks as kept,
 * so a trial places only the rest, and of those only the ones whose links or resources changed.
 */
#include "schedule/decoder.h"

#include "schedule/passes.h"
#include "schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

void decoder_init(struct decoder *decoder, const struct problem *problem, enum fill fill)
{
    const int count = problem->task_count;
    *decoder = (struct decoder){
        .problem = problem,
        .partial = partial_new(problem),
        .fill = fill,
        .order = NEW(int, count),
        .position = NEW(int, count),
        .modes = NEW(int, count),
        .teams = problem_has(problem, FEATURE_HELPERS) ? NEW(struct team, count) : NULL,
        .keeps_people = fill == FILL_APPEND,
        .kept = NEW(struct slot, count),
        .floors = NEW(struct span, count),
        .changed = NEW(bool, count),
        .touched = NEW(bool, problem->resource_count),
    };
    decoder->partial->only_gaps = fill == FILL_GAPS;
}

void decoder_free(struct decoder *decoder)
{
    partial_free(decoder->partial);
    free(decoder->order);
    free(decoder->position);
    free(decoder->modes);
    free(decoder->teams);
    free(decoder->kept);
    free(decoder->floors);
    free(decoder->changed);
    free(decoder->touched);
}

bool decoder_load(struct decoder *decoder, const struct slot *slots)
{
    const int count = decoder->problem->task_count;
    free(decoder->order);
    decoder->order = schedule_by_start(decoder->problem, slots);
    for (int i = 0; i < count; i++) {
        decoder->position[decoder->order[i]] = i;
        decoder->modes[i] = slots[i].mode;
        if (decoder->teams) {
            decoder->teams[i] = slots[i].team;
        }
    }
    decoder->from_scratch = true;
    decoder->laid = 0;
    if (decoder_try(decoder, count - 1) == TRIAL_FAILED) {
        return false;
    }
    decoder_keep(decoder);
    return true;
}

void decoder_move(struct decoder *decoder, int task, int position)
{
    const int step = position > decoder->position[task] ? 1 : -1;
    for (int at = decoder->position[task]; at != position; at += step) {
        decoder->order[at] = decoder->order[at + step];
        decoder->position[decoder->order[at]] = at;
    }
    decoder->order[position] = task;
    decoder->position[task] = position;
    decoder->changed[task] = true;
}

void decoder_range(const struct decoder *decoder, int task, bool cross_loose_links, int *first,
                   int *last)
{
    const struct activity *activity = &decoder->problem->activities[task];
    const int here = decoder->position[task];
    *first = 0;
    *last = decoder->problem->task_count - 1;
    for (int i = 0; i < activity->predecessor_count; i++) {
        const int there = decoder->position[activity->predecessors[i].task];
        if (there < here && !(cross_loose_links && arc_is_loose(&activity->predecessors[i]))) {
            *first = MAX(*first, there + 1);
        }
    }
    for (int i = 0; i < activity->successor_count; i++) {
        const int there = decoder->position[activity->successors[i].task];
        if (there > here && !(cross_loose_links && arc_is_loose(&activity->successors[i]))) {
            *last = MIN(*last, there - 1);
        }
    }
}

static bool is_incremental(const struct decoder *decoder)
{
    return decoder->fill == FILL_GAPS && !decoder->from_scratch;
}

void decoder_rewind(struct decoder *decoder, int position)
{
    if (!is_incremental(decoder)) {
        return;
    }
    while (decoder->laid > position) {
        partial_lift(decoder->partial, decoder->order[--decoder->laid]);
    }
    for (; decoder->laid < position; decoder->laid++) {
        const int task = decoder->order[decoder->laid];
        partial_put(decoder->partial, task, decoder->kept[task]);
    }
}

static bool overtakes(const struct decoder *decoder, int task)
{
    const struct activity *activity = &decoder->problem->activities[task];
    bool found = false;
    for (int i = 0; i < activity->predecessor_count; i++) {
        found |= decoder->position[activity->predecessors[i].task] > decoder->position[task];
    }
    return found;
}

/* Holds back each task that is too far ahead of one that follows it. */
static bool pull_up_within(struct decoder *decoder)
{
    const struct problem *problem = decoder->problem;
    const struct slot *slots = decoder->partial->slots;
    bool raised = false;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int i = 0; activity->features & FEATURE_WITHIN && i < activity->predecessor_count;
             i++) {
            const struct arc *arc = &activity->predecessors[i];
            const struct span earlier = slot_span(slots[arc->task]);
            const tick over = arc_overshoot(arc, earlier, slot_span(slots[t]));
            if (over && problem->activities[arc->task].fixity == FIXITY_FREE) {
                struct span *floor = &decoder->floors[arc->task];
                *floor = arc->from_finish
                             ? (struct span){floor->start, MAX(floor->end, earlier.end + over)}
                             : (struct span){MAX(floor->start, earlier.start + over), floor->end};
                raised = true;
            }
        }
    }
    return raised;
}

/*
 * Raises the floor of each task that a later-placed predecessor has left too early. The delay is
 * carried down the links at once, so a chain costs one pass, and the partial schedule must then be
 * laid afresh.
 */
static bool raise_floors(struct decoder *decoder)
{
    const struct problem *problem = decoder->problem;
    struct slot *slots = decoder->partial->slots;
    bool raised = false;
    for (int i = 0; problem->loose_link_count && i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        const bool needs_floor = overtakes(decoder, task);
        if (activity->fixity != FIXITY_FREE || (!needs_floor && !raised)) {
            continue;
        }
        const struct span ready = place_ready(problem, slots, task);
        if (slots[task].start < ready.start || slots[task].end < ready.end) {
            const struct mode mode = slot_mode(problem, task, &slots[task]);
            const struct span span = place_earliest(activity, &mode, ready);
            slots[task].start = span.start;
            slots[task].end = span.end;
            if (needs_floor) {
                decoder->floors[task].start = MAX(decoder->floors[task].start, ready.start);
                decoder->floors[task].end = MAX(decoder->floors[task].end, ready.end);
            }
            raised = true;
        }
    }
    return raised || (decoder->heeds_within && pull_up_within(decoder));
}

static inline struct slot fit(const struct decoder *decoder, int task, struct span ready)
{
    const struct wish wish = {decoder->modes[task], decoder->teams ? &decoder->teams[task] : NULL,
                              decoder->keeps_people};
    return partial_fit_as(decoder->partial, task, wish, ready, decoder->fill);
}

static enum pass place_once(void *context, int number)
{
    struct decoder *decoder = context;
    struct partial_schedule *partial = decoder->partial;
    decoder->trial_looped = number > 0;
    partial_clear_with(partial, decoder->modes, decoder->teams);
    for (int i = 0; i < decoder->problem->task_count; i++) {
        const int task = decoder->order[i];
        struct span ready = partial_ready(partial, task);
        ready.start = MAX(ready.start, decoder->floors[task].start);
        ready.end = MAX(ready.end, decoder->floors[task].end);
        partial_put(partial, task, fit(decoder, task, ready));
        if (decoder->problem->activities[task].fixity == FIXITY_PINNED) {
            partial_queue_behind(partial, task);
        }
    }
    return raise_floors(decoder) ? PASS_MOVED : PASS_SETTLED;
}

/* If holding tasks back does not meet the greatest gaps, they are left broken, for the score to
 * count. */
static enum trial place_all(struct decoder *decoder)
{
    for (;; decoder->heeds_within = false) {
        memset(decoder->floors, 0, (size_t)decoder->problem->task_count * sizeof *decoder->floors);
        if (passes_settle(decoder->problem, place_once, decoder)) {
            return TRIAL_PLACED;
        }
        if (!decoder->heeds_within) {
            return TRIAL_FAILED;
        }
    }
}

/* Interchangeable workers count as one, since a task may go to any of them. */
static void touch(struct decoder *decoder, const struct activity *activity, const struct slot *slot)
{
    EACH_HOLD (held, &activity->modes[slot->mode], &slot->team) {
        decoder->touched[decoder->problem->resources[held.resource].alike] = true;
    }
}

static bool is_affected(const struct decoder *decoder, int task)
{
    const struct activity *activity = &decoder->problem->activities[task];
    bool affected =
        decoder->changed[task] || activity->features & (FEATURE_HELPERS | FEATURE_SAME_AS);
    EACH_DEMAND (demand, &activity->modes[decoder->modes[task]]) {
        affected |= decoder->touched[decoder->problem->resources[demand.resource].alike];
    }
    return affected;
}

/* Places again only the tasks whose links or resources have changed. */
static enum trial place_rest(struct decoder *decoder, int last)
{
    const struct problem *problem = decoder->problem;
    struct partial_schedule *partial = decoder->partial;
    bool differs = false;
    for (int i = decoder->laid; i < problem->task_count; i++) {
        const int task = decoder->order[i];
        const struct activity *activity = &problem->activities[task];
        const struct slot *kept = &decoder->kept[task];
        if (i > last && !differs) {
            return TRIAL_SAME;
        }
        if (i > last && !is_affected(decoder, task)) {
            partial_put(partial, task, *kept);
            continue;
        }
        const struct slot slot = fit(decoder, task, partial_ready(partial, task));
        partial_put(partial, task, slot);
        if (slot.start != kept->start || slot.mode != kept->mode ||
            !teams_equal(&slot.team, &kept->team)) {
            differs = true;
            touch(decoder, activity, &slot);
            touch(decoder, activity, kept);
            for (int s = 0; s < activity->successor_count; s++) {
                decoder->changed[activity->successors[s].task] = true;
            }
        }
    }
    return differs ? TRIAL_PLACED : TRIAL_SAME;
}

static bool pins_changed(const struct decoder *decoder)
{
    for (int i = 0; i < decoder->problem->fixed_count; i++) {
        const int task = decoder->problem->fixed[i];
        if (decoder->modes[task] != decoder->kept[task].mode ||
            (decoder->teams && !teams_equal(&decoder->teams[task], &decoder->kept[task].team))) {
            return true;
        }
    }
    return false;
}

enum trial decoder_try(struct decoder *decoder, int last)
{
    const struct problem *problem = decoder->problem;
    enum trial trial = TRIAL_FAILED;
    decoder->trial_looped = false;
    decoder->heeds_within = problem_has(problem, FEATURE_WITHIN);
    if (is_incremental(decoder) && !pins_changed(decoder)) {
        trial = place_rest(decoder, last);
        memset(decoder->changed, false, (size_t)problem->task_count);
        memset(decoder->touched, false, (size_t)problem->resource_count);
        if (trial == TRIAL_SAME || !raise_floors(decoder)) {
            return trial;
        }
    }
    decoder->laid = -1;
    return place_all(decoder);
}

static void wish_as_kept(struct decoder *decoder, int task)
{
    decoder->modes[task] = decoder->kept[task].mode;
    if (decoder->teams) {
        decoder->teams[task] = decoder->kept[task].team;
    }
}

void decoder_keep(struct decoder *decoder)
{
    const int count = decoder->problem->task_count;
    int at = MAX(decoder->laid, 0);
    for (; at < count && decoder->partial->placed[decoder->order[at]]; at++) {
        decoder->kept[decoder->order[at]] = decoder->partial->slots[decoder->order[at]];
        wish_as_kept(decoder, decoder->order[at]);
    }
    decoder->laid = at;
    decoder->from_scratch =
        decoder->trial_looped ||
        (problem_has(decoder->problem, FEATURE_WITHIN) && !decoder->heeds_within);
}

void decoder_drop(struct decoder *decoder)
{
    struct partial_schedule *partial = decoder->partial;
    if (decoder->laid >= 0) {
        for (int at = decoder->problem->task_count - 1; at >= decoder->laid; at--) {
            if (partial->placed[decoder->order[at]]) {
                partial_lift(partial, decoder->order[at]);
            }
        }
        return;
    }
    for (int i = 0; i < decoder->problem->fixed_count; i++) {
        wish_as_kept(decoder, decoder->problem->fixed[i]);
    }
    partial_clear_with(partial, decoder->modes, decoder->teams);
    decoder->laid = 0;
}
