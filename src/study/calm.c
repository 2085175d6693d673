/* Within a promised finish, the ordinary search makes the fewest changes. So one is promised. */
#include "study/calm.h"

/* The finish may slip by a share of the work that is left, from a quarter down to a 32nd. */
enum { MANY_CHANGES = 6, WIDEST_PART = 4, NARROWEST_PART = 32 };

int calm_changes(const struct outcome *outcome)
{
    return outcome->score.reassigned + outcome->score.shifted;
}

bool calm_is_wanted(const struct outcome *quick)
{
    /* One that keeps the plan's own promise is as calm as that allows already. */
    return calm_changes(quick) >= MANY_CHANGES && quick->score.finish > quick->problem->finish_by;
}

static struct outcome *solve_with_slip(const struct outcome *quick, int part,
                                       const struct request *request)
{
    const struct problem *problem = quick->problem;
    const struct calendar *anyone = problem->anyone;
    const tick left = calendar_work(anyone, MAX(0, problem->now), quick->score.finish);
    const tick deadline = calendar_after(anyone, quick->score.finish, left / part + 1);

    struct plan *plan = plan_fork(problem->plan);
    plan_change_site(plan)->finish_by =
        moment_from_tick(MIN(deadline, problem_last_moment(problem)), &problem->base);
    struct request run = *request;
    run.first = quick->slots;
    run.on_progress = NULL;
    struct error unused;
    struct outcome *outcome = solve_plan(plan, &run, &unused);
    plan_free(plan);
    return outcome;
}

struct outcome *calm_find(const struct outcome *quick, const struct request *request)
{
    struct outcome *calm = NULL;
    for (int part = WIDEST_PART; calm_is_wanted(quick) && part <= NARROWEST_PART; part *= 2) {
        struct outcome *found = solve_with_slip(quick, part, request);
        if (!found || found->score.late > quick->score.late ||
            2 * calm_changes(found) > calm_changes(quick)) {
            outcome_free(found);
            break;
        }
        outcome_free(calm);
        calm = found;
        if (request->on_progress) {
            request->on_progress(request->context, outcome_copy(calm));
        }
    }
    return calm;
}
