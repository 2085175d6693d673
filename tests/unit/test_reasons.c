/* Slack, cost, and the sentence on why a task starts when it does. */
#include "schedule/reason.h"
#include "support.h"

/* About the plan's last task. */
static void assert_reason(const char *yaml, const char *expected)
{
    struct outcome *outcome = solved_from(yaml, "greedy");
    const int last = outcome->problem->task_count - 1;
    struct text reason = {0};
    reason_describe(outcome->problem, outcome->slots, last, outcome->slack[last], &reason);
    assert_string_equal(text_string(&reason), expected);
    text_free(&reason);
    outcome_free(outcome);
}

#define AFTER_DIG(site, task)                                                                      \
    "{" site                                                                                       \
    "resources: [Van], tasks: [{name: Dig, times: {Ann: 5}, needs: [Van]}, {name: Fill, " task     \
    "}]}"
#define CREW "workers: [Ann, Bo], "
#define DATED "start: 2027-03-01, " CREW

TEST(links_are_named)
{
    assert_reason(AFTER_DIG(CREW, "times: 1, after: [Dig]"),
                  "Starts at 5 because it cannot start until Dig ends; cannot slip.");
    assert_reason(AFTER_DIG(CREW, "times: 1, after: [{task: Dig, type: FF}]"),
                  "Starts at 4 because it cannot end until Dig ends; cannot slip.");
    assert_reason(AFTER_DIG(DATED, "times: 1, after: [{task: Dig, wait: 2d}]"),
                  "Starts Wed 3 Mar 14:00 because it must wait 2d after Dig ends; cannot slip.");
    assert_reason(AFTER_DIG(CREW, "times: 1, after: [{task: Dig, lag: -3}]"),
                  "Starts at 2 because it may start no sooner than 3 before Dig ends; can slip 2.");
}

TEST(queues_are_named)
{
    assert_reason(AFTER_DIG(CREW, "times: {Ann: 1}"),
                  "Starts at 5 because Ann is busy with Dig; cannot slip.");
    assert_reason(AFTER_DIG(CREW, "times: {Bo: 1}, needs: [Van], due: 4"),
                  "Starts at 5 because Van is in use for Dig; ends 2 late.");
}

TEST(calendars_and_pauses_are_named)
{
    assert_reason(
        AFTER_DIG("workers: [Ann, {name: Bo, away: [5..7]}], ", "times: {Bo: 1}, after: [Dig]"),
        "Starts at 7 because it cannot start until Dig ends, and Bo is off after that; "
        "cannot slip.");
    assert_reason(AFTER_DIG(DATED, "times: 4, after: [Dig], pause: breaks"),
                  "Starts Tue 2 Mar 08:00 because it cannot start until Dig ends, and it must end "
                  "the day it starts; cannot slip.");
}

TEST(a_tasks_own_rules_are_named)
{
    assert_reason(AFTER_DIG(CREW, "times: 1"),
                  "Starts at 0 because nothing has to come first; can slip 4.");
    assert_reason(AFTER_DIG(CREW, "times: 1, not_before: 1, due: 3"),
                  "Starts at 1 because it may not start before 1; can slip 1.");
    assert_reason(
        AFTER_DIG(DATED, "times: 4, not_before: 2027-03-15"),
        "Starts Mon 15 Mar 08:00 because it may not start before Mon 15 Mar; cannot slip.");
    assert_reason(AFTER_DIG(CREW, "times: {Bo: 1}, pin: {start: 2}"),
                  "Starts at 2 because it is pinned there.");
    assert_reason(AFTER_DIG("now: 2, " CREW, "times: 9, started: {worker: Bo, start: 1, left: 3}"),
                  "Under way since 1, with 3 left; can slip 2.");
}

TEST(slack_counts_both_clock_and_working_time)
{
    struct outcome *outcome = solved_from(
        "{" DATED "tasks: [{name: Long, times: {Ann: 6d}}, {name: Short, times: {Bo: 1d}}]}",
        "auto");
    assert_true(slack_is_critical(&outcome->problem->activities[0], outcome->slack[0]));
    assert_int_equal(outcome->slack[1].clock, WEEK);
    assert_int_equal(outcome->slack[1].working, 40 * HOUR);
    outcome_free(outcome);
}

TEST(cost_counts_everyone_on_a_task_for_the_time_worked)
{
    struct outcome *outcome = solved_from(
        "{start: 2027-03-05, currency: EUR, workers: [{name: Ann, rate: 100}, {name: Bo, rate: "
        "20.5}], tasks: [{name: Lift, times: {Ann: 9}, needs: [Bo]}]}",
        "auto");
    assert_string_equal(cost_label(outcome->score.cost, outcome->problem->plan).text,
                        "EUR 1,084.50");
    outcome_free(outcome);
}

TEST(of_equally_early_schedules_auto_takes_the_cheaper)
{
    struct outcome *outcome =
        solved_from("{workers: [{name: Dear, rate: 9}, {name: Cheap, rate: 2}], tasks: "
                    "[{name: Cure, takes: 10}, {name: X, times: 3}, {name: Y, times: 4}]}",
                    "auto");
    assert_int_equal(outcome->score.finish, UNITS(10));
    assert_true(outcome->score.cost == 14);
    outcome_free(outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(links_are_named),
        cmocka_unit_test(queues_are_named),
        cmocka_unit_test(calendars_and_pauses_are_named),
        cmocka_unit_test(a_tasks_own_rules_are_named),
        cmocka_unit_test(slack_counts_both_clock_and_working_time),
        cmocka_unit_test(cost_counts_everyone_on_a_task_for_the_time_worked),
        cmocka_unit_test(of_equally_early_schedules_auto_takes_the_cheaper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
