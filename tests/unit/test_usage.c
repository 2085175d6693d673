/* What is read off a crew's schedule: use over time, loads, and work recorded as it was planned. */
#include "mixed_plan.h"
#include "progress/catch_up.h"
#include "study/payroll.h"
#include "study/usage.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>

/* From a Friday. The pour takes the morning, and the third mate is away on Monday. */
static const char site[] =
    "{start: 2027-03-05, unit: days, resources: [Floor, {name: Fan, capacity: 3}, {name: Sand, "
    "stock: 9}], "
    "workers: [Mason, {name: Mate, count: 2, day_rate: 100}, "
    "{name: Boy, trades: [Mate], day_rate: 500, away: [2027-03-08]}], tasks: ["
    "{name: Pour, needs: {Floor: 1, Sand: 4}, closes: {Floor: 1d}, ways: ["
    "{name: Slow, times: {Mason: 9h}}, {name: Fast, times: {Mason: 4h}, needs: {Mate: 2}}]}, "
    "{name: Dry, elapsed: 4d, needs: {Fan: 2}, after: [Pour]}]}";

enum { MATE, MASON, FLOOR, FAN, SAND, USAGES };
enum { FRIDAY, SATURDAY, SUNDAY, MONDAY };

static void assert_level(const struct usages *usages, int index, tick day, int used, int there)
{
    const struct usage_level level =
        usage_level(usages, index, (struct span){day * DAY, (day + 1) * DAY});
    assert_int_equal(level.used, UNITS(used));
    assert_int_equal(level.there, UNITS(there));
}

TEST(use_is_measured_against_what_there_is_at_the_time)
{
    struct outcome *outcome = solved_from(site, "auto");
    struct usages usages = usages_measure(outcome);
    assert_int_equal(usages.count, USAGES);
    assert_level(&usages, MATE, FRIDAY, 2, 3);
    assert_level(&usages, MATE, SATURDAY, 0, 0);
    assert_level(&usages, MATE, MONDAY, 0, 2);
    assert_level(&usages, MASON, FRIDAY, 1, 1);
    assert_level(&usages, FAN, SUNDAY, 2, 3);
    assert_level(&usages, SAND, MONDAY, 4, 9);
    assert_true(usage_level(&usages, FLOOR, (struct span){DAY, DAY + 1}).closed);
    assert_false(usage_level(&usages, FLOOR, (struct span){(tick)2 * DAY, WEEK}).closed);
    assert_string_equal(usage_peak_label(&usages.items[MATE]).text, "2 of 3");
    usages_free(&usages);
    outcome_free(outcome);
}

TEST(a_helper_has_a_load_a_day_and_a_cost)
{
    struct outcome *outcome = solved_from(site, "auto");
    const int helper = slot_of(outcome, "Pour").team.members[0];
    struct load *loads = load_measure(outcome);
    assert_int_equal(loads[helper].work, 4 * HOUR);
    assert_int_equal(loads[helper].days, 1);
    assert_float_equal(loads[helper].cost, 100, 0.001);
    free(loads);
    outcome_free(outcome);
}

TEST(the_workers_and_the_weeks_each_add_up_to_the_cost)
{
    int over_weeks = 0;
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct plan *plan = seed % 2 ? crew_plan(seed, 4 + seed % 14) : priced_plan(seed, 8);
        struct request request = brief_request("greedy");
        /* Any schedule will do, and some of these plans have none. */
        request.seconds = 0.02;
        struct error error;
        struct outcome *outcome = solve_plan(plan, &request, &error);
        if (outcome) {
            const struct score score = outcome->score;
            struct payroll payroll = payroll_measure(outcome);
            double cost = 0;
            int days = 0;
            for (int i = 0; i < payroll.week_count; i++) {
                cost += spending_sum(payroll.weeks[i].spent);
                days += payroll.weeks[i].days;
            }
            assert_about(plan, fabs(spending_sum(payroll.total) - score.cost) < 0.001,
                         "the workers come to %f, not %f", spending_sum(payroll.total), score.cost);
            assert_about(plan, !outcome->problem->base.dated || fabs(cost - score.cost) < 0.001,
                         "the weeks come to %f, not %f", cost, score.cost);
            assert_int_equal(days, score.days);
            assert_int_equal(payroll.crew.visits, score.visits);
            over_weeks += payroll.week_count > 1 && cost > 0;
            payroll_free(&payroll);
        }
        outcome_free(outcome);
        plan_free(plan);
    }
    assert_true(over_weeks > 5);
}

TEST(catching_up_records_the_way_and_the_helpers_and_moves_nothing)
{
    struct outcome *outcome = solved_from(site, "auto");
    const tick nows[] = {(tick)10 * HOUR, (tick)SUNDAY * DAY};
    for (int i = 0; i < COUNT(nows); i++) {
        struct plan *draft = plan_fork(outcome->problem->plan);
        plan_change_site(draft)->now = moment_from_tick(nows[i], &outcome->problem->base);
        struct catch_up catch_up = catch_up_begin(outcome, draft);
        const struct progress *progress = &draft->tasks[0]->progress;
        assert_int_equal(progress->stage, i ? STAGE_DONE : STAGE_STARTED);
        assert_int_equal(progress->way, 2);
        assert_int_equal(progress->helpers.count, 2);
        struct outcome *again = solved(draft, "auto");
        assert_true(schedules_equal(again->slots, outcome->slots, draft->task_count));
        outcome_free(again);
        catch_up_free(&catch_up);
    }
    outcome_free(outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(use_is_measured_against_what_there_is_at_the_time),
        cmocka_unit_test(a_helper_has_a_load_a_day_and_a_cost),
        cmocka_unit_test(the_workers_and_the_weeks_each_add_up_to_the_cost),
        cmocka_unit_test(catching_up_records_the_way_and_the_helpers_and_moves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
