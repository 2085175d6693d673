/*
 * Finds pins that cannot be kept, and workers for those that can. Tasks whose times overlap form a
 * cluster, and staffing one is list colouring: greedy first, then the stored workers, then clause
 * learning.
 */
#include "schedule/pins.h"

#include "base/sort.h"
#include "lcg/lcg.h"
#include "plan/validate.h"
#include "schedule/place.h"

#include <stdlib.h>

/* The effort is a second or two, for one cluster. */
enum { STAFFING_EFFORT = 200000000, CLAUSE_BUDGET = 4000000, NAMES_SHOWN = 8 };

bool pins_allow(const struct problem *problem, int task, struct span ready, const struct arc *arc,
                struct error *error)
{
    const struct activity *activity = &problem->activities[task];
    for (int o = 0; o < activity->mode_count; o++) {
        if (place_least(activity, &activity->modes[o], ready).start != TICK_NEVER) {
            return true;
        }
    }
    const struct task *pinned = problem->plan->tasks[task];
    return fail_task(error, pinned,
                     "'%s' is pinned to %s, but it waits for '%s', so it cannot %s before %s; move "
                     "the pin or loosen the link",
                     pinned->name, moment_label(pinned->pin_start).text,
                     problem_task_name(problem, arc->task), arc->to_finish ? "end" : "start",
                     tick_label(arc->to_finish ? ready.end : ready.start, &problem->base).text);
}

/* A started task that waits for its turn holds nothing until then. */
static struct slot held_slot(const struct activity *activity, int mode)
{
    struct slot slot = place_fixed(activity, mode);
    slot.start = activity->resumes ? activity->resumes : slot.start;
    return slot;
}

/* Fixed tasks whose times overlap, directly or through others, in order of start. */
struct cluster {
    struct problem *problem;
    const struct keyed *tasks; /* key and tie: the earliest start and latest end of any mode */
    struct slot *slots;
    int count;
    literal **choices; /* per task and mode, while the solver is at work */
    struct lcg *lcg;
    int staffed; /* how many tasks it is asked about */
};

static int shared_resource(const struct cluster *cluster, int a, int b)
{
    const struct activity *first = &cluster->problem->activities[cluster->tasks[a].item];
    const struct activity *second = &cluster->problem->activities[cluster->tasks[b].item];
    const struct slot *slots = cluster->slots;
    if (slots[a].start >= slots[b].end || slots[b].start >= slots[a].end ||
        !slot_holds(first, slots[a]) || !slot_holds(second, slots[b])) {
        return NOBODY;
    }
    EACH_HOLD (ours, &first->modes[slots[a].mode], &slots[a].team) {
        EACH_HOLD (theirs, &second->modes[slots[b].mode], &slots[b].team) {
            if (ours.resource == theirs.resource &&
                !cluster->problem->resources[ours.resource].shared) {
                return ours.resource;
            }
        }
    }
    return NOBODY;
}

/* The first earlier task that this one clashes with, or -1. */
static int find_clash(struct cluster *cluster, int at)
{
    for (int other = 0; other < at; other++) {
        if (cluster->tasks[other].tie <= cluster->slots[at].start) {
            continue;
        }

        if (shared_resource(cluster, other, at) != NOBODY) {
            return other;
        }
    }
    return -1;
}

/* Says what stands in the way of each of the task's modes. */
static void describe_clash(struct cluster *cluster, int at, struct error *error)
{
    const struct problem *problem = cluster->problem;
    const int task = cluster->tasks[at].item;
    const struct activity *activity = &problem->activities[task];
    const int shown = MIN(activity->mode_count, NAMES_SHOWN);
    struct text rivals = {0};
    for (int o = 0; o < shown; o++) {
        cluster->slots[at] = held_slot(activity, o);
        const int other = find_clash(cluster, at);
        const int rival = cluster->tasks[other].item;
        text_separate(&rivals, o == shown - 1 ? " and " : ", ");
        text_addf(&rivals, "'%s' (%s) holds %s until %s", problem_task_name(problem, rival),
                  activity_is_recorded(&problem->activities[rival]) ? "started" : "pinned",
                  problem_resource_name(problem, shared_resource(cluster, other, at)),
                  tick_label(cluster->slots[other].end, &problem->base).text);
    }
    /* Started tasks take turns, so of two that clash one is pinned, and that one must give way. */
    const int first_rival = cluster->tasks[find_clash(cluster, at)].item;
    const bool is_started = activity_is_recorded(activity);
    fail_task(error, problem->plan->tasks[is_started ? first_rival : task],
              "'%s' is %s %s, but %s; move %s", problem_task_name(problem, task),
              is_started ? "started at" : "pinned to",
              tick_label(cluster->tasks[at].key, &problem->base).text, text_string(&rivals),
              is_started ? "the pin" : "one of them");
    text_free(&rivals);
}

/* More tasks at one instant than workers for them: a proof that clause learning is slow to find. */
static bool is_overcrowded(const struct cluster *cluster, int at)
{
    const struct problem *problem = cluster->problem;
    const tick instant = cluster->tasks[at].key;
    bool *able = NEW(bool, problem->worker_count);
    int spare = 0;
    for (int i = 0; i < cluster->count; i++) {
        const struct activity *activity = &problem->activities[cluster->tasks[i].item];
        bool certain = activity->modes[0].worker != NOBODY;
        for (int o = 0; certain && o < activity->mode_count; o++) {
            const struct slot slot = held_slot(activity, o);
            certain = slot.start <= instant && instant < slot.end && slot.worker != NOBODY;
        }
        for (int o = 0; certain && o < activity->mode_count; o++) {
            spare += !able[activity->modes[o].worker];
            able[activity->modes[o].worker] = true;
        }
        spare -= certain;
    }
    free(able);
    return spare < 0;
}

static struct activity *activity_at(const struct cluster *cluster, int at)
{
    return &cluster->problem->activities[cluster->tasks[at].item];
}

/* Gives each task in turn its first mode that is free. Returns how many got one. */
static int choose_greedily(struct cluster *cluster, int from)
{
    for (int at = from; at < cluster->count; at++) {
        struct activity *activity = activity_at(cluster, at);
        for (activity->pin_mode = 0; activity->pin_mode < activity->mode_count;
             activity->pin_mode++) {
            cluster->slots[at] = held_slot(activity, activity->pin_mode);
            if (find_clash(cluster, at) < 0) {
                break;
            }
        }
        if (activity->pin_mode == activity->mode_count) {
            return at;
        }
    }
    return cluster->count;
}

/* The first task without a mode takes the one that it last had, or else its first. */
static literal next_choice(void *context)
{
    const struct cluster *cluster = context;
    const literal *bounds = lcg_bounds(cluster->lcg);
    literal choice = LITERAL_TRUE;
    for (int at = 0; choice == LITERAL_TRUE && at < cluster->staffed; at++) {
        bool chosen = false;
        for (int o = activity_at(cluster, at)->mode_count - 1; o >= 0; o--) {
            const literal mode = cluster->choices[at][o];
            chosen |= bounds_hold(bounds, mode);
            if (!bounds_deny(bounds, mode) &&
                (choice == LITERAL_TRUE || !lcg_phase(cluster->lcg, choice))) {
                choice = mode;
            }
        }
        choice = chosen ? LITERAL_TRUE : choice;
        lcg_spend(cluster->lcg, activity_at(cluster, at)->mode_count);
    }
    return choice;
}

/* Adds that a task has a mode, and that none clashes with an earlier task's. Gives the effort.
 */
static int64_t add_choices(struct cluster *cluster, int at, struct slot **slots,
                           struct arena *arena)
{
    const struct activity *activity = activity_at(cluster, at);
    int64_t effort = 0;
    cluster->choices[at] = arena_alloc(arena, (size_t)activity->mode_count * sizeof(literal));
    slots[at] = arena_alloc(arena, (size_t)activity->mode_count * sizeof(struct slot));
    for (int o = 0; o < activity->mode_count; o++) {
        const literal ours = cluster->choices[at][o] = lcg_add_boolean(cluster->lcg);
        lcg_allow_branching(cluster->lcg, literal_variable(ours));
        lcg_set_phase(cluster->lcg, ours, o == activity->stored_mode);
        cluster->slots[at] = slots[at][o] = held_slot(activity, o);
        for (int other = 0; other < at; other++) {
            for (int p = 0; cluster->tasks[other].tie > slots[at][o].start &&
                            p < activity_at(cluster, other)->mode_count;
                 p++, effort++) {
                cluster->slots[other] = slots[other][p];
                if (shared_resource(cluster, other, at) != NOBODY) {
                    LCG_CLAUSE(cluster->lcg, literal_not(ours),
                               literal_not(cluster->choices[other][p]));
                    effort += STAFFING_EFFORT / CLAUSE_BUDGET;
                }
            }
        }
    }
    lcg_add_clause(cluster->lcg, cluster->choices[at], activity->mode_count);
    return effort;
}

/* Staffs the first so many tasks, as list colouring by clause learning, from the stored workers. */
static enum lcg_verdict choose_exactly(struct cluster *cluster, int count)
{
    struct arena arena = {0};
    struct slot **slots = NEW(struct slot *, count);
    int64_t effort = STAFFING_EFFORT;
    cluster->choices = NEW(literal *, count);
    cluster->staffed = count;
    cluster->lcg = lcg_new((struct lcg_model){.context = cluster, .complete = next_choice},
                           CLAUSE_BUDGET / 100);
    for (int at = 0; effort > 0 && at < count; at++) {
        effort -= add_choices(cluster, at, slots, &arena);
    }
    const enum lcg_verdict verdict =
        effort > 0 ? lcg_solve(cluster->lcg, LITERAL_TRUE, effort) : LCG_PAUSED;
    for (int at = 0; verdict == LCG_SOLVED && at < count; at++) {
        struct activity *activity = activity_at(cluster, at);
        for (activity->pin_mode = 0;
             !bounds_hold(lcg_bounds(cluster->lcg), cluster->choices[at][activity->pin_mode]);) {
            activity->pin_mode++;
        }
        cluster->slots[at] = slots[at][activity->pin_mode];
    }
    lcg_free(cluster->lcg);
    free(cluster->choices);
    free(slots);
    arena_free(&arena);
    return verdict;
}

static bool keeps_stored(struct cluster *cluster)
{
    for (int at = 0; at < cluster->count; at++) {
        struct activity *activity = activity_at(cluster, at);
        activity->pin_mode = MAX(activity->stored_mode, 0);
        cluster->slots[at] = held_slot(activity, activity->pin_mode);
        if (find_clash(cluster, at) >= 0) {
            return false;
        }
    }
    return true;
}

static bool choose_in_cluster(struct cluster *cluster, struct error *error)
{
    const int stuck = choose_greedily(cluster, 0);
    if (stuck == cluster->count) {
        return true;
    }
    describe_clash(cluster, stuck, error);
    if (is_overcrowded(cluster, stuck)) {
        return false;
    }
    const enum lcg_verdict verdict =
        keeps_stored(cluster) ? LCG_SOLVED : choose_exactly(cluster, cluster->count);
    if (verdict == LCG_SOLVED) {
        return true;
    }
    /* The task to blame is the first that cannot join those before it. */
    int staffable = stuck;
    for (int too_many = cluster->count; verdict == LCG_REFUTED && too_many - staffable > 1;) {
        const int middle = (staffable + too_many) / 2;
        *(choose_exactly(cluster, middle) == LCG_SOLVED ? &staffable : &too_many) = middle;
    }
    if (staffable > stuck && choose_exactly(cluster, staffable) == LCG_SOLVED) {
        describe_clash(cluster, choose_greedily(cluster, staffable), error);
    }
    for (int at = 0; verdict != LCG_REFUTED && at < cluster->count; at++) {
        if (is_overcrowded(cluster, at)) {
            return fail_task(error, cluster->problem->plan->tasks[cluster->tasks[at].item],
                             "'%s' is pinned to %s, when more tasks are pinned than there are "
                             "workers for them; move one",
                             problem_task_name(cluster->problem, cluster->tasks[at].item),
                             tick_label(cluster->tasks[at].key, &cluster->problem->base).text);
        }
    }
    if (verdict != LCG_REFUTED) {
        fail_within(error, "no way to staff the pinned tasks was found, though one may exist; "
                           "pin their workers too. In one attempt ");
        error->unproven = true;
    }
    return false;
}

bool pins_choose_modes(struct problem *problem, struct error *error)
{
    struct keyed *tasks = NEW(struct keyed, problem->fixed_count);
    int count = 0;
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct activity *activity = &problem->activities[problem->fixed[i]];
        struct keyed task = {TICK_NEVER, TICK_ALWAYS, problem->fixed[i]};
        for (int o = 0; o < activity->mode_count; o++) {
            const struct slot slot = held_slot(activity, o);
            task.key = MIN(task.key, slot.start);
            task.tie = MAX(task.tie, slot.end);
        }
        /* Where the team sets its times, they are not yet known. */
        if (activity->fixity != FIXITY_DONE && !activity->team_matters) {
            tasks[count++] = task;
        }
    }
    sort_keyed(tasks, count);
    struct slot *slots = NEW(struct slot, count);
    bool possible = true;
    for (int first = 0, last = 0; possible && first < count; first = last) {
        tick end = tasks[first].tie;
        for (last = first + 1; last < count && tasks[last].key < end; last++) {
            end = MAX(end, tasks[last].tie);
        }
        struct cluster cluster = {problem, tasks + first, slots, last - first, NULL, NULL, 0};
        possible = choose_in_cluster(&cluster, error);
    }
    free(slots);
    free(tasks);
    return possible;
}
