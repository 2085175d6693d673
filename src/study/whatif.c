#include "study/whatif.h"

#include "plan/validate.h"

/* Tries the later schedule's order and workers on the earlier plan. */
static void revisit(struct outcome **before, const struct outcome *after,
                    const struct request *request)
{
    struct plan *plan = plan_fork((*before)->problem->plan);
    bookings_replace(&plan->schedule, schedule_to_bookings(after->problem, after->slots));
    struct request brief = *request;
    brief.seconds = 0;
    brief.iterations = 1;
    brief.on_progress = NULL;
    struct error unused;
    struct outcome *again = solve_plan(plan, &brief, &unused);
    plan_free(plan);
    if (again && score_compare_times(&again->score, &(*before)->score) < 0) {
        again->bound = MAX(again->bound, (*before)->bound);
        again->optimal |= !again->score.late && again->score.finish <= again->bound;
        again->seconds += (*before)->seconds;
        outcome_free(*before);
        *before = again;
    } else {
        outcome_free(again);
    }
}

struct outcome *whatif_solve(struct outcome **before, const struct plan *changed, bool relaxes,
                             const struct request *request, struct error *error)
{
    if (!plan_validate(changed, error)) {
        return NULL;
    }
    struct plan *plan = plan_fork(changed);
    bookings_replace(&plan->schedule, schedule_to_bookings((*before)->problem, (*before)->slots));
    struct request capped = *request;
    if (relaxes) {
        capped.finish_cap = (*before)->score.finish;
    }
    struct outcome *after = solve_plan(plan, &capped, error);
    plan_free(plan);
    if (after && !relaxes && !(*before)->optimal &&
        score_compare_times(&after->score, &(*before)->score) < 0) {
        revisit(before, after, request);
    }
    return after;
}
