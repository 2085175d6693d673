/* The layout of charts and tables, with no screen. */
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "chart/gantt.h"
#include "chart/report.h"
#include "chart/table.h"
#include "mixed_plan.h"
#include "support.h"

/* A bar is the initial of its task, a capital where it opens. `scale` is as in struct axis. */
static void assert_lane(const struct outcome *outcome, double scale, struct lane lane,
                        const char *expected)
{
    static const char glyphs[CELL_MILESTONE + 1] = {
        [CELL_EMPTY] = '.', [CELL_CLOSED] = ':', [CELL_AWAY] = '/',
        [CELL_NOW] = '|',   [CELL_WAIT] = '~',   [CELL_SLACK] = '-',
        [CELL_DUE] = '!',   [CELL_GROUP] = '=',  [CELL_MILESTONE] = '*'};
    struct axis axis;
    axis_init(&axis, outcome->problem);
    axis_set_scale(&axis, scale);
    struct gantt gantt =
        gantt_begin(outcome->problem, outcome->slots, &axis, 0, (int)strlen(expected));
    gantt.slack = outcome->slack;
    gantt_lay(&gantt, lane);
    struct label drawn = {""};
    for (int column = 0; column < gantt.width; column++) {
        const struct cell cell = gantt.cells[column];
        drawn.text[column] = glyphs[cell.kind];
        if (cell.kind == CELL_BAR) {
            const char initial = *problem_task_name(outcome->problem, cell.task);
            drawn.text[column] = (char)(cell.opens ? initial : initial - 'A' + 'a');
        }
    }
    assert_string_equal(drawn.text, expected);
    gantt_end(&gantt);
}

TEST(undated_lanes_show_bars_leave_waits_and_slack)
{
    struct outcome *outcome = solved_from("resources: [Van]\n"
                                          "workers: [{name: Ann, away: [2..4]}, Bo]\n"
                                          "tasks:\n"
                                          "- {name: Dig, times: {Ann: 3}, group: Ground}\n"
                                          "- {name: Fill, times: {Bo: 2}, after: [{task: Dig, "
                                          "wait: 2}], needs: [Van], group: Ground}\n"
                                          "- {name: Sweep, times: {Ann: 1}, due: 8}\n"
                                          "- {name: Paid, takes: 0, after: [Fill]}\n",
                                          "greedy");
    const double scale = 1.0 / DECIMAL_ONE;
    assert_lane(outcome, scale, (struct lane){.kind = LANE_RESOURCE, .index = 0}, "Dd//dS....");
    assert_lane(outcome, scale, (struct lane){.kind = LANE_RESOURCE, .index = 2}, ".......Ff.");
    assert_lane(outcome, scale, (struct lane){.kind = LANE_UNSTAFFED, .index = 0}, ".........*");
    assert_lane(outcome, scale, (struct lane){.kind = LANE_TASK, .index = 1}, ".....~~Ff.");
    assert_lane(outcome, scale, (struct lane){.kind = LANE_TASK, .index = 2}, ".....S--!.");
    assert_lane(outcome, scale, (struct lane){.kind = LANE_GROUP, .index = 0}, "=====..==.");
    assert_lane(outcome, scale / 4, (struct lane){.kind = LANE_TASK, .index = 0}, "D..");

    int count = 0;
    struct lane *lanes = gantt_resource_lanes(outcome->problem, outcome->slots, &count);
    assert_int_equal(count, 4);
    assert_int_equal(lanes[2].kind, LANE_UNSTAFFED);
    assert_string_equal(gantt_lane_name(outcome->problem, lanes[3]), "Van");
    free(lanes);
    outcome_free(outcome);
}

TEST(the_rest_of_a_started_task_pauses_for_leave)
{
    struct outcome *outcome =
        solved_from("{now: 3, workers: [{name: Ann, away: [1..2, 4..6]}], tasks: [{name: Dig, "
                    "times: 4, started: {worker: Ann, start: 0, left: 3}}]}",
                    "greedy");
    assert_lane(outcome, 1.0 / DECIMAL_ONE, (struct lane){.kind = LANE_RESOURCE, .index = 0},
                "Dddd//dd.");
    outcome_free(outcome);
}

TEST(dated_lanes_fold_nights_and_shrink_weekends)
{
    struct outcome *outcome =
        solved_from("{start: 2027-03-04, holidays: [2027-03-09], workers: [Ann, {name: Bo, away: "
                    "[2027-03-05]}], tasks: [{name: Roof, times: {Ann: 2.5d}}]}",
                    "greedy");
    assert_lane(outcome, 2, (struct lane){.kind = LANE_RESOURCE, .index = 0}, "Rrrrrr.::..");
    assert_lane(outcome, 2, (struct lane){.kind = LANE_RESOURCE, .index = 1}, "..//:..::..");
    outcome_free(outcome);
}

static void check_axis(const struct outcome *outcome, int width)
{
    const struct plan *plan = outcome->problem->plan;
    const struct span extent = gantt_extent(outcome->problem, outcome->slots);
    struct axis axis;
    axis_init(&axis, outcome->problem);
    axis_fit(&axis, extent, width);
    const int64_t first = axis_column(&axis, extent.start);
    assert_about(plan, axis_column(&axis, extent.end) - first <= width, "wider than %d", width);
    for (int64_t column = first; column < first + width; column++) {
        assert_about(plan, axis_time(&axis, column) <= axis_time(&axis, column + 1),
                     "time runs backwards");
    }
    for (int row = RULER_COARSE; row <= RULER_FINE; row++) {
        struct text ruler = {0};
        axis_ruler(&axis, (enum ruler_row)row, first, width, &ruler);
        assert_int_equal(strlen(text_string(&ruler)), width);
        text_free(&ruler);
    }
}

static void check_report(const struct outcome *outcome, int width)
{
    struct text report = {0};
    report_schedule(outcome, width, &report);
    const char *line = strstr(text_string(&report), "\n\n") + 2;
    for (; line < strstr(text_string(&report), "# critical"); line = strchr(line, '\n') + 1) {
        char *row = string_trimmed(line, strcspn(line, "\n"));
        const int columns = (int)strspn(line, " ") + utf8_width(row);
        assert_about(outcome->problem->plan, columns <= width || strstr(row, "# critical"),
                     "wider than %d:\n%s", width, text_string(&report));
        free(row);
    }
    text_free(&report);
}

TEST(charts_fit_the_width_they_are_given)
{
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 7);
        const struct request request = brief_request("greedy");
        string_replace(&plan_change_task(plan, 0)->name, "左官の仕上げ");
        string_replace(&plan_change_member(&plan->workers, 0)->name, "Zoë 左官 the plasterer");
        struct outcome *outcome = solve_plan(plan, &request, &error);
        if (outcome) {
            check_axis(outcome, 10 + seed % 150);
            check_report(outcome, 40 + seed % 150);
        }
        outcome_free(outcome);
        plan_free(plan);
    }
}

TEST(tables_stay_straight_and_drop_empty_columns)
{
    static const char *const cells[] = {"左官", "", "7", "Zoë", "", "1200"};
    struct table table = {.alignment = "llr"};
    struct text text = {0};
    table_add_headings(&table, "Who|Note|Sum");
    for (int i = 0; i < COUNT(cells); i++) {
        table_add(&table, cells[i]);
    }
    table_print(&table, &text);
    assert_string_equal(text_string(&text), "Who    Sum\n左官     7\nZoë   1200\n");
    text_free(&text);
}

int main(void)
{
    utf8_choose_locale();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undated_lanes_show_bars_leave_waits_and_slack),
        cmocka_unit_test(the_rest_of_a_started_task_pauses_for_leave),
        cmocka_unit_test(dated_lanes_fold_nights_and_shrink_weekends),
        cmocka_unit_test(charts_fit_the_width_they_are_given),
        cmocka_unit_test(tables_stay_straight_and_drop_empty_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
