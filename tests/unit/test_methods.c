/* The papers' methods on the two examples whose answers are known. */
#include <stdlib.h>

#include "brute_force.h"
#include "schedule/fit.h"
#include "search/bounds.h"
#include "support.h"

static void note_step(void *steps, const struct node *line)
{
    const struct node *theta = node_find(line, "theta");
    text_separate(steps, ", ");
    text_addf(steps, "%s %s %s", node_find(line, "task")->text, node_find(line, "worker")->text,
              node_find(line, "start")->text);
    if (theta) {
        text_addf(steps, " (%s)", theta->text);
    }
}

/* Takes the plan. A step reads "task worker start (theta)". */
static void assert_steps(struct plan *plan, const char *solver, const char *expected, int finish)
{
    struct error error;
    struct text steps = {0};
    struct request request = brief_request(solver);
    request.on_trace = note_step;
    request.context = &steps;
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_non_null(outcome);
    assert_string_equal(text_string(&steps), expected);
    assert_int_equal(outcome->score.finish, UNITS(finish));
    text_free(&steps);
    outcome_free(outcome);
    plan_free(plan);
}

static struct problem *example_problem(const char *name)
{
    struct error error;
    struct plan *plan = example_plan(name);
    struct problem *problem = problem_compile(plan, &error);
    plan_free(plan);
    assert_non_null(problem);
    return problem;
}

TEST(h1_takes_the_papers_steps)
{
    assert_steps(example_plan("office"), "h1",
                 "T1 W1 0 (8), T2 W2 0 (9), T3 W2 5 (10), T6 W2 7 (11), T7 W1 7 (10), "
                 "T5 W1 10 (15), T4 W1 3 (5)",
                 15);
}

TEST(ss_takes_the_papers_steps)
{
    assert_steps(example_plan("office"), "ss",
                 "T1 W1 0, T2 W2 0, T4 W1 3, T3 W2 5, T5 W1 5, T6 W2 7, T7 W1 10", 13);
}

TEST(greedy_follows_the_plans_order)
{
    assert_steps(example_plan("toy"), "greedy", "T1 M2 0, T2 M1 0, T3 M2 2, T4 M1 1", 8);
    struct plan *plan = example_plan("toy");
    plan_move_task(plan, 0, 3);
    assert_steps(plan, "greedy", "T2 M1 0, T3 M2 0, T4 M2 4, T1 M1 1", 7);
}

TEST(ties_go_to_the_first_task_then_the_first_worker)
{
    static const char plan[] = "{workers: [A, B], tasks: [{name: X, times: 2}, "
                               "{name: Y, times: {B: 2, A: 2}}, {name: Z, times: 2}]}";
    assert_steps(plan_from(plan), "greedy", "X A 0, Y B 0, Z A 2", 4);
    assert_steps(plan_from(plan), "lpt", "X A 0, Y B 0, Z A 2", 4);
    assert_steps(plan_from(plan), "ss", "X A 0, Y B 0, Z A 2", 4);
    assert_steps(plan_from(plan), "h1", "X A 0 (2), Y B 0 (2), Z A 2 (4)", 4);
}

TEST(greedy_appends_where_lpt_fills_a_gap)
{
    static const char plan[] = "{workers: [A, B], tasks: [{name: X, times: {A: 5}}, "
                               "{name: Y, times: {B: 4}, after: [X]}, {name: Z, times: {B: 3}}]}";
    assert_steps(plan_from(plan), "greedy", "X A 0, Y B 5, Z B 9", 12);
    assert_steps(plan_from(plan), "lpt", "X A 0, Y B 5, Z B 0", 9);
}

TEST(office_has_the_papers_bounds)
{
    struct problem *problem = example_problem("office");
    assert_int_equal(bounds_lb1(problem), UNITS(8));
    assert_true(bounds_lb2(problem) == 11.5 * DECIMAL_ONE);
    assert_int_equal(bounds_quick(problem), UNITS(12));
    problem_release(problem);
}

struct census {
    struct partial_schedule *partial;
    int order[7];
    bool taken[7];
    int orders, optimal, prefixes;
};

static void count_orders(struct census *census, int length)
{
    const struct problem *problem = census->partial->problem;
    if (length == problem->task_count) {
        census->orders++;
        census->optimal +=
            partial_place_all(census->partial, census->order, FILL_APPEND) == UNITS(13);
    }
    census->prefixes++;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (!census->taken[t] &&
            (!activity->predecessor_count || census->taken[activity->predecessors[0].task])) {
            census->order[length] = t;
            census->taken[t] = true;
            count_orders(census, length + 1);
            census->taken[t] = false;
        }
    }
}

TEST(of_the_offices_420_orders_52_are_best)
{
    struct problem *problem = example_problem("office");
    struct census census = {.partial = partial_new(problem)};
    count_orders(&census, 0);
    assert_int_equal(census.orders, 420);
    assert_int_equal(census.optimal, 52);
    assert_int_equal(census.prefixes, 1266);
    partial_free(census.partial);
    problem_release(problem);
}

TEST(auto_and_brute_force_find_the_known_optima)
{
    static const struct {
        const char *name;
        int finish;
    } examples[] = {{"office", 13}, {"toy", 7}};
    for (int i = 0; i < COUNT(examples); i++) {
        struct plan *plan = example_plan(examples[i].name);
        struct outcome *outcome = solved(plan, "auto");
        assert_int_equal(brute_force(plan).finish, UNITS(examples[i].finish));
        assert_int_equal(outcome->score.finish, UNITS(examples[i].finish));
        assert_int_equal(outcome->bound, outcome->score.finish);
        assert_true(outcome->optimal);
        outcome_free(outcome);
        plan_free(plan);
    }
}

TEST(settings_are_checked_against_their_row)
{
    struct error error;
    struct method method = brief_request("qlm").method;
    assert_true(method_set(&method, "alpha", "0.25", &error));
    assert_false(method_set(&method, "alpha", "1.5", &error));
    assert_contains(error.message, "0 to 1");
    assert_false(method_set(&method, "alpha", "nan", &error));
    assert_true(method.values[0] == 0.25);
    assert_false(method_set(&method, "runs", "2.5", &error));
    assert_contains(error.message, "whole number");
    assert_false(method_set(&method, "gama", "0", &error));
    assert_contains(error.message, "did you mean 'gamma'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(h1_takes_the_papers_steps),
        cmocka_unit_test(ss_takes_the_papers_steps),
        cmocka_unit_test(greedy_follows_the_plans_order),
        cmocka_unit_test(ties_go_to_the_first_task_then_the_first_worker),
        cmocka_unit_test(greedy_appends_where_lpt_fills_a_gap),
        cmocka_unit_test(office_has_the_papers_bounds),
        cmocka_unit_test(of_the_offices_420_orders_52_are_best),
        cmocka_unit_test(auto_and_brute_force_find_the_known_optima),
        cmocka_unit_test(settings_are_checked_against_their_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
