/* Splitting a task, handing it over, and ticking it off. */
#include "plan/validate.h"
#include "progress/record.h"
#include "progress/split.h"
#include "progress/tick_off.h"
#include "support.h"

static void assert_spelled(const struct plan *plan, const char *const *parts, int count)
{
    struct error error;
    struct text text = plan_spelled(plan, "yaml");
    assert_true(plan_validate(plan, &error));
    for (int i = 0; i < count; i++) {
        assert_contains(text_string(&text), parts[i]);
    }
    text_free(&text);
}

static const struct task *named(const struct plan *plan, const char *name)
{
    return plan->tasks[plan_task_named(plan, name)];
}

static int id_of(const struct plan *plan, const char *name)
{
    return plan_member_called(plan, name)->id;
}

TEST(the_start_stays_with_the_first_part_and_the_end_goes_to_the_rest)
{
    struct plan *plan = plan_from(
        "resources: [Hall, {name: Sand, stock: 5}]\n"
        "workers: [Tiler, Mate]\n"
        "tasks:\n"
        "- {name: Clear, times: 1}\n"
        "- {name: Order, takes: 1}\n"
        "- {name: Screed, times: {Tiler: 8, Mate: 12}, cost: 50, due: 40, not_before: 2,\n"
        "   needs: {Hall: 1, Sand: 5}, closes: {Hall: 3}, after: [Clear, {task: Order, type: "
        "FF}]}\n"
        "- {name: Tile, times: 1, after: [{task: Screed, wait: 2}]}\n"
        "- {name: Mix, times: 1, after: [{task: Screed, type: SS}]}\n");
    struct error error;
    assert_false(split_task(plan, 2, UNITS(8), &error));
    assert_false(split_task(plan, 2, 0, &error));
    assert_true(split_task(plan, 2, UNITS(2), &error));
    const struct task *first = named(plan, "Screed");
    const struct task *rest = named(plan, "Screed (rest)");
    assert_spelled(plan, (const char *[]){"{Tiler: 2, Mate: 3}", "{Tiler: 6, Mate: 9}"}, 2);
    assert_true(first->link_count == 1 && first->links[0].task == named(plan, "Clear")->id);
    assert_true(rest->link_count == 2 && rest->links[0].type == LINK_FF);
    assert_int_equal(rest->links[1].task, first->id);
    assert_int_equal(named(plan, "Tile")->links[0].task, rest->id);
    assert_int_equal(named(plan, "Mix")->links[0].task, first->id);
    assert_true(first->not_before.kind && !first->due.kind && !first->closing_count);
    assert_true(!rest->not_before.kind && rest->due.kind && rest->closing_count);
    struct outcome *outcome = solved(plan, "auto");
    assert_true(outcome->score.cost == 50);
    outcome_free(outcome);
    plan_free(plan);
}

TEST(the_hours_worked_stay_with_who_worked_them)
{
    struct plan *plan =
        plan_from("start: 2027-03-01\nnow: 2027-03-02\n"
                  "workers: [{name: Joiner, rate: 10, away: [2027-03-03..2027-03-12]},\n"
                  "          {name: Mate, rate: 100}]\n"
                  "tasks:\n"
                  "- name: Roof\n"
                  "  ways: [{name: Own, times: {Joiner: 20}, cost: 7}, {name: Firm, takes: 1}]\n"
                  "  started: {worker: Joiner, way: Own, start: 2027-03-01 08:00, left: 12}\n");
    const int joiner = id_of(plan, "Joiner");
    const tick kept = split_work_before_leave(plan, joiner);
    struct error error;
    assert_int_equal(kept, 8 * HOUR);
    assert_true(
        split_hand_over(plan, (struct handover){0, joiner, id_of(plan, "Mate"), kept}, &error));
    struct outcome *outcome = solved(plan, "auto");
    assert_int_equal(outcome->score.finish, 2 * DAY + 12 * HOUR);
    assert_true(outcome->score.cost == 16 * 10 + 4 * 100 + 7);
    outcome_free(outcome);
    plan_free(plan);
}

TEST(clock_time_is_split_in_hours)
{
    struct plan *plan =
        plan_from("start: 2027-03-01\nnow: 2027-03-02\nunit: days\nworkers: [Mate]\n"
                  "tasks:\n"
                  "- {name: Dry, elapsed: 4d, started: {start: 2027-03-01, left: 72h}}\n");
    struct error error;
    assert_true(split_task(plan, 0, DAY, &error));
    assert_spelled(plan, (const char *[]){"left: 24h", "elapsed: 48h"}, 2);
    plan_free(plan);
}

TEST(ticking_off_finds_hours_that_were_free)
{
    static const char *const nows[] = {"", "now: 2027-03-04\n"};
    for (int i = 0; i < COUNT(nows); i++) {
        struct text yaml = {0};
        text_addf(
            &yaml,
            "start: 2027-03-01\n%sworkers: [Mate]\ntasks:\n- {name: C, times: 8}\n"
            "- {name: A, times: 8, done: {worker: Mate, start: 2027-03-01, end: 2027-03-01}}\n"
            "- {name: B, times: 8, done: {worker: Mate, start: 2027-03-03, end: 2027-03-03}}\n",
            nows[i]);
        struct outcome *outcome = solved_from(text_string(&yaml), "lpt");
        struct plan *draft = outcome_plan(outcome);
        struct error error;
        assert_true(progress_tick_off(draft, outcome, 0, &error));
        assert_int_equal(record_span(draft, draft->tasks[0]).start, DAY + 8 * HOUR);
        assert_int_equal(record_span(draft, draft->tasks[0]).end, DAY + 17 * HOUR);
        plan_free(draft);
        outcome_free(outcome);
        text_free(&yaml);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_start_stays_with_the_first_part_and_the_end_goes_to_the_rest),
        cmocka_unit_test(the_hours_worked_stay_with_who_worked_them),
        cmocka_unit_test(clock_time_is_split_in_hours),
        cmocka_unit_test(ticking_off_finds_hours_that_were_free),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
