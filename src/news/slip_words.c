#include "news/slip_words.h"

#include <stdlib.h>

struct label slip_length_label(const struct slip *slip, tick length)
{
    return length_label(llabs(length), &slip->outcome->problem->base, slip->measure);
}

void slip_add_headline(const struct slip *slip, struct text *out)
{
    const struct timebase *base = &slip->outcome->problem->base;
    const struct label finish = tick_label(slip->outcome->score.finish, base);
    if (!slip->delay) {
        text_addf(out, "The finish, %s, is on the baseline. Nothing has slipped.", finish.text);
        return;
    }
    text_addf(out, "The finish is %s %s the baseline: %s instead of %s.",
              slip_length_label(slip, slip->delay).text, slip->delay > 0 ? "behind" : "ahead of",
              finish.text, tick_label(slip->baseline_finish, base).text);
}

const char *slip_subject_name(const struct slip *slip, const struct setback *setback)
{
    const struct problem *problem = slip->outcome->problem;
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

void slip_add_cause(const struct slip *slip, const struct setback *setback, struct text *out)
{
    const struct problem *problem = slip->outcome->problem;
    const struct plan *plan = problem->plan;
    const struct timebase *base = &problem->base;
    if (setback->kind == SETBACK_CLOSURE) {
        text_add(out, "Site shut ");
        add_period(plan->site->holidays.items[setback->period], base, out);
        return;
    }
    text_addf(out, "%s ", slip_subject_name(slip, setback));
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

void slip_add_method(const struct slip *slip, struct text *out)
{
    text_addf(out,
              "How it is shared out: the setbacks are put into the baseline in the order in which "
              "they came, late deliveries first, and each is charged with how much further it "
              "moves the finish%s. Of two "
              "that hold up the same days, the first is charged.",
              slip->outcome->problem->base.dated && slip->measure == WORKING_TIME
                  ? ", in the site's working time"
                  : "");
    if (slip->absorbed_count) {
        text_addf(out, " %s cost nothing more.",
                  label_count(slip->absorbed_count, "other setback").text);
    }
}

void slip_add_absorbed(const struct slip *slip, struct text *out)
{
    for (int i = 0; i < slip->absorbed_count; i++) {
        text_add(out, i ? "; " : slip->absorbed_count > 1 ? " They are: " : " It is: ");
        slip_add_cause(slip, &slip->absorbed[i], out);
    }
    text_add(out, slip->absorbed_count ? "." : "");
}
