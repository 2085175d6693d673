#include "schedule/reason.h"

#include "plan/chance.h"
#include "schedule/cause.h"
#include "schedule/missed.h"
#include "schedule/objective.h"
#include "schedule/place.h"

#include <stdlib.h>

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
                                 const struct team *team, struct span idle)
{
    EACH_HOLD (demand, mode, team) {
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

/* The last placement that starts before the task's own. */
static struct span just_sooner(const struct activity *activity, const struct mode *mode,
                               const struct slot *slot)
{
    const struct span latest =
        place_latest(activity, mode, (struct span){slot->start - 1, slot->end});
    /* Where its time changes, the latest end may belong to another start. */
    return activity->variation
               ? place_earliest(activity, mode, (struct span){latest.start, TICK_ALWAYS})
               : latest;
}

/* False unless a tick sooner would close something on a task that is still using it. */
static bool describe_closing(const struct problem *problem, const struct slot *slots, int task,
                             struct text *out)
{
    const struct mode mode = slot_mode(problem, task, &slots[task]);
    const tick sooner = just_sooner(&problem->activities[task], &mode, &slots[task]).end;
    for (int other = 0; mode.way->closes && other < problem->task_count; other++) {
        EACH_DEMAND (theirs, &problem->activities[other].modes[slots[other].mode]) {
            const tick until = slots[other].end + theirs.closes;
            EACH_DEMAND (ours, &mode) {
                if (other != task && ours.closes && ours.resource == theirs.resource &&
                    sooner < until && until <= slots[task].end) {
                    text_addf(out, " because it closes %s when it ends, and %s has that until %s",
                              problem_resource_name(problem, ours.resource),
                              problem_task_name(problem, other),
                              tick_label(until, &problem->base).text);
                    return true;
                }
            }
        }
    }
    return false;
}

/* False unless a tick sooner would put it too far from a task that follows. */
static bool describe_within(const struct problem *problem, const struct slot *slots, int task,
                            struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const struct mode mode = slot_mode(problem, task, &slots[task]);
    const struct span sooner = just_sooner(activity, &mode, &slots[task]);
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        const struct span later = slot_span(slots[arc->task]);
        /* Held to the start of its stretch, it does not leave a last minute for the next day. */
        const struct span broken =
            place_latest(activity, &mode, (struct span){TICK_NEVER, slots[task].start});
        if (arc_overshoot(arc, sooner, later) ||
            (calendar_work(mode.calendar, slots[task].start - 1, slots[task].start) == 0 &&
             arc_overshoot(arc, broken, later))) {
            text_addf(out, " because %s must follow within %s",
                      problem_task_name(problem, arc->task),
                      length_label(arc->within, &problem->base, CLOCK_TIME).text);
            return true;
        }
    }
    return false;
}

/* What someone on the task would lose if it were done in that span instead. False if nothing. */
static bool describe_attendance(const struct problem *problem, const struct slot *slots, int task,
                                struct span sooner, struct text *out)
{
    struct slot *moved = COPY(slots, problem->task_count);
    struct roster held = {0};
    struct roster early = {0};
    moved[task].start = sooner.start;
    moved[task].end = sooner.end;
    roster_fill(&held, problem, slots);
    roster_fill(&early, problem, moved);
    int most = 0;
    struct label words = {""};
    const char *name = NULL;
    EACH_HOLD (person, &problem->activities[task].modes[slots[task].mode], &slots[task].team) {
        if (person.resource >= problem->worker_count) {
            continue;
        }
        const struct attendance ours = held.workers[person.resource];
        const struct attendance theirs = early.workers[person.resource];
        const int rank = theirs.visits > ours.visits ? 3
                         : theirs.days > ours.days   ? 2
                                                     : theirs.waiting > ours.waiting;
        if (rank > most) {
            most = rank;
            name = problem_resource_name(problem, person.resource);
            words = label_of("%s", rank == 1          ? "is not left waiting"
                                   : rank == 2        ? "comes for a day less"
                                   : ours.visits == 1 ? "comes once"
                                                      : "makes one visit fewer");
        }
    }
    if (name) {
        text_addf(out, "Waits until %s, so that %s %s",
                  tick_label(slots[task].start, &problem->base).text, name, words.text);
    }
    roster_free(&held);
    roster_free(&early);
    free(moved);
    return name != NULL;
}

static void describe_holding(const struct problem *problem, const struct slot *slots, int task,
                             struct span sooner, struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const struct label start = tick_label(slots[task].start, &problem->base);
    struct slot early = slots[task];
    struct text why = {0};
    early.start = sooner.start;
    if (describe_within(problem, slots, task, &why) ||
        describe_closing(problem, slots, task, &why)) {
        text_addf(out, "Starts %s%s%s", problem->base.dated ? "" : "at ", start.text,
                  text_string(&why));
    } else if (activity->variation &&
               slot_work(problem, task, &early) > slot_work(problem, task, &slots[task])) {
        text_addf(out, "Waits until %s, when it is quicker", start.text);
    } else if (!problem->base.dated || !describe_attendance(problem, slots, task, sooner, out)) {
        text_addf(out, "Starts %s%s as scheduled, though it could start sooner",
                  problem->base.dated ? "" : "at ", start.text);
    }
    text_free(&why);
}

static void describe_cause(const struct problem *problem, const struct slot *slots, int task,
                           struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const struct mode teamed = slot_mode(problem, task, &slots[task]);
    const struct mode *mode = &teamed;
    const struct cause cause = cause_find(problem, activity, mode, slots, task);
    const struct span idle = {cause.until, slots[task].start};
    const struct span sooner =
        place_earliest(activity, mode, (struct span){cause.until, TICK_ALWAYS});
    if (sooner.start < idle.end) {
        describe_holding(problem, slots, task, sooner, out);
        return;
    }
    text_addf(out, "Starts %s%s because ", problem->base.dated ? "" : "at ",
              tick_label(idle.end, &problem->base).text);
    if (cause.link) {
        describe_link(problem, cause.link, out);
    } else if (cause.closed) {
        text_addf(
            out, "%s is closed until %s, after %s", problem_resource_name(problem, cause.resource),
            tick_label(cause.until, &problem->base).text, problem_task_name(problem, cause.task));
    } else if (cause.task >= 0) {
        const char *state = cause.resource < problem->worker_count      ? "busy with"
                            : problem->resources[cause.resource].shared ? "full until the end of"
                                                                        : "in use for";
        text_addf(out, "%s is %s %s", problem_resource_name(problem, cause.resource), state,
                  problem_task_name(problem, cause.task));
    } else if (activity->release > problem->now) {
        text_addf(out, "it may not start before %s",
                  problem->base.dated && activity->release % DAY == 0
                      ? date_day_label(date_day_of(problem->base.origin + activity->release)).text
                      : tick_label(activity->release, &problem->base).text);
    } else {
        text_add(out, problem->plan->site->now.kind ? "nothing new starts in the past"
                                                    : "nothing has to come first");
    }
    const char *absentee =
        mode->work ? find_absentee(problem, mode, &slots[task].team, idle) : NULL;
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

static void describe_missed(const struct problem *problem, const struct slot *slots, int task,
                            struct text *out)
{
    const struct task *own = problem->plan->tasks[task];
    const struct label start = tick_label(slots[task].start, &problem->base);
    if (own->pin_start.kind && problem->activities[task].pin != TICK_NEVER) {
        const tick pin = moment_tick(own->pin_start, &problem->base, DAY_START);
        text_addf(out, "Missed its appointment of %s. ",
                  own->pin_start.kind == MOMENT_DATE
                      ? date_day_label(date_day_of(own->pin_start.value)).text
                      : tick_label(pin, &problem->base).text);
    } else {
        text_addf(out, "Missed: %s is too long after what it must follow. ", start.text);
    }
}

tick reason_resumption(const struct problem *problem, int task)
{
    const struct activity *activity = &problem->activities[task];
    if (activity->fixity != FIXITY_STARTED || !activity->modes->work) {
        return 0;
    }
    const tick resumes =
        calendar_next_working(activity->modes->calendar, MAX(problem->now, activity->resumes));
    /* Someone who starts a little later than the site does is not worth a word. */
    const tick least = problem->base.dated && !activity->resumes ? 2 * HOUR : 1;
    return calendar_work(problem->site, problem->now, resumes) >= least ? resumes : 0;
}

static void describe_resuming(const struct problem *problem, const struct slot *slots, int task,
                              struct text *out)
{
    const struct activity *activity = &problem->activities[task];
    const tick resumes = reason_resumption(problem, task);
    const char *absentee = find_absentee(problem, activity->modes, &slots[task].team,
                                         (struct span){problem->now, resumes});
    text_addf(out, "; resumes %s", tick_label(resumes, &problem->base).text);
    if (calendar_work(activity->modes->calendar, problem->now, resumes)) {
        text_add(out, ", after other work");
    } else if (absentee) {
        text_addf(out, ", when %s is back", absentee);
    }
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
    if (slot_is_missed(problem, slots, task)) {
        describe_missed(problem, slots, task, out);
    }
    switch (activity->fixity) {
    case FIXITY_DONE:
        text_addf(out, "Done: it started %s%s", at, start.text);
        break;
    case FIXITY_STARTED:
        text_addf(out, "Under way since %s, with %s left", start.text,
                  length_label(activity->least_work, base,
                               activity->features & FEATURE_ELAPSED ? CLOCK_TIME : WORKING_TIME)
                      .text);
        if (reason_resumption(problem, task)) {
            describe_resuming(problem, slots, task, out);
        }
        break;
    case FIXITY_PINNED:
        text_addf(out, "Starts %s%s because it is pinned there", at, start.text);
        break;
    case FIXITY_FREE:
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
