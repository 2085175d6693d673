#include "schedule/missed.h"

#include "plan/validate.h"
#include "schedule/objective.h"
#include "schedule/place.h"

enum { NAMES_SHOWN = 6 };

static bool explain_pin(const struct problem *problem, int missed, bool proven, struct error *error)
{
    const struct task *task = problem->plan->tasks[missed];
    const struct activity *activity = &problem->activities[missed];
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

static bool explain_broken(const struct problem *problem, const struct slot *slots, int missed,
                           const char *opening, struct error *error)
{
    const struct task *task = problem->plan->tasks[missed];
    const int blocker = slots[missed].blocker;
    if (blocker < 0) {
        return fail_task(error, task,
                         "%s finds helpers who are at work for '%s', pinned to %s; move the pin",
                         opening, task->name, moment_label(task->pin_start).text);
    }
    return fail_task(
        error, task, "%s finds enough free people and things for '%s', %s %s, beside '%s'; %s",
        opening, task->name, task->progress.stage ? "started at" : "pinned to",
        tick_label(slots[missed].start, &problem->base).text, problem_task_name(problem, blocker),
        task->progress.stage ? "check what is recorded" : "move a pin");
}

static bool explain_task(const struct problem *problem, const struct slot *slots, int missed,
                         bool proven, struct error *error)
{
    const struct task *task = problem->plan->tasks[missed];
    const struct activity *activity = &problem->activities[missed];
    const char *opening = proven ? "no schedule" : "no schedule was found yet that";
    const struct span span = slot_span(slots[missed]);
    const struct mode mode = slot_mode(problem, missed, &slots[missed]);
    if (slots[missed].broken) {
        return explain_broken(problem, slots, missed, opening, error);
    }
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (arc_overshoot(arc, slot_span(slots[arc->task]), span)) {
            return fail_task(error, task, "%s lets '%s' follow '%s' within %s; %s", opening,
                             task->name, problem_task_name(problem, arc->task),
                             length_label(arc->within, &problem->base, CLOCK_TIME).text,
                             proven ? "allow a longer gap, or add a worker"
                                    : "allow more time, or a longer gap");
        }
    }
    if (!place_fault(activity, &mode, span)) {
        return explain_pin(problem, missed, proven, error);
    }
    if (span.end > FAR_FUTURE || activity->pause == PAUSE_ANY) {
        return fail_task(error, task, "%s has the people of '%s' on site together for long enough",
                         opening, task->name);
    }
    return fail_task(error, task,
                     "%s lets '%s' start before it is too long for any working %s (pause: %s)",
                     opening, task->name, activity->pause == PAUSE_NEVER ? "stretch" : "day",
                     pause_name(activity->pause));
}

bool missed_explain(const struct problem *problem, const struct slot *slots, bool proven,
                    struct error *error)
{
    for (int t = 0; slots && t < problem->task_count; t++) {
        if (slot_missed(problem, slots, t)) {
            return explain_task(problem, slots, t, proven, error);
        }
    }
    decimal over = 0;
    const int stock = slots ? schedule_overdrawn_stock(problem, slots, &over) : NOBODY;
    for (int t = problem->task_count - 1; stock != NOBODY && t >= 0; t--) {
        const struct way_rules *way = problem->activities[t].modes[slots[t].mode].way;
        for (int i = 0; i < way->stock_count; i++) {
            if (way->stocks[i].resource == stock && way->stocks[i].excess) {
                return fail_task(
                    error, problem->plan->tasks[t],
                    "%s leaves enough stock of %s for '%s' and of the other stocks too",
                    proven ? "no choice of ways" : "no choice of ways was found yet that",
                    problem_resource_name(problem, stock), problem_task_name(problem, t));
            }
        }
    }
    return fail(error, "no schedule was found yet; allow more time");
}

void missed_describe(const struct problem *problem, const struct slot *slots, int task,
                     struct text *out)
{
    const struct task *own = problem->plan->tasks[task];
    text_addf(out, "'%s' ", own->name);
    if (own->pin_start.kind) {
        text_addf(out, "misses its pinned start, %s", moment_label(own->pin_start).text);
    } else {
        text_add(out, "can no longer follow within the time allowed");
    }
    text_addf(out, "; it can start %s%s", problem->base.dated ? "" : "at ",
              tick_label(slots[task].start, &problem->base).text);
}
