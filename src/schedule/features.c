#include "schedule/features.h"

#include "plan/validate.h"

static const char *mode_rule(const struct problem *problem, const struct mode *mode)
{
    if (mode->worker == NOBODY) {
        return "work that needs no worker (takes)";
    }
    if (!mode->work) {
        return "a time of 0, or work that is not expected (if, unless)";
    }
    if (calendar_never_stops(mode->calendar)) {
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
static const char *site_rule(const struct problem *problem, const struct activity *activity)
{
    const char *rule = activity_is_recorded(activity)      ? "recorded progress (done, started)"
                       : activity->fixity == FIXITY_PINNED ? "a pinned start (pin)"
                       : activity->need_count              ? "a room, a tool or a mate (needs)"
                       : activity->variation ? "a time that changes or grows (change, grows)"
                       : activity->due != TICK_NEVER ? "a due date (due)"
                                                     : NULL;
    for (int o = 0; !rule && o < activity->mode_count; o++) {
        rule = mode_rule(problem, &activity->modes[o]);
    }
    for (int i = 0; !rule && i < activity->predecessor_count; i++) {
        rule = link_rule(&activity->predecessors[i]);
    }
    return !rule && activity->release ? "an earliest start (not_before, now)" : rule;
}

bool plain_is_required(const struct problem *problem, const char *method, struct error *error)
{
    for (int t = 0; t < problem->task_count; t++) {
        const char *rule = site_rule(problem, &problem->activities[t]);
        if (rule) {
            return fail_task(error, problem->plan->tasks[t],
                             "%s cannot honour %s, which '%s' has; auto and exact can", method,
                             rule, problem_task_name(problem, t));
        }
    }
    return problem->plain ||
           fail(error, "%s cannot honour this plan's site rules; auto and exact can", method);
}
