/* A1, A2, milp and exact against brute force, and at their limits. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "every_order.h"
#include "mixed_plan.h"
#include "papers/liu_yang/positions.h"
#include "plan/generate.h"
#include "support.h"

/* Chains or a general graph; in one plan of three, the last workers cannot do some tasks. */
static struct plan *small_plan(int seed, int tasks)
{
    struct error error;
    const struct recipe recipe = {tasks, 2 + seed % 2,      seed % tasks,  seed % 5 ? 0 : 0.3,
                                  1,     seed % 4 ? 9 : 60, (uint64_t)seed};
    struct plan *plan = plan_generate(&recipe, &error);
    struct random random = random_seeded((uint64_t)seed, 1);
    for (int t = 0; seed % 3 == 0 && t < tasks; t++) {
        plan_change_task(plan, t)->time_count -= random_below(&random, recipe.workers);
    }
    return plan;
}

/* `settings` reads "key=value key=value". */
static struct outcome *try_with(const struct plan *plan, struct request request,
                                const char *settings, struct error *error)
{
    struct pieces pairs = pieces_split(settings, ' ');
    for (int i = 0; i < pairs.count; i++) {
        struct pieces pair = pieces_split(pairs.items[i], '=');
        assert_true(method_set(&request.method, pair.items[0], pair.items[1], error));
        pieces_free(&pair);
    }
    pieces_free(&pairs);
    return solve_plan(plan, &request, error);
}

static struct outcome *solved_with(const struct plan *plan, const char *solver,
                                   const char *settings)
{
    struct error error = {0};
    struct request request = brief_request(solver);
    request.iterations = INT64_MAX / 2;
    struct outcome *outcome = try_with(plan, request, settings, &error);
    assert_about(plan, outcome != NULL, "%s %s: %s", solver, settings, error.message);
    return outcome;
}

/* In thousandths, as times are; -1 if it is absent. */
static tick detail(const struct outcome *outcome, const char *key)
{
    const struct node *node = node_find(outcome->details, key);
    return node ? llround(strtod(node->text, NULL) * DECIMAL_ONE) : -1;
}

static tick greatest_load(const struct outcome *outcome)
{
    tick greatest = 0;
    for (int w = 0; w < outcome->problem->worker_count; w++) {
        tick load = 0;
        for (int t = 0; t < outcome->problem->task_count; t++) {
            const struct slot slot = outcome->slots[t];
            load += slot.worker == w ? slot.end - slot.start : 0;
        }
        greatest = MAX(greatest, load);
    }
    return greatest;
}

TEST(a1_finds_the_best_assignment_in_every_combination)
{
    static const char *const combinations[] = {"", "anneal=off", "schedule=cp",
                                               "schedule=cp anneal=off", "tighten=off"};
    require_solver("a1");
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct plan *plan = small_plan(seed, 2 + seed % 7);
        struct outcome *outcome = solved_with(plan, "a1", combinations[seed / 7 % 5]);
        const tick best = every_order_finish(plan, false);
        assert_about(plan, detail(outcome, "assignment") == best, "the best is %ld", (long)best);
        assert_about(plan, greatest_load(outcome) == best, "the schedule has other workers");
        assert_about(plan, outcome->score.finish >= detail(outcome, "lb3"), "LB3 is false");
        assert_in_range(outcome->bound, best, every_order_finish(plan, true));
        outcome_free(outcome);
        plan_free(plan);
    }
}

TEST(tightening_changes_the_effort_and_not_the_answer)
{
    require_solver("a1");
    tick nodes[2] = {0};
    for (int seed = 0; seed < seed_count(12); seed++) {
        struct error error;
        struct plan *plan = plan_generate(
            &(struct recipe){16, 5, 4, 0, 1, seed % 2 ? 40 : 4000, (uint64_t)seed}, &error);
        struct outcome *tight = solved_with(plan, "a1", "anneal=off");
        struct outcome *loose = solved_with(plan, "a1", "anneal=off tighten=off");
        assert_true(detail(tight, "assignment") > 0);
        assert_int_equal(detail(tight, "assignment"), detail(loose, "assignment"));
        nodes[0] += detail(tight, "nodes");
        nodes[1] += detail(loose, "nodes");
        outcome_free(tight);
        outcome_free(loose);
        plan_free(plan);
    }
    assert_true(nodes[0] < nodes[1]);
}

TEST(a2_is_within_lambda_and_claims_only_its_bound)
{
    require_solver("a2");
    int early = 0;
    for (int seed = 0; seed < seed_count(60); seed++) {
        struct plan *plan = small_plan(seed, 8);
        struct outcome *outcome = solved_with(plan, "a2", "lambda=1.5 anneal=off");
        const tick best = every_order_finish(plan, false);
        assert_in_range(best, detail(outcome, "load_bound"), detail(outcome, "load"));
        assert_true(2 * detail(outcome, "load") < 3 * detail(outcome, "load_bound"));
        assert_true(detail(outcome, "assignment") == best || detail(outcome, "assignment") < 0);
        early += detail(outcome, "assignment") < 0;
        outcome_free(outcome);
        plan_free(plan);
    }
    assert_true(early > 0);
}

TEST(a1_cut_short_reports_a_schedule_and_no_assignment_bound)
{
    require_solver("a1");
    struct error error;
    struct plan *plan = plan_generate(&(struct recipe){60, 8, 10, 0, 400, 999, 1}, &error);
    struct request request = brief_request("a1");
    request.iterations = 500;
    struct outcome *outcomes[] = {try_with(plan, request, "memory=0.001", &error),
                                  try_with(plan, request, "", &error)};
    static const char *const endings[] = {"memory cap", "stopped"};
    for (int i = 0; i < COUNT(outcomes); i++) {
        assert_string_equal(node_find(outcomes[i]->details, "ended")->text, endings[i]);
        assert_int_equal(detail(outcomes[i], "assignment"), -1);
        assert_in_range(detail(outcomes[i], "load_bound"), 1, detail(outcomes[i], "load") - 1);
        assert_false(outcomes[i]->optimal);
        outcome_free(outcomes[i]);
    }
    plan_free(plan);
}

/* Gives the number of plans on which the library itself found a schedule. */
static int check_optimal(const char *solver, const char *settings, int seeds)
{
    require_solver(solver);
    int found = 0;
    for (int seed = 0; seed < MAX(seeds, seed_count(seeds)); seed++) {
        struct plan *plan = small_plan(seed, 3 + seed / 2 % 4);
        struct outcome *outcome = solved_with(plan, solver, settings);
        const tick best = every_order_finish(plan, true);
        assert_about(plan,
                     outcome->score.finish == best && outcome->bound == best && outcome->optimal,
                     "%s did not prove %ld", solver, (long)best);
        found += detail(outcome, "solutions") > 0;
        outcome_free(outcome);
        plan_free(plan);
    }
    return found;
}

TEST(milp_equals_brute_force)
{
    assert_true(check_optimal("milp", "loads=off", 80) >= 10);
    assert_true(check_optimal("milp", "loads=on", 40) >= 5);
}

TEST(exact_equals_brute_force)
{
    check_optimal("exact", "", 80);
}

TEST(the_papers_positions_can_cut_off_the_optimum)
{
    require_solver("milp");
    struct plan *plan = plan_from("{workers: [A, B], tasks: [{name: X, times: {A: 1, B: 100}}, "
                                  "{name: Y, times: {A: 1, B: 100}}]}");
    struct outcome *safe = solved_with(plan, "milp", "");
    struct outcome *papers = solved_with(plan, "milp", "positions=paper");
    assert_true(safe->optimal && safe->score.finish == UNITS(2));
    assert_true(!papers->optimal && papers->score.finish == UNITS(100));
    assert_true(papers->bound <= UNITS(2));
    outcome_free(safe);
    outcome_free(papers);
    plan_free(plan);

    struct error error;
    plan =
        plan_from("{workers: [A, B], tasks: [{name: X, times: {A: 1}}, {name: Y, times: {A: 1}}]}");
    assert_null(try_with(plan, brief_request("milp"), "positions=paper", &error));
    assert_contains(error.message, "positions=safe");
    plan_free(plan);
}

static void count_row(void *count, const struct constraint *constraint)
{
    assert_true(constraint->term_count > 0);
    ++*(int64_t *)count;
}

TEST(the_size_that_is_reported_is_the_size_that_is_built)
{
    for (int seed = 0; seed < seed_count(40); seed++) {
        struct error error;
        struct plan *plan = small_plan(seed, 2 + seed % 9);
        struct problem *problem = problem_compile(plan, &error);
        struct positions positions =
            positions_of(problem, seed % 8 < 4 ? POSITIONS_SAFE : POSITIONS_PAPER, seed % 2);
        int64_t rows = 0;
        positions_each_constraint(&positions, count_row, &rows);
        assert_int_equal(rows, positions.row_count);
        positions_free(&positions);
        problem_release(problem);
        plan_free(plan);
    }
}

TEST(a_refusal_names_the_rule_and_the_task)
{
    static const char *const rules[][2] = {
        {"times: 1, due: 5", "due"},
        {"times: {A: 1}, not_before: 5", "not_before"},
        {"times: 1, pin: {start: 5}", "pin"},
        {"times: 1, needs: [Mixer]", "needs"},
        {"takes: 1", "takes"},
        {"times: 0", "time of 0"},
        {"times: {B: 1}", "away"},
        {"times: {A: 1}, after: [{task: X, wait: 1}]", "wait"},
        {"times: {A: 1}, after: [{task: X, type: SS}]", "type"},
        {"times: 1, done: {worker: A, start: 0, end: 1}", "done"},
    };
    require_solver("milp");
    for (int i = 0; i < COUNT(rules); i++) {
        struct text yaml = {0};
        text_addf(&yaml,
                  "{workers: [A, {name: B, away: [7..8]}], resources: [Mixer], "
                  "tasks: [{name: X, times: {A: 1}}, {name: Odd, %s}]}",
                  rules[i][0]);
        struct plan *plan = plan_from(text_string(&yaml));
        for (int cp = 0; cp <= 1; cp++) {
            struct error error;
            assert_null(
                try_with(plan, brief_request(cp ? "a1" : "milp"), cp ? "schedule=cp" : "", &error));
            assert_contains(error.message, rules[i][1]);
            assert_contains(error.message, "'Odd'");
        }
        plan_free(plan);
        text_free(&yaml);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a1_finds_the_best_assignment_in_every_combination),
        cmocka_unit_test(tightening_changes_the_effort_and_not_the_answer),
        cmocka_unit_test(a2_is_within_lambda_and_claims_only_its_bound),
        cmocka_unit_test(a1_cut_short_reports_a_schedule_and_no_assignment_bound),
        cmocka_unit_test(milp_equals_brute_force),
        cmocka_unit_test(exact_equals_brute_force),
        cmocka_unit_test(the_papers_positions_can_cut_off_the_optimum),
        cmocka_unit_test(the_size_that_is_reported_is_the_size_that_is_built),
        cmocka_unit_test(a_refusal_names_the_rule_and_the_task),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
