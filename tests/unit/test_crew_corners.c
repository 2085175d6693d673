/* Small plans in which two rules meet awkwardly, each held against brute force in every way. */
#include "claims.h"
#include "support.h"

static void check_plan(const char *yaml, bool possible)
{
    struct plan *plan = plan_from(yaml);
    const struct optimum optimum = brute_force(plan);
    assert_about(plan, optimum.possible == possible, "brute force disagrees on what is possible");
    check_solver(plan, "auto", optimum);
    check_solver(plan, "exact", optimum);
    if (possible) {
        struct outcome *outcome = solved(plan, "auto");
        check_bounds(plan, optimum);
        check_load_bounds(plan, optimum, true);
        check_model(plan, optimum);
        check_slack(outcome);
        check_reasons(outcome);
        check_replay(outcome);
        check_cost(outcome);
        outcome_free(outcome);
    }
    plan_free(plan);
}

TEST(clock_time_pinned_to_a_date_starts_when_the_site_opens)
{
    check_plan("{start: 2027-03-01, tasks: [{name: Dry, elapsed: 14, pin: {start: 2027-03-02}}]}",
               true);
    check_plan("{start: 2027-03-01, tasks: [{name: Dry, elapsed: 14, pin: {start: 2027-03-06}}]}",
               false);
}

TEST(a_gap_that_no_week_allows_is_refuted)
{
    check_plan("start: 2027-03-01\n"
               "workers: [{name: Mate, count: 2}]\n"
               "tasks:\n"
               "- {name: Prime, times: {Mate: 1}}\n"
               "- {name: Sand, times: {Mate: 61m}, after: [Prime]}\n"
               "- {name: Paint, times: {Mate: 1}, after: [Sand, {task: Prime, within: 1}]}\n",
               false);
}

TEST(a_gap_is_refuted_though_another_task_grows)
{
    check_plan("workers: [A]\n"
               "tasks:\n"
               "- {name: Weed, times: 0.003, grows: 0.375}\n"
               "- {name: Mix, times: 0.009}\n"
               "- {name: Pour, times: 0.012, after: [{task: Mix, type: FF, within: 0.003}]}\n",
               false);
}

TEST(a_replay_holds_back_an_unexpected_task_as_the_schedule_does)
{
    check_plan(
        "events: {Rot: 0.3}\n"
        "workers: [A]\n"
        "tasks:\n"
        "- {name: Treat, times: 0.002, if: Rot}\n"
        "- {name: Board, times: 0.001, not_before: 0.009, after: [{task: Treat, within: 0.001}]}\n"
        "- {name: Air, elapsed: 0.006, after: [Treat]}\n",
        true);
}

TEST(what_is_left_of_clock_time_is_read_as_any_other_rest_is)
{
    check_plan("{unit: days, start: 2027-03-05, now: 2027-03-07,"
               "tasks: [{name: Dry, elapsed: 4d, started: {start: 2027-03-05, left: 2.5}}]}",
               true);
}

TEST(a_replay_holds_back_tasks_that_wait_for_each_other)
{
    check_plan(
        "workers: [A]\n"
        "tasks:\n"
        "- {name: Mix, times: 0.001}\n"
        "- {name: Wet, times: 0.001, after: [{task: Mix, type: SF}]}\n"
        "- {name: Lay, times: 0.005, after: [Mix, {task: Wet, within: 0.003}]}\n"
        "- {name: Test, takes: 0.001, pin: {start: 0.017}, after: [{task: Mix, within: 0.002}]}\n",
        true);
}

TEST(a_gap_explains_the_start_of_a_task_whose_time_changes)
{
    check_plan("workers: [A]\n"
               "tasks:\n"
               "- {name: Mix, times: 0.01, change: {from: 0.006, factor: 0.25}}\n"
               "- {name: Lay, times: 0.002, not_before: 0.014, after: [{task: Mix, within: 0}]}\n"
               "- {name: Sweep, times: 0.008, due: 0.008}\n",
               true);
}

TEST(a_closure_explains_a_start_that_ends_a_day_later)
{
    check_plan("start: 2027-03-01\n"
               "workers: [A]\n"
               "resources: [{name: Fan, capacity: 2}]\n"
               "tasks:\n"
               "- {name: Dry, elapsed: 20, needs: [Fan], due: 2027-03-01}\n"
               "- {name: Mask, times: 2}\n"
               "- {name: Spray, times: 1, needs: [Fan], closes: {Fan: 9}, after: [Mask]}\n",
               true);
}

TEST(started_work_that_overfills_a_room_is_a_fact)
{
    check_plan("now: 0.002\n"
               "workers: [A, B, C]\n"
               "resources: [{name: Loft, people: 1}]\n"
               "tasks:\n"
               "- {name: Lift, times: 0.004, needs: [Loft, B], started: {worker: A, start: 0, "
               "left: 0.002}}\n"
               "- {name: Wire, times: 0.001, needs: [Loft]}\n",
               true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clock_time_pinned_to_a_date_starts_when_the_site_opens),
        cmocka_unit_test(a_gap_that_no_week_allows_is_refuted),
        cmocka_unit_test(a_gap_is_refuted_though_another_task_grows),
        cmocka_unit_test(a_replay_holds_back_an_unexpected_task_as_the_schedule_does),
        cmocka_unit_test(what_is_left_of_clock_time_is_read_as_any_other_rest_is),
        cmocka_unit_test(a_replay_holds_back_tasks_that_wait_for_each_other),
        cmocka_unit_test(a_gap_explains_the_start_of_a_task_whose_time_changes),
        cmocka_unit_test(a_closure_explains_a_start_that_ends_a_day_later),
        cmocka_unit_test(started_work_that_overfills_a_room_is_a_fact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
