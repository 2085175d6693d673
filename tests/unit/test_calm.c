/* The calm choice after an edit. */
#include "mixed_plan.h"
#include "plan/edit.h"
#include "study/calm.h"
#include "study/whatif.h"
#include "support.h"

/*
 * A's eight hours are stored back to back, from 0. The new task opens a wait: done first it ends
 * the job at 9 and moves all eight, and done last it ends it at 17 and moves none.
 */
static struct outcome *with_new_task(const char *site)
{
    struct text yaml = {0};
    text_addf(&yaml,
              "%sworkers: [A]\ntasks:\n  - {name: New, times: 1}\n"
              "  - {name: Wait, takes: 8, after: [New]}\n",
              site);
    for (int t = 0; t < 8; t++) {
        text_addf(&yaml, "  - {name: T%d, times: 1%s}\n", t,
                  t ? label_of(", after: [T%d]", t - 1).text : "");
    }
    text_add(&yaml, "schedule:\n");
    for (int t = 0; t < 8; t++) {
        text_addf(&yaml, "  - {task: T%d, worker: A, start: %d, end: %d}\n", t, t, t + 1);
    }
    struct outcome *quick = solved_from(text_string(&yaml), "auto");
    text_free(&yaml);
    return quick;
}

TEST(a_long_slip_is_not_offered)
{
    const struct request request = brief_request("auto");
    struct outcome *quick = with_new_task("");
    assert_int_equal(quick->score.finish, UNITS(9));
    assert_true(calm_is_wanted(quick));
    /* Half of the moves would cost four more hours, which is too long. */
    assert_null(calm_find(quick, &request));
    outcome_free(quick);
}

TEST(a_kept_promise_is_not_traded_for_calm)
{
    struct outcome *quick = with_new_task("finish_by: 9\n");
    assert_int_equal(calm_changes(quick), 8);
    assert_false(calm_is_wanted(quick));
    outcome_free(quick);
}

/* B could take over the chain's first task and bring all the others forward by one. */
TEST(a_small_gain_that_moves_everything_can_be_declined)
{
    const struct request request = brief_request("auto");
    struct text yaml = {0};
    text_add(&yaml, "workers: [A, B]\ntasks:\n  - {name: T0, times: {A: 2, B: 1}}\n");
    for (int t = 1; t < 8; t++) {
        text_addf(&yaml, "  - {name: T%d, times: {A: 2}, after: [T%d]}\n", t, t - 1);
    }
    text_add(&yaml, "schedule:\n");
    for (int t = 0; t < 8; t++) {
        text_addf(&yaml, "  - {task: T%d, worker: A, start: %d, end: %d}\n", t, 2 * t, 2 * t + 2);
    }
    struct outcome *quick = solved_from(text_string(&yaml), "auto");
    assert_int_equal(quick->score.finish, UNITS(15));
    assert_int_equal(calm_changes(quick), 8);
    struct outcome *calm = calm_find(quick, &request);
    assert_non_null(calm);
    assert_int_equal(calm->score.finish, UNITS(16));
    assert_int_equal(calm_changes(calm), 0);
    outcome_free(calm);
    outcome_free(quick);
    text_free(&yaml);
}

TEST(whatever_is_found_is_calmer_and_no_more_late)
{
    const struct request request = brief_request("auto");
    int found = 0;
    for (int seed = 0; seed < seed_count(60); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 14 + seed % 6);
        struct outcome *before = solve_plan(plan, &request, &error);
        edit_clone_worker(plan, seed % plan->workers.count);
        struct outcome *quick =
            before ? whatif_solve(&before, plan, false, &request, &error) : NULL;
        struct outcome *calm = quick ? calm_find(quick, &request) : NULL;
        if (calm) {
            found++;
            assert_about(plan, 2 * calm_changes(calm) <= calm_changes(quick), "it is not calm");
            assert_about(plan, calm->score.late <= quick->score.late, "it is more late");
        }
        outcome_free(calm);
        outcome_free(quick);
        outcome_free(before);
        plan_free(plan);
    }
    assert_true(found > 0);
}

/* Keeping A's order would move all of the thirty. */
TEST(what_no_longer_fits_goes_round_the_rest_before_any_search)
{
    struct error error;
    struct text yaml = {0};
    text_add(&yaml, "finish_by: 99\nworkers: [A, B]\ntasks:\n  - {name: Long, times: {B: 2}}\n  - "
                    "{name: Next, times: {A: 1}, after: [Long]}\n");
    for (int t = 2; t < 32; t++) {
        text_addf(&yaml, "  - {name: T%d, times: {A: 1}}\n", t);
    }
    text_add(&yaml, "schedule:\n  - {task: Long, worker: B, start: 0, end: 1}\n  - {task: Next, "
                    "worker: A, start: 1, end: 2}\n");
    for (int t = 2; t < 32; t++) {
        text_addf(&yaml, "  - {task: T%d, worker: A, start: %d, end: %d}\n", t, t, t + 1);
    }
    struct plan *plan = plan_from(text_string(&yaml));
    struct request request = brief_request("auto");
    request.iterations = 1;
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_int_equal(calm_changes(outcome), 1);
    outcome_free(outcome);
    plan_free(plan);
    text_free(&yaml);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_slip_is_not_offered),
        cmocka_unit_test(a_kept_promise_is_not_traded_for_calm),
        cmocka_unit_test(a_small_gain_that_moves_everything_can_be_declined),
        cmocka_unit_test(whatever_is_found_is_calmer_and_no_more_late),
        cmocka_unit_test(what_no_longer_fits_goes_round_the_rest_before_any_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
