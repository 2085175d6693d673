/* Counted entries and trades, as a plan is edited and saved. */
#include "editors/field.h"
#include "plan/trades.h"
#include "plan/validate.h"
#include "support.h"

#define HEAD "format: 2\nworkers:\n"
#define MATES "  # from the agency\n  - {name: Mate,  count: 3, Rate: 20}  # booked\n"
#define FITTERS                                                                                    \
    "  - {name: Fitter 1, trades: [Fitter]}  # first\n"                                            \
    "  - {name: Fitter 2, trades: [Fitter]}  # second\n"
#define TILER "  - name: Tiler   # own van\n    rate: 45\n"
#define ROOFERS "  - {name: Roofer, count: 0, rate: 50}\n"
#define TASKS "tasks:\n  - {name: Lift, times: {Mate: 2}}\n"

static struct plan *typed_plan(void)
{
    return plan_from(HEAD MATES FITTERS TILER ROOFERS TASKS);
}

static struct member *worker_named(struct plan *plan, const char *name)
{
    return plan_change_member(&plan->workers, plan_member_named(&plan->workers, name));
}

/* Frees the plan. */
static void assert_saved_as(struct plan *plan, const char *expected)
{
    struct text text = plan_spelled(plan, "yaml");
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
    plan_free(plan);
}

TEST(an_edit_leaves_the_other_entries_as_they_were_typed)
{
    struct plan *plan = typed_plan();
    worker_named(plan, "Tiler")->rate = UNITS(46);
    assert_saved_as(plan,
                    HEAD MATES FITTERS "  - name: Tiler   # own van\n    rate: 46\n" ROOFERS TASKS);
}

TEST(a_count_follows_its_workers_and_keeps_its_comments)
{
    struct plan *plan = typed_plan();
    plan_drop_member(plan, &plan->workers, 2);
    assert_saved_as(
        plan,
        HEAD "  # from the agency\n  - {name: Mate, count: 2, rate: 20}  # booked\n" FITTERS TILER
            ROOFERS TASKS);
}

TEST(an_entry_splits_when_one_of_its_workers_differs)
{
    struct plan *plan = typed_plan();
    worker_named(plan, "Mate 3")->out = true;
    assert_saved_as(
        plan,
        HEAD "  # from the agency\n  - {name: Mate, count: 2, rate: 20}  # booked\n"
             "  - name: Mate 3\n    trades: [Mate]\n    rate: 20\n    out: true\n" FITTERS TILER
                 ROOFERS TASKS);
}

TEST(a_trade_that_a_task_names_outlives_its_last_worker)
{
    struct plan *plan = typed_plan();
    for (int i = 0; i < 5; i++) {
        plan_drop_member(plan, &plan->workers, 0);
    }
    trades_drop_unused(plan);
    assert_int_equal(plan->trades.count, 1);
    assert_saved_as(plan,
                    HEAD TILER "  # from the agency\n  - {name: Mate, count: 0}  # booked\n" TASKS);
}

TEST(a_trade_is_found_or_added_unless_its_name_is_taken)
{
    struct plan *plan = typed_plan();
    struct error error = {0};
    const int glazier = trade_find_or_add(plan, "Glazier", &error);
    assert_true(plan_member(plan, glazier)->is_trade);
    assert_int_equal(trade_find_or_add(plan, "Glazier", &error), glazier);
    assert_int_equal(trade_headcount(plan, trade_find_or_add(plan, "Mate", &error)), 3);
    assert_int_equal(trade_find_or_add(plan, "Tiler", &error), 0);
    assert_contains(error.message, "a worker and a trade");
    string_replace(&worker_named(plan, "Tiler")->name, "Glazier");
    assert_false(plan_validate(plan, &error));
    assert_contains(error.message, "'Glazier' is used twice");
    plan_free(plan);
}

TEST(a_fork_has_ways_and_trades_of_its_own)
{
    struct plan *plan =
        plan_from("{workers: [{name: Mate, count: 2}], resources: [Room], tasks: [{name: T, "
                  "ways: [{name: A, times: {Mate: 1}, needs: [Room]}], closes: {Room: 2}}]}");
    struct text before = plan_spelled(plan, "json");
    struct plan *fork = plan_fork(plan);
    struct task *task = plan_change_task(fork, 0);
    string_replace(&task->ways[0].name, "B");
    task->ways[0].times[0].amount.value = task->closings[0].length.value = 1;
    task->ways[0].needs[0].amount = worker_named(fork, "Mate 1")->skills[0].speed = UNITS(2);
    plan_free(fork);
    struct text after = plan_spelled(plan, "json");
    assert_string_equal(text_string(&after), text_string(&before));
    text_free(&before);
    text_free(&after);
    plan_free(plan);
}

static void assert_edit_refused(const char *yaml, const struct field *field, const char *typed,
                                const char *cause)
{
    struct plan *plan = plan_from(yaml);
    struct error error = {0};
    assert_null(field_try(field, plan, (struct target){0}, typed, &error));
    assert_contains(error.message, cause);
    plan_free(plan);
}

TEST(a_change_of_unit_is_held_to_every_amount)
{
    static const char *const rules[] = {
        "elapsed: 2h", "ways: [{name: A, takes: 2h}]", "ways: [{name: A, times: {W: 2h}}]",
        "takes: 1, needs: [R], closes: {R: 2h}", "takes: 1, after: [{task: S, within: 2h}]"};
    for (int i = 0; i < COUNT(rules); i++) {
        struct text yaml = {0};
        text_addf(&yaml,
                  "{unit: hours, workers: [W], resources: [R], tasks: [{name: S, takes: 1}, {name: "
                  "T, %s}]}",
                  rules[i]);
        assert_edit_refused(yaml.bytes, SITE_FIELD(unit), "shifts",
                            "in 'T', '2h' needs the plan's unit");
        text_free(&yaml);
    }
}

TEST(what_needs_dates_is_not_dropped_with_them)
{
    assert_edit_refused("{start: 2027-03-01, extra: [2027-03-06], tasks: []}", SITE_FIELD(start),
                        "", "'extra' needs");
    assert_edit_refused("{start: 2027-03-01, workers: [{name: W, day_rate: 9}], tasks: []}",
                        SITE_FIELD(start), "", "the day_rate of 'W' needs");
}

TEST(giving_a_plan_dates_keeps_its_ways_and_helpers)
{
    struct plan *plan = plan_from(
        "{workers: [{name: Mate, count: 2}], tasks: [{name: T, ways: [{name: A, times: 2, needs: "
        "[Mate]}]}],"
        " schedule: [{task: T, worker: Mate 1, start: 0, end: 2, way: A, helpers: [Mate 2]}]}");
    struct error error = {0};
    struct plan *dated =
        field_try(SITE_FIELD(start), plan, (struct target){0}, "2027-03-01", &error);
    assert_about(plan, dated, "%s", error.message);
    struct text text = plan_spelled(dated, "yaml");
    assert_contains(text_string(&text), "end: '2027-03-01 10:00', way: A, helpers: [Mate 2]}");
    text_free(&text);
    plan_free(dated);
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edit_leaves_the_other_entries_as_they_were_typed),
        cmocka_unit_test(a_count_follows_its_workers_and_keeps_its_comments),
        cmocka_unit_test(an_entry_splits_when_one_of_its_workers_differs),
        cmocka_unit_test(a_trade_that_a_task_names_outlives_its_last_worker),
        cmocka_unit_test(a_trade_is_found_or_added_unless_its_name_is_taken),
        cmocka_unit_test(a_fork_has_ways_and_trades_of_its_own),
        cmocka_unit_test(a_change_of_unit_is_held_to_every_amount),
        cmocka_unit_test(what_needs_dates_is_not_dropped_with_them),
        cmocka_unit_test(giving_a_plan_dates_keeps_its_ways_and_helpers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
