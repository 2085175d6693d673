/* The neighbourhoods of engine/general/rebuild.c. Each grows from one task drawn at random. */
#include "engine/general/ruin.h"

#define OTHER_DAY_CHANCE 0.7
#define RIVALS_CHANCE 0.35
#define LINKS_CHANCE 0.25

struct drawing {
    struct ruin *ruin;
    const struct partial_schedule *partial;
    const struct problem *problem;
    struct random *random;
    int most;
};

static void add(const struct drawing *drawing, int task)
{
    struct ruin *ruin = drawing->ruin;
    const struct activity *activity = &drawing->problem->activities[task];
    const bool has_choice = activity->fixity == FIXITY_FREE ||
                            (activity->fixity == FIXITY_PINNED &&
                             (activity->mode_count > 1 || activity->features & FEATURE_HELPERS));
    if (has_choice && !ruin->has[task] && ruin->count < drawing->most) {
        ruin->has[ruin->tasks[ruin->count++] = task] = true;
    }
}

/* Those that hold the resource at some time in the span. */
static void add_users(const struct drawing *drawing, int resource, struct span span)
{
    const struct resource *timeline = &drawing->partial->resources[resource];
    for (int i = resource_first_after(timeline, span.start);
         i < timeline->count && timeline->segments[i].start < span.end; i++) {
        add(drawing, timeline->segments[i].task);
    }
}

/* A task's dates; without dates, its time with as much again on each side. */
static struct span days_of(const struct problem *problem, const struct slot *slot)
{
    const tick length = slot->end - slot->start + problem->grain;
    return problem->base.dated ? (struct span){date_day_of(slot->start) * DAY,
                                               (date_day_of(slot->end - 1) + 1) * DAY}
                               : (struct span){slot->start - length, slot->end + length};
}

static void add_rivals(const struct drawing *drawing, const struct mode *mode,
                       const struct team *team, struct span span)
{
    EACH_HOLD (held, mode, team) {
        add_users(drawing, held.resource, span);
    }
}

/* Walks along links, mostly in one direction, from tasks that are in already. */
static void add_linked(const struct drawing *drawing, int steps)
{
    const struct ruin *ruin = drawing->ruin;
    const bool forward = random_below(drawing->random, 2);
    for (int i = 0; ruin->count && i < steps; i++) {
        const int from = ruin->tasks[random_below(drawing->random, 2)
                                         ? ruin->count - 1
                                         : random_below(drawing->random, ruin->count)];
        const struct activity *activity = &drawing->problem->activities[from];
        const bool onward = forward != !random_below(drawing->random, 5);
        const int count = onward ? activity->successor_count : activity->predecessor_count;
        if (count) {
            add(drawing, (onward ? activity->successors
                                 : activity->predecessors)[random_below(drawing->random, count)]
                             .task);
        }
    }
}

/* A day of someone who could do the task, near its own, that it might be made to share. */
static void add_other_day(const struct drawing *drawing, int task)
{
    const struct activity *activity = &drawing->problem->activities[task];
    const int worker = activity->modes[random_below(drawing->random, activity->mode_count)].worker;
    const struct resource *timeline =
        worker == NOBODY ? NULL : &drawing->partial->resources[worker];
    if (timeline && timeline->count) {
        const int near = resource_first_after(timeline, drawing->partial->slots[task].start) +
                         random_below(drawing->random, 7) - 3;
        const int other = timeline->segments[CLAMP(near, 0, timeline->count - 1)].task;
        add(drawing, other);
        if (random_below(drawing->random, 3)) {
            add_users(drawing, worker, days_of(drawing->problem, &drawing->partial->slots[other]));
        }
    }
}

static void add_stored_place(const struct drawing *drawing, int task)
{
    const struct activity *activity = &drawing->problem->activities[task];
    const struct mode *mode = &activity->modes[activity->stored_mode];
    const struct slot *slot = &drawing->partial->slots[task];
    add_rivals(drawing, mode, activity->stored_team,
               (struct span){activity->stored_start,
                             activity->stored_start + MAX(slot->end - slot->start, mode->work)});
}

static void add_sharers_of_leads(const struct drawing *drawing)
{
    const struct activity *activities = drawing->problem->activities;
    for (int i = drawing->ruin->count - 1; i >= 0; i--) {
        const int group = activities[drawing->ruin->tasks[i]].lead_group;
        for (int t = 0; group >= 0 && t < drawing->problem->task_count; t++) {
            if (activities[t].lead_group == group) {
                add(drawing, t);
            }
        }
    }
}

/* Drying or a milestone costs nothing to move, and would only hold its neighbours in place. */
static void add_unmanned_neighbours(const struct drawing *drawing)
{
    for (int i = drawing->ruin->count - 1; i >= 0; i--) {
        const struct activity *activity = &drawing->problem->activities[drawing->ruin->tasks[i]];
        for (int a = -activity->predecessor_count; a < activity->successor_count; a++) {
            const int other =
                a < 0 ? activity->predecessors[-a - 1].task : activity->successors[a].task;
            const struct slot *slot = &drawing->partial->slots[other];
            if (slot->worker == NOBODY && !slot->team.count) {
                add(drawing, other);
            }
        }
    }
}

static bool overruns(const struct ledger *ledger, int task, const struct slot *slot)
{
    return ledger->goals && slot->end > ledger->goals[task];
}

/* Those in the way of the task's going as soon as its links allow. */
static void add_earliest_place(const struct drawing *drawing, int task)
{
    const struct activity *activity = &drawing->problem->activities[task];
    const struct mode *mode = &activity->modes[random_below(drawing->random, activity->mode_count)];
    add_rivals(drawing, mode, NULL,
               place_earliest(activity, mode, partial_ready(drawing->partial, task)));
}

/* Of a few tasks, one that overruns or has been changed, or whose lead has least to do that day. */
static int draw_task(const struct drawing *drawing, const struct ledger *ledger)
{
    int best = 0;
    int least = INT32_MAX;
    for (int draws = 1 + random_below(drawing->random,
                                      problem_has(drawing->problem, FEATURE_STORED) ? 12 : 3);
         draws > 0; draws--) {
        const int task = random_below(drawing->random, drawing->problem->task_count);
        const struct slot *slot = &drawing->partial->slots[task];
        const struct ledger_day *day =
            slot->worker == NOBODY ? NULL : ledger_day(ledger, slot->worker, slot->start);
        const int load = overruns(ledger, task, slot)                               ? -2
                         : slot_change(drawing->problem, task, slot) != CHANGE_NONE ? -1
                         : day                                                      ? day->worked
                                                                                    : DAY;
        best = load < least ? task : best;
        least = MIN(load, least);
    }
    return best;
}

void ruin_draw(struct ruin *ruin, const struct partial_schedule *partial,
               const struct ledger *ledger, struct random *random)
{
    const struct problem *problem = partial->problem;
    struct drawing drawing = {ruin, partial, problem, random,
                              random_below(random, 3) ? RUIN_LIMIT / 3 : RUIN_LIMIT};
    while (ruin->count) {
        ruin->has[ruin->tasks[--ruin->count]] = false;
    }
    const int task = draw_task(&drawing, ledger);
    const struct activity *activity = &problem->activities[task];
    const struct slot *slot = &partial->slots[task];
    const uint64_t coins = random_next(random);
    add(&drawing, task);
    if (activity->stored_mode >= 0 && slot_change(problem, task, slot) != CHANGE_NONE &&
        coins & 64U) {
        add_stored_place(&drawing, task);
    }
    if (overruns(ledger, task, slot) && coins & 12U && activity->fixity == FIXITY_FREE) {
        add_earliest_place(&drawing, task);
    }
    if (coins & 2U && slot->worker != NOBODY) {
        add_users(&drawing, slot->worker, days_of(problem, slot));
    }
    for (int i = 0; i < 3 && random_fraction(random) < OTHER_DAY_CHANCE; i++) {
        add_other_day(&drawing, task);
    }
    if (random_fraction(random) < RIVALS_CHANCE) {
        add_rivals(&drawing, &activity->modes[slot->mode], &slot->team, days_of(problem, slot));
    }
    if (random_fraction(random) < LINKS_CHANCE || (overruns(ledger, task, slot) && coins & 16U)) {
        add_linked(&drawing, 1 + random_below(random, drawing.most));
    }
    drawing.most = RUIN_LIMIT;
    if (coins & 1U) {
        add_unmanned_neighbours(&drawing);
    }
    if (coins & 32U && problem->lead_group_count) {
        add_sharers_of_leads(&drawing);
    }
}
