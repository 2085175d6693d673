#include "ui/widgets/detail.h"

#include "schedule/reason.h"

static void add_booking(const struct outcome *outcome, int task, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot slot = outcome->slots[task];
    const char *worker = problem_resource_name(problem, slot.worker);
    text_addf(out, " · %s · %s", worker ? worker : "no crew",
              tick_label(slot.start, &problem->base).text);
    if (slot.end > slot.start) {
        const bool same_day =
            problem->base.dated && date_day_of(slot.start) == date_day_of(slot.end);
        text_addf(out, " to %s",
                  same_day ? date_time_label(date_time_of(slot.end)).text
                           : tick_label(slot.end, &problem->base).text);
    }
}

void detail_draw(const struct app *app, struct rect area)
{
    const struct rect rule = rect_cut_top(&area, 1);
    if (app->task < 0) {
        draw_rule(rule, NULL);
        return;
    }
    const struct task *task = app_plan(app)->tasks[app->task];
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    const int index = outcome ? plan_task_index(outcome->problem->plan, task->id) : -1;
    struct text title = {0};
    struct text sentence = {0};
    text_add(&title, task->name);
    if (index >= 0) {
        add_booking(outcome, index, &title);
        reason_describe(outcome->problem, outcome->slots, index, outcome->slack[index], &sentence);
    }
    if (task->note) {
        text_separate(&sentence, " ");
        text_addf(&sentence, "Note: %s", task->note);
    }
    draw_rule(rule, text_string(&title));
    draw_wrapped(area, style_of(PLAIN), text_string(&sentence));
    text_free(&title);
    text_free(&sentence);
}

void detail_draw_advice(const struct app *app, struct rect area)
{
    const struct plan *plan = app_plan(app);
    const char *advice = "";
    if (!plan->workers.count) {
        advice = "Press w to add each worker, then a to add each task.";
    } else if (!plan->task_count) {
        advice = "Press a to add a task, or w for another worker. A block pasted from a "
                 "spreadsheet fills the table too.";
    } else if (app->document.stuck) {
        advice = "The schedule appears as soon as the cause above is mended.";
    }
    rect_cut_top(&area, 1);
    draw_wrapped(area, style_of(ACCENT), advice);
}
