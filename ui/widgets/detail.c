#include "ui/widgets/detail.h"

#include "base/utf8.h"
#include "plan/counted.h"
#include "schedule/missed.h"
#include "schedule/reason.h"
#include "study/gang.h"

void detail_add_people(const struct outcome *outcome, int task, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    const struct member *last_trade = NULL;
    bool first = slot->worker == NOBODY;
    text_add(out, first ? "" : problem_resource_name(problem, slot->worker));
    if (!first) {
        last_trade = counted_trade(problem->plan, problem->plan->workers.items[slot->worker]);
    }
    const char *joint = " + ";
    EACH_HOLD (held, &problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource >= problem->worker_count || held.resource == slot->worker) {
            continue;
        }
        const struct member *helper = problem->plan->workers.items[held.resource];
        const struct member *trade = counted_trade(problem->plan, helper);
        if (trade && trade == last_trade) {
            text_addf(out, "%s%d", joint, counted_number(helper, trade));
        } else {
            text_addf(out, "%s%s", first ? "" : " + ", helper->name);
        }
        last_trade = trade;
        joint = ", ";
        first = false;
    }
    text_add(out, first ? "no crew" : "");
}

static void add_booking(const struct outcome *outcome, int task, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot slot = outcome->slots[task];
    const char *way = gang_way_name(problem, task, &slot);
    text_addf(out, " · %s%s", way ? way : "", way ? ": " : "");
    detail_add_people(outcome, task, out);
    const tick resumes = reason_resumption(problem, task);
    const tick start = resumes ? resumes : slot.start;
    text_addf(out, " · %s%s",
              resumes                                         ? "resumes "
              : slot_is_missed(problem, outcome->slots, task) ? "missed; earliest "
                                                              : "",
              tick_label(start, &problem->base).text);
    if (slot.end > slot.start) {
        const bool same_day = problem->base.dated && date_day_of(start) == date_day_of(slot.end);
        text_addf(out, " to %s",
                  same_day ? date_time_label(date_time_of(slot.end)).text
                           : tick_label(slot.end, &problem->base).text);
    }
}

void detail_draw(const struct app *app, struct rect area)
{
    enum { RULE_ENDS = 4 };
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
    if (index >= 0) {
        add_booking(outcome, index, &title);
        reason_describe(outcome->problem, outcome->slots, index, outcome->slack[index], &sentence);
    }
    struct text warning = {0};
    if (gang_describe_lone_helper(app_plan(app), app->task, &warning)) {
        text_separate(&sentence, " ");
        text_addf(&sentence, "%s.", text_string(&warning));
        /* The sentence may have no room. */
        text_add(&title, area.height ? "" : " · helper leads");
    }
    text_free(&warning);
    if (task->note) {
        text_separate(&sentence, " ");
        text_addf(&sentence, "Note: %s", task->note);
    }
    /* The table has the name too, so it is what gives way. */
    struct text line = {0};
    const int room = MAX(rule.width - RULE_ENDS - utf8_width(text_string(&title)), rule.width / 5);
    utf8_add_fitted(&line, task->name, MIN(utf8_width(task->name), room), "…");
    text_add(&line, text_string(&title));
    draw_rule(rule, text_string(&line));
    text_free(&line);
    draw_wrapped(area, style_of(PLAIN), text_string(&sentence));
    text_free(&title);
    text_free(&sentence);
}

void detail_draw_advice(const struct app *app, struct rect area)
{
    const struct plan *plan = app_plan(app);
    const char *advice = "";
    if (!plan->workers.count) {
        advice = "Press w to add each worker, or several at once, such as '3 labourers'. Then a "
                 "adds each task.";
    } else if (!plan->task_count) {
        advice = "Press a to add a task, or w for another worker. A block pasted from a "
                 "spreadsheet fills the table too.";
    } else if (app->document.stuck) {
        advice = "The schedule appears as soon as the cause above is mended.";
    }
    rect_cut_top(&area, 1);
    draw_wrapped(area, style_of(ACCENT), advice);
}
