#include "chart/report.h"

#include "base/utf8.h"
#include "chart/gantt.h"
#include "chart/table.h"
#include "plan/spoken.h"
#include "study/closures.h"
#include "study/gang.h"
#include "study/payroll.h"

#include <stdlib.h>

static struct label with_unit(struct label number, const struct problem *problem)
{
    const char *unit = problem->plan->site->unit;
    return unit && !problem->base.dated
               ? label_of("%s %.*s", number.text, (int)utf8_wrap(unit, 16), unit)
               : number;
}

struct label report_finish_label(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    return with_unit(spoken_moment_label(moment_from_tick(outcome->score.finish, &problem->base)),
                     problem);
}

bool report_promise_is_missed(const struct outcome *outcome)
{
    return problem_has(outcome->problem, FEATURE_PROMISE) &&
           outcome->score.finish > outcome->problem->finish_by;
}

struct label report_promise_label(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    if (!problem_has(problem, FEATURE_PROMISE)) {
        return (struct label){""};
    }
    const bool missed = report_promise_is_missed(outcome);
    const char *side = missed ? "past the promise" : "in hand";
    const tick earlier = MIN(outcome->score.finish, problem->finish_by);
    const tick later = MAX(outcome->score.finish, problem->finish_by);
    const struct label apart =
        with_unit(length_label(later - earlier, &problem->base, CLOCK_TIME), problem);
    if (!problem->base.dated) {
        return later == earlier ? label_of("just as promised")
                                : label_of("%s %s", apart.text, side);
    }
    const tick midnight = (date_day_of(earlier - 1) + 1) * DAY;
    const int days = attendance_open_days(problem, midnight, later);
    if (days || missed) {
        return label_of("%s %s", days ? label_count(days, "day").text : apart.text, side);
    }
    return label_of("%s", later <= midnight ? "on the day promised" : "no working day in hand");
}

struct label report_hours_label(tick work, const struct timebase *base)
{
    return base->dated ? label_of("%s h", decimal_label((work * 100 + HOUR / 2) / HOUR * 10).text)
                       : decimal_label(work);
}

struct label report_late_label(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        count += outcome->slots[t].end > problem->activities[t].due;
    }
    return !count ? (struct label){""}
                  : label_of("%s late by %s%s", label_count(count, "task").text,
                             length_label(outcome->score.late, &problem->base, CLOCK_TIME).text,
                             count > 1 ? " in all" : "");
}

void report_answer(const struct outcome *outcome, struct text *out)
{
    const struct label promise = report_promise_label(outcome);
    text_addf(out, "%s, %s%s%s", report_finish_label(outcome).text, promise.text,
              *promise.text ? ", " : "", outcome_quality_label(outcome).text);
    if (outcome->score.late) {
        text_addf(out, ", %s", report_late_label(outcome).text);
    }
    if (plan_has_prices(outcome->problem->plan)) {
        text_addf(out, ", cost %s", cost_label(outcome->score.cost, outcome->problem->plan).text);
    }
}

/* "[Name====", with # in place of = on the critical path. */
static void draw_bar(const struct outcome *outcome, struct cell cell, int length, struct text *out)
{
    const bool critical =
        slack_is_critical(&outcome->problem->activities[cell.task], outcome->slack[cell.task]);
    const char *name = problem_task_name(outcome->problem, cell.task);
    const int shown = cell.opens ? gantt_label_width(name, length - 1) : 0;
    text_add(out, cell.opens ? "[" : "");
    utf8_add_fitted(out, name, shown, "");
    text_repeat(out, critical ? "#" : "=", length - cell.opens - shown);
}

static void draw_chart(const struct outcome *outcome, int width, struct text *out)
{
    static const char *const glyphs[CELL_MILESTONE + 1] = {
        [CELL_EMPTY] = " ", [CELL_CLOSED] = ":",   [CELL_AWAY] = "/",     [CELL_NOW] = "|",
        [CELL_WAIT] = ".",  [CELL_KEEP_OUT] = "x", [CELL_MILESTONE] = "*"};
    const struct problem *problem = outcome->problem;
    int lane_count = 0;
    struct lane *lanes = gantt_resource_lanes(problem, outcome->slots, &lane_count);
    int margin = 0;
    for (int i = 0; i < lane_count; i++) {
        margin = MIN(MAX(margin, utf8_width(gantt_lane_name(problem, lanes[i]))), width / 4);
    }
    struct axis axis;
    const struct span extent = gantt_extent(problem, outcome->slots);
    axis_init(&axis, problem);
    axis_fit(&axis, extent, width - margin - 4);
    struct gantt gantt = gantt_begin(problem, outcome->slots, &axis,
                                     axis_column(&axis, extent.start), width - margin - 1);
    for (int row = problem->base.dated ? RULER_COARSE : RULER_FINE; row <= RULER_FINE; row++) {
        text_repeat(out, " ", margin + 1);
        axis_ruler(&axis, (enum ruler_row)row, gantt.first, gantt.width, out);
        text_end_line(out);
    }
    bool seen[CELL_MILESTONE + 1] = {false};
    for (int i = 0; i < lane_count; i++) {
        utf8_add_fitted(out, gantt_lane_name(problem, lanes[i]), margin, "~");
        text_add(out, " ");
        gantt_lay(&gantt, lanes[i]);
        for (int column = 0, length = 0; column < gantt.width; column += length) {
            const struct cell cell = gantt.cells[column];
            length = gantt_run(&gantt, column);
            seen[cell.kind] = true;
            if (cell.kind == CELL_BAR) {
                draw_bar(outcome, cell, length, out);
            } else {
                text_repeat(out, glyphs[cell.kind], length);
            }
        }
        text_end_line(out);
    }
    text_addf(out, "%*s # critical  = can slip%s%s%s%s%s%s\n", margin, "",
              seen[CELL_MILESTONE] ? "  * milestone" : "", seen[CELL_AWAY] ? "  / away" : "",
              seen[CELL_CLOSED] ? "  : closed" : "", seen[CELL_KEEP_OUT] ? "  x keep out" : "",
              seen[CELL_WAIT] ? "  . waiting" : "", seen[CELL_NOW] ? "  | now" : "");
    gantt_end(&gantt);
    free(lanes);
}

static struct label remark(const struct outcome *outcome, int task)
{
    static const char *const fixities[] = {"", "pinned", "started", "done"};
    const struct activity *activity = &outcome->problem->activities[task];
    const tick late = outcome->slots[task].end - activity->due;
    return late > 0
               ? label_of("%s%s%s late", fixities[activity->fixity], activity->fixity ? ", " : "",
                          length_label(late, &outcome->problem->base, CLOCK_TIME).text)
               : label_of("%s", fixities[activity->fixity]);
}

static void list_tasks(const struct outcome *outcome, struct text *out)
{
    const struct problem *problem = outcome->problem;
    struct table table = {.alignment = problem->base.dated ? "llllllrl" : "llllrrrl"};
    table_add_headings(&table, "Task|Way|Worker|With|Start|End|Slack|");
    int *order = schedule_by_start(problem, outcome->slots);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        const struct slot slot = outcome->slots[task];
        const tick slack = outcome->slack[task].working;
        table_add(&table, problem_task_name(problem, task));
        table_add(&table, gang_way_name(problem, task, &slot));
        table_add(&table, slot.worker != NOBODY   ? problem_resource_name(problem, slot.worker)
                          : problem->worker_count ? "-"
                                                  : "");
        struct text others = {0};
        gang_add_people(outcome, task, slot.worker, &others);
        table_add(&table, text_string(&others));
        text_free(&others);
        table_add(&table, tick_label(slot.start, &problem->base).text);
        table_add(&table, tick_label(slot.end, &problem->base).text);
        table_add(&table,
                  slack ? length_label(slack, &problem->base,
                                       gang_is_elapsed(problem, task) ? CLOCK_TIME : WORKING_TIME)
                              .text
                        : "0");
        table_add(&table, remark(outcome, task).text);
    }
    free(order);
    table_print(&table, out);
}

static void list_closures(const struct outcome *outcome, struct text *out)
{
    const struct problem *problem = outcome->problem;
    int count = 0;
    struct closure *closures = closures_list(outcome, &count);
    struct table table = {.alignment = "llll"};
    table_add_headings(&table, "Keep out of|After|From|Until");
    for (int i = 0; i < count; i++) {
        table_add(&table, problem_resource_name(problem, closures[i].resource));
        table_add(&table, problem_task_name(problem, closures[i].task));
        table_add(&table, tick_label(closures[i].span.start, &problem->base).text);
        table_add(&table, tick_label(closures[i].span.end, &problem->base).text);
    }
    text_add(out, "\n");
    table_print(&table, out);
    free(closures);
}

static void add_attendance(struct table *table, const struct problem *problem, const char *name,
                           const struct load *load)
{
    table_add(table, name);
    table_add(table, label_of("%d", load->days).text);
    table_add(table, label_of("%d", load->visits).text);
    table_add(table, report_hours_label(load->work, &problem->base).text);
    table_add(table, load->idle ? report_hours_label(load->idle, &problem->base).text : "");
    table_add(table, load->cost > 0 ? cost_label(load->cost, problem->plan).text : "");
}

static void add_other_cost(struct table *table, const struct plan *plan, const char *what,
                           double cost)
{
    if (cost > 0) {
        table_add(table, what);
        for (int column = 2; table->alignment[column]; column++) {
            table_add(table, "");
        }
        table_add(table, cost_label(cost, plan).text);
    }
}

static void list_attendance(const struct outcome *outcome, struct text *out)
{
    const struct problem *problem = outcome->problem;
    struct payroll payroll = payroll_measure(outcome);
    struct table table = {.alignment = "lrrrrr"};
    table_add_headings(&table, "On site|Days|Visits|Work|Idle, paid|Cost");
    for (int w = 0; w < problem->worker_count; w++) {
        add_attendance(&table, problem, problem_resource_name(problem, w), &payroll.loads[w]);
    }
    add_other_cost(&table, problem->plan, "Tasks' own costs", payroll.total.tasks);
    add_other_cost(&table, problem->plan,
                   label_of("Site, %s", label_count(payroll.site_days, "day").text).text,
                   payroll.total.site);
    struct load total = payroll.crew;
    total.cost = outcome->score.cost;
    add_attendance(&table, problem, "Total", &total);
    text_add(out, "\n");
    table_print(&table, out);
    payroll_free(&payroll);
}

void report_schedule(const struct outcome *outcome, int width, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const char *name = problem->plan->site->name;
    text_addf(out, "%s%s%s, %s; solved by %s in %.2f s\nFinish ", name ? name : "",
              name ? ": " : "", label_count(problem->task_count, "task").text,
              problem->worker_count || !problem->resource_count
                  ? label_count(problem->worker_count, "worker").text
                  : label_count(problem->resource_count, "resource").text,
              outcome->solver, outcome->seconds);
    report_answer(outcome, out);
    text_add(out, "\n");
    if (problem->task_count) {
        text_add(out, "\n");
        draw_chart(outcome, width, out);
        text_add(out, "\n");
        list_tasks(outcome, out);
    }
    if (problem_has(problem, FEATURE_CLOSES)) {
        list_closures(outcome, out);
    }
    if (outcome->score.days) {
        list_attendance(outcome, out);
    }
}
