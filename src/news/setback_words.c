#include "news/setback_words.h"

const char *setback_kind_name(enum setback_kind kind)
{
    static const char *const names[] = {
        [SETBACK_OVERRUN] = "overrun",       [SETBACK_ABSENCE] = "absence",
        [SETBACK_CLOSURE] = "closure",       [SETBACK_ADDED] = "added",
        [SETBACK_LATE_START] = "late_start", [SETBACK_HELD] = "held",
        [SETBACK_BOOKED] = "held",           [SETBACK_REASSIGNED] = "reassigned"};
    return names[kind];
}

const char *setback_subject_name(const struct problem *problem, const struct setback *setback)
{
    return setback->kind == SETBACK_CLOSURE   ? NULL
           : setback->kind == SETBACK_ABSENCE ? problem_resource_name(problem, setback->subject)
                                              : problem_task_name(problem, setback->subject);
}

static struct label brief_moment_label(struct moment moment, const struct timebase *base)
{
    return moment.kind == MOMENT_DATE ? date_day_label(date_day_of(moment.value))
                                      : tick_label(moment_tick(moment, base, DAY_START), base);
}

static void add_period(struct period period, const struct timebase *base, struct text *out)
{
    text_add(out, brief_moment_label(period.from, base).text);
    if (period.from.value != period.to.value) {
        text_addf(out, " to %s", brief_moment_label(period.to, base).text);
    }
}

void setback_describe(const struct problem *problem, const struct setback *setback,
                      struct text *out)
{
    const struct plan *plan = problem->plan;
    const struct timebase *base = &problem->base;
    if (setback->kind == SETBACK_CLOSURE) {
        text_add(out, "Site shut ");
        add_period(plan->site->holidays.items[setback->period], base, out);
        return;
    }
    text_addf(out, "%s ", setback_subject_name(problem, setback));
    if (setback->kind == SETBACK_ABSENCE) {
        text_add(out, setback->period < 0 ? "taken out" : "away ");
        if (setback->period >= 0) {
            add_period(plan->workers.items[setback->subject]->away.items[setback->period], base,
                       out);
        }
        return;
    }
    const struct task *task = plan->tasks[setback->subject];
    switch (setback->kind) {
    case SETBACK_OVERRUN:
        text_addf(out, "%s by %s", task->progress.stage == STAGE_DONE ? "overran" : "overruns",
                  length_label(setback->amount, base,
                               task->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME)
                      .text);
        break;
    case SETBACK_ADDED:
        text_add(out, "was added");
        break;
    case SETBACK_LATE_START:
        text_addf(out, "%s %s", task->progress.stage ? "began late, at" : "had not begun by",
                  tick_label(setback->at, base).text);
        break;
    case SETBACK_HELD:
        text_addf(out, "%s start before %s", task->progress.stage ? "could not" : "cannot",
                  brief_moment_label(task->not_before, base).text);
        break;
    case SETBACK_BOOKED:
        text_addf(out, "%s booked for %s", task->progress.stage ? "was" : "is",
                  brief_moment_label(task->pin_start, base).text);
        break;
    default:
        text_add(out, "went to other people");
        break;
    }
}
