#include "solve/plain.h"

#include "plan/validate.h"

static const char *option_rule(const struct problem *problem, const struct option *option)
{
    if (option->worker == NOBODY) {
        return "work that needs no worker (takes)";
    }
    if (!option->work) {
        return "a time of 0, or work that is not expected (if, unless)";
    }
    if (calendar_never_stops(option->calendar)) {
        return NULL;
    }
    return problem->base.dated ? "a working calendar (week, holidays, away)" : "leave (away)";
}

static const char *link_rule(const struct arc *arc)
{
    if (!arc->from_finish || arc->to_finish) {
        return "a link other than finish to start (type)";
    }
    return arc->gap ? "a gap on a link (wait, lag)" : NULL;
}

/* NULL if the task has nothing that the papers lack. */
static const char *site_rule(const struct problem *problem, const struct job *job)
{
    const char *rule = job_is_recorded(job)           ? "recorded progress (done, started)"
                       : job->fixity == FIXITY_PINNED ? "a pinned start (pin)"
                       : job->need_count              ? "a room, a tool or a mate (needs)"
                       : job->variation         ? "a time that changes or grows (change, grows)"
                       : job->due != TICK_NEVER ? "a due date (due)"
                                                : NULL;
    for (int o = 0; !rule && o < job->option_count; o++) {
        rule = option_rule(problem, &job->options[o]);
    }
    for (int i = 0; !rule && i < job->predecessor_count; i++) {
        rule = link_rule(&job->predecessors[i]);
    }
    return !rule && job->release ? "an earliest start (not_before, now)" : rule;
}

bool plain_is_required(const struct problem *problem, const char *method, struct error *error)
{
    for (int t = 0; t < problem->task_count; t++) {
        const char *rule = site_rule(problem, &problem->jobs[t]);
        if (rule) {
            return fail_task(error, problem->plan->tasks[t],
                             "%s cannot honour %s, which '%s' has; auto and exact can", method,
                             rule, problem_task_name(problem, t));
        }
    }
    return problem->plain ||
           fail(error, "%s cannot honour this plan's site rules; auto and exact can", method);
}
