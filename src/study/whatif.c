#include "study/whatif.h"

#include "plan/validate.h"
#include "study/gang.h"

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
        again->soonest |= !again->score.late && again->score.finish <= again->bound;
        again->optimal |= again->soonest && !problem_has(again->problem, FEATURE_PROMISE);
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
    if (after && !relaxes && !(*before)->soonest &&
        score_compare_times(&after->score, &(*before)->score) < 0) {
        revisit(before, after, request);
    }
    return after;
}

static bool takes_time(const struct way *way)
{
    bool takes = way->amount.value > 0;
    for (int i = 0; i < way->time_count; i++) {
        takes |= way->times[i].amount.value > 0;
    }
    return takes;
}

const struct task *whatif_task_naming(const struct plan *plan, const struct member *worker)
{
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        for (int i = 0; task->progress.stage == STAGE_WAITING && i < task_way_count(task); i++) {
            const struct way way = task_way(task, i);
            if ((gang_needs(task, &way, worker->id) || task->pin_worker == worker->id) &&
                takes_time(&way)) {
                return task;
            }
        }
    }
    return NULL;
}

static bool is_on_record(const struct progress *progress, int worker)
{
    bool found = progress->worker == worker;
    for (int i = 0; i < progress->helpers.count; i++) {
        found |= progress->helpers.ids[i] == worker;
    }
    return found;
}

static void add_removal_caveats(const struct plan *plan, const struct member *worker,
                                struct text *line)
{
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        if (task->progress.stage == STAGE_STARTED && is_on_record(&task->progress, worker->id)) {
            text_addf(line, "%s still finishes '%s', which is under way.", worker->name,
                      task->name);
            return;
        }
    }
}

static void add_extra_caveat(const struct plan *plan, struct text *out)
{
    for (int w = 0; w < plan->workers.count; w++) {
        if (week_is_given(&plan->workers.items[w]->week)) {
            text_addf(out,
                      "The site's extra hours are not for those with their own week, such as %s.\n",
                      plan->workers.items[w]->name);
            return;
        }
    }
}

static void add_clone_caveats(const struct plan *plan, const struct member *first,
                              const struct member *second, struct text *line)
{
    const struct task *naming = whatif_task_naming(plan, first);
    if (first->away.count) {
        text_separate(line, " ");
        text_addf(line, "%s does not share %s's leave.", second->name, first->name);
    }
    if (first->out && !second->out) {
        text_separate(line, " ");
        text_addf(line, "%s is taken out, but %s is not.", first->name, second->name);
    }
    if (naming) {
        text_separate(line, " ");
        text_addf(line, "Tasks that name %s, such as '%s', cannot use the second one.", first->name,
                  naming->name);
    }
}

void whatif_add_caveats(const struct plan *before, const struct plan *after, struct text *out)
{
    struct text line = {0};
    for (int w = 0; w < after->workers.count; w++) {
        const struct member *worker = after->workers.items[w];
        const struct member *was = plan_member(before, worker->id);
        const struct member *next = after->workers.items[MIN(w + 1, after->workers.count - 1)];
        text_clear(&line);
        if (was && worker->out && !was->out) {
            add_removal_caveats(after, worker, &line);
        }
        /* A clone stands right behind the worker whom it copies. */
        if (was && !plan_member(before, next->id)) {
            add_clone_caveats(after, worker, next, &line);
        }
        text_addf(out, "%s%s", text_string(&line), line.length ? "\n" : "");
    }
    if (after->site->extra.count > before->site->extra.count) {
        add_extra_caveat(after, out);
    }
    text_free(&line);
}
