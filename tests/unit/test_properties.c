/* Every solver and bound against brute force, on seeded plans that mix all the rules. */
#include <stdlib.h>

#include "claims.h"
#include "mixed_plan.h"
#include "support.h"

TEST(solvers_and_bounds_agree_with_brute_force)
{
    const int seeds = seed_count(900);
    int possible = 0;
    int late = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *plan = mixed_plan(seed, 2 + seed % 5);
        const struct optimum optimum = brute_force(plan);
        if (optimum.possible) {
            check_bounds(plan, optimum);
        }
        for (int i = 0; i < solver_count(); i++) {
            check_solver(plan, solver_at(i)->name, optimum);
        }
        possible += optimum.possible;
        late += optimum.possible && optimum.late;
        plan_free(plan);
    }
    /* The mix is worth little unless it holds plenty of each kind. */
    assert_in_range(possible, seeds / 2, seeds * 9 / 10);
    assert_true(late > seeds / 20);
}

static struct outcome *try_briefly(const struct plan *plan, const char *solver, struct error *error)
{
    struct request request = brief_request(solver);
    request.iterations = 600;
    return solve_plan(plan, &request, error);
}

/* NULL if the plan is impossible. */
static struct outcome *solve_briefly(const struct plan *plan, const char *solver)
{
    struct error error = {0};
    struct outcome *outcome = try_briefly(plan, solver, &error);
    assert_about(plan, outcome || error.task, "%s: %s", solver, error.message);
    return outcome;
}

static void compare_solvers(int seed)
{
    struct plan *plan = (seed % 4 ? mixed_plan : varying_plan)(seed, 8 + seed % 17);
    struct outcome *first = solve_briefly(plan, "auto");
    for (int i = 1; first && i < solver_count(); i++) {
        const char *solver = solver_at(i)->name;
        struct error error = {0};
        struct outcome *other = try_briefly(plan, solver, &error);
        if (!other) {
            assert_about(plan, is_declined(&error), "%s: %s", solver, error.message);
            continue;
        }
        assert_about(plan, is_valid(plan, other->slots), "%s broke a rule", solver);
        assert_about(plan, first->bound <= other->score.finish, "%s beat the bound", solver);
        assert_about(plan,
                     !first->optimal || score_compare_times(&first->score, &other->score) <= 0,
                     "%s beat a proof", solver);
        outcome_free(other);
    }
    outcome_free(first);
    plan_free(plan);
}

TEST(solvers_agree_on_what_is_possible_beyond_brute_force)
{
    for (int seed = 0; seed < seed_count(120); seed++) {
        compare_solvers(seed);
    }
}

TEST(auto_leaves_no_task_later_than_it_need_be)
{
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct plan *plan = mixed_plan(seed, 4 + seed % 11);
        struct outcome *outcome = solve_briefly(plan, "auto");
        for (int t = 0; outcome && t < plan->task_count; t++) {
            const struct slot slot = outcome->slots[t];
            outcome->slots[t].start--;
            outcome->slots[t].end--;
            const struct score sooner = schedule_score(outcome->problem, outcome->slots);
            assert_about(plan,
                         !is_valid(plan, outcome->slots) ||
                             score_compare(&sooner, &outcome->score) > 0,
                         "T%d could be sooner at no loss", t + 1);
            outcome->slots[t] = slot;
        }
        outcome_free(outcome);
        plan_free(plan);
    }
}

TEST(slack_can_be_spent_and_every_start_has_a_reason)
{
    for (int seed = 0; seed < seed_count(200); seed++) {
        struct plan *plan = mixed_plan(seed, 5);
        struct outcome *outcome = solve_briefly(plan, "auto");
        if (outcome) {
            check_slack(outcome);
            check_reasons(outcome);
        }
        outcome_free(outcome);
        plan_free(plan);
    }
}

/* Each task must end after the last and so starts before it: links run against the order of starts.
 */
TEST(auto_searches_a_long_chain_of_links_that_point_back_in_time)
{
    struct text yaml = {0};
    text_add(&yaml, "workers: [A, B]\ntasks:\n- {name: T0, takes: 1, not_before: 60}\n");
    for (int i = 1; i < 50; i++) {
        text_addf(&yaml, "- {name: T%d, takes: %d, after: [{task: T%d, type: FF}]}\n", i, i + 1,
                  i - 1);
    }
    /* These take 70 longest first, and 60 at best. */
    static const int times[] = {30, 30, 20, 20, 20};
    for (int i = 0; i < COUNT(times); i++) {
        text_addf(&yaml, "- {name: U%d, times: %d, after: [T49]}\n", i, times[i]);
    }
    struct outcome *outcome = solved_from(text_string(&yaml), "auto");
    assert_int_equal(outcome->score.finish, UNITS(121));
    outcome_free(outcome);
    text_free(&yaml);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solvers_and_bounds_agree_with_brute_force),
        cmocka_unit_test(solvers_agree_on_what_is_possible_beyond_brute_force),

        cmocka_unit_test(auto_leaves_no_task_later_than_it_need_be),
        cmocka_unit_test(slack_can_be_spent_and_every_start_has_a_reason),
        cmocka_unit_test(auto_searches_a_long_chain_of_links_that_point_back_in_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
