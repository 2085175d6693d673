/*
 * Turns a schedule that misses a pin into a valid one, or shows that none exists: by annealing,
 * the stored schedule, an overload check and the constraint model, cheapest first.
 */
#include "engine/auto/repair.h"

#include "base/clock.h"
#include "engine/auto/portfolio.h"
#include "engine/bounds/overload.h"
#include "engine/general/anneal.h"
#include "engine/general/starts.h"
#include "engine/proof/prover.h"
#include "plan/validate.h"
#include "schedule/place.h"

#include <math.h>
#include <stdlib.h>

enum {
    CLAUSE_BUDGET = 2000000,
    FIRST_SLICES = 300,
    FIRST_MOVES = 500,
    BRIEF_ROUNDS = 2,
    NAMES_SHOWN = 6
};
/* A solver that has used up its limit still gets this long, or without one, so many placements. */
#define LEAST_SECONDS 0.05
#define UNTIMED_EFFORT 40000000

/* The first task whose pin the best schedule misses, or else that it lets grow too long, or -1. */
static int find_missed(struct search *search)
{
    const struct problem *problem = search->problem;
    struct slot *slots = NEW(struct slot, problem->task_count);
    int missed = -1;
    search_best(search, slots);
    for (int t = problem->task_count - 1; search->score.missed != TICK_NEVER && t >= 0; t--) {
        const struct activity *activity = &problem->activities[t];
        missed =
            varying_excess(activity, &activity->modes[slots[t].mode], slots[t].start) ? t : missed;
    }
    for (int i = problem->fixed_count - 1; i >= 0; i--) {
        const int task = problem->fixed[i];
        const struct span ready = place_ready(problem, slots, task);
        if (problem->activities[task].fixity == FIXITY_PINNED &&
            (ready.start > slots[task].start || ready.end > slots[task].end)) {
            missed = task;
        }
    }
    free(slots);
    return missed;
}

static bool fail_missed(struct search *search, bool proven, struct error *error)
{
    const int missed = find_missed(search);
    const struct problem *problem = search->problem;
    if (missed < 0) {
        return fail(error, "no schedule was found yet; allow more time");
    }
    const struct task *task = problem->plan->tasks[missed];
    const struct activity *activity = &problem->activities[missed];
    if (activity->fixity != FIXITY_PINNED) {
        return fail_task(
            error, task, "%s '%s' start before it is too long for any working %s (pause: %s)",
            proven ? "no schedule lets" : "no schedule was found yet that lets", task->name,
            activity->pause == PAUSE_NEVER ? "stretch" : "day", pause_name(activity->pause));
    }
    const int shown = MIN(activity->predecessor_count, NAMES_SHOWN);
    struct text names = {0};
    for (int i = 0; i < shown; i++) {
        text_add_listed(
            &names,
            label_of("'%.80s'", problem_task_name(problem, activity->predecessors[i].task)).text, i,
            shown);
    }
    if (proven) {
        fail_task(error, task,
                  "'%s' is pinned to %s, but with every pin kept the crew cannot get %s done in "
                  "time; move a pin or add a worker",
                  task->name, moment_label(task->pin_start).text, text_string(&names));
    } else {
        fail_task(error, task,
                  "no schedule was found yet that gets %s done in time for '%s', pinned to %s; one "
                  "may exist, so allow more time or move the pin",
                  text_string(&names), task->name, moment_label(task->pin_start).text);
    }
    text_free(&names);
    return false;
}

static void anneal_briefly(struct search *search)
{
    struct annealer *annealer =
        annealer_new(search, AIM_VALID, random_seeded(search->request->seed, 0));
    for (int round = 0; round < BRIEF_ROUNDS && !search_is_done(search, 0); round++) {
        annealer_cool(annealer, NULL, (int64_t)FIRST_MOVES << round);
    }
    annealer_free(annealer);
}

/* Cheapest first. False, with the cause, only if it can name an overload. */
static bool seek_valid(struct search *search, struct error *error)
{
    anneal_briefly(search);
    if (!search->decided) {
        free(starts_from_stored(search));
    }
    if (!search->decided && !overload_check(search, error)) {
        return false;
    }
    if (!search_is_done(search, 0)) {
        starts_construct(search, true);
        prover_settle(search, CLAUSE_BUDGET, FIRST_SLICES);
    }
    if (!search_is_done(search, 0)) {
        portfolio_run(search, NULL, true);
    }
    return true;
}

bool repair_pins(struct search *search, struct error *error)
{
    if (!search_best(search, NULL).missed) {
        return true;
    }
    const double deadline = search->deadline;
    const int64_t iteration_limit = search->iteration_limit;
    search->deadline = fmax(deadline, clock_seconds() + LEAST_SECONDS);
    search->iteration_limit =
        isfinite(deadline) ? INT64_MAX
                           : search->iterations + UNTIMED_EFFORT / search->problem->task_count;
    search->seeks_any = true;
    const bool fits = seek_valid(search, error);
    search->seeks_any = false;
    search->deadline = deadline;
    search->iteration_limit = iteration_limit;
    if (!fits) {
        return false;
    }
    if (search_best(search, NULL).missed) {
        fail_missed(search, search->decided, error);
        error->unproven = !search->decided;
        return false;
    }
    search->repaired = true;
    return true;
}
