#include "schedule/reason.h"

#include "plan/chance.h"
#include "schedule/cause.h"
#include "schedule/place.h"

static void describe_link(const struct problem *problem, const struct arc *link, struct text *out)
{
    const char *other = problem_task_name(problem, link->task);
    const char *event = link->from_finish ? "ends" : "starts";
    const bool clock = problem->base.dated && !link->working;
    const struct label gap = length_label(link->gap < 0 ? -link->gap : link->gap, &problem->base,
                                          clock ? CLOCK_TIME : WORKING_TIME);
    const char *ours = link->to_finish ? "end" : "start";
    if (link->gap > 0 && !link->to_finish) {
        text_addf(out, "it must wait %s%s after %s %s", gap.text,
                  link->working ? " of working time" : "", other, event);
    } else if (link->gap) {
        text_addf(out, "it may %s no sooner than %s %s %s %s", ours, gap.text,
                  link->gap < 0 ? "before" : "after", other, event);
    } else {
        text_addf(out, "it cannot %s until %s %s", ours, other, event);
    }
}

/* Names whoever is off while the site is open, since nights and weekends need no telling. */
static const char *find_absentee(const struct problem *problem, const struct mode *mode,
                                 struct span idle)
{
    EACH_DEMAND (demand, mode) {
        if (demand.resource < problem->worker_count) {
            const struct calendar *own = problem->worker_calendars[demand.resource];
            const tick back = MIN(calendar_next_working(own, idle.start), idle.end);
            if (calendar_work(problem->site, idle.start, back) >=
                (problem->base.dated ? 2 * HOUR : 1)) {
                return problem_resource_name(problem, demand.resource);
            }
        }
    }
    return NULL;
}

static void describe_cause(const struct problem *problem, const struct slot *slots, int task,
                           struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const struct mode *mode = &activity->modes[slots[task].mode];
    const struct cause cause = cause_find(problem, activity, mode, slots, task);
    const struct span idle = {cause.until, slots[task].start};
    if (place_earliest(activity, mode, (struct span){cause.until, TICK_ALWAYS}).start < idle.end) {
        text_add(out, " as scheduled, though it could start sooner");
        return;
    }
    text_add(out, " because ");
    if (cause.link) {
        describe_link(problem, cause.link, out);
    } else if (cause.task >= 0) {
        const int resource = modes_shared_resource(
            mode, &problem->activities[cause.task].modes[slots[cause.task].mode]);
        text_addf(out, "%s is %s %s", problem_resource_name(problem, resource),
                  resource < problem->worker_count ? "busy with" : "in use for",
                  problem_task_name(problem, cause.task));
    } else if (activity->release > problem->now) {
        text_addf(out, "it may not start before %s",
                  tick_label(activity->release, &problem->base).text);
    } else {
        text_add(out, problem->plan->site->now.kind ? "nothing new starts in the past"
                                                    : "nothing has to come first");
    }
    const char *absentee = mode->work ? find_absentee(problem, mode, idle) : NULL;
    if (activity->variation && cause.until < activity->variation->from &&
        idle.end >= activity->variation->from && activity->variation->factor < DECIMAL_ONE) {
        text_addf(out, ", and it is quicker from %s",
                  tick_label(activity->variation->from, &problem->base).text);
    } else if (absentee) {
        text_addf(out, ", and %s is off after that", absentee);
    } else if (mode->work && calendar_work(mode->calendar, idle.start, idle.end)) {
        text_add(out, activity->pause == PAUSE_NEVER ? ", and it needs one unbroken stretch"
                                                     : ", and it must end the day it starts");
    }
}

static void describe_condition(const struct plan *plan, const struct task *task, struct text *out)
{
    const char *const events[] = {task->only_if, task->unless};
    text_add(out, "Needed");
    for (int i = 0; i < COUNT(events); i++) {
        if (events[i]) {
            const decimal chance = plan->site->events[plan_event_named(plan, events[i])].chance;
            text_addf(out, "%s %s (chance %s)",
                      !i          ? " only if"
                      : events[0] ? ", and not if"
                                  : " unless",
                      events[i], decimal_label(chance).text);
        }
    }
    text_add(out, ". ");
}

void reason_describe(const struct problem *problem, const struct slot *slots, int task,
                     struct slack slack, struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const struct timebase *base = &problem->base;
    const struct label start = tick_label(slots[task].start, base);
    const char *at = base->dated ? "" : "at ";
    if (!task_is_assumed(problem->plan, problem->plan->tasks[task])) {
        describe_condition(problem->plan, problem->plan->tasks[task], out);
        text_add(out, task_is_contingent(problem->plan, problem->plan->tasks[task])
                          ? "The schedule assumes that it is not."
                          : "So it is not needed.");
        return;
    }
    if (task_is_contingent(problem->plan, problem->plan->tasks[task])) {
        describe_condition(problem->plan, problem->plan->tasks[task], out);
    }
    switch (activity->fixity) {
    case FIXITY_DONE:
        text_addf(out, "Done: it started %s%s", at, start.text);
        break;
    case FIXITY_STARTED:
        text_addf(out, "Under way since %s, with %s left", start.text,
                  length_label(activity->least_work, base, WORKING_TIME).text);
        break;
    case FIXITY_PINNED:
        text_addf(out, "Starts %s%s because it is pinned there", at, start.text);
        break;
    case FIXITY_FREE:
        text_addf(out, "Starts %s%s", at, start.text);
        describe_cause(problem, slots, task, out);
        break;
    }
    if (slots[task].end > activity->due) {
        text_addf(out, "; ends %s late",
                  length_label(slots[task].end - activity->due, base, CLOCK_TIME).text);
    } else if (slack.working) {
        text_addf(out, "; can slip %s", length_label(slack.working, base, WORKING_TIME).text);
    } else if (activity->fixity == FIXITY_FREE || activity->fixity == FIXITY_STARTED) {
        text_add(out, "; cannot slip");
    }
    text_add(out, ".");
}
