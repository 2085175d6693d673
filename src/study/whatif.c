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

void whatif_add_caveats(const struct plan *before, const struct plan *after, struct text *out)
{
    for (int w = 0; w < after->workers.count; w++) {
        const struct member *worker = after->workers.items[w];
        const struct member *was = plan_member(before, worker->id);
        const struct member *next = after->workers.items[MIN(w + 1, after->workers.count - 1)];
        const bool cloned =
            !plan_member(before, next->id) && string_starts(next->name, worker->name);
        for (int t = 0; was && t < after->task_count; t++) {
            const struct task *task = after->tasks[t];
            if (worker->out && !was->out && task->progress.stage == STAGE_STARTED &&
                task->progress.worker == worker->id) {
                text_addf(out, "%s still finishes '%s', which is under way.\n", worker->name,
                          task->name);
                break;
            }
            if (cloned && !task->progress.stage &&
                (task_needs(task, worker->id) || task->pin_worker == worker->id)) {
                text_addf(out, "Tasks that name %s, such as '%s', cannot use the second one.\n",
                          worker->name, task->name);
                break;
            }
        }
    }
}
