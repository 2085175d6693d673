/* Every solver and bound against brute force, on seeded plans that mix all the rules. */
#include <stdlib.h>

#include "brute_force.h"
#include "mixed_plan.h"
#include "schedule/reason.h"
#include "search/bounds.h"
#include "support.h"
#include "verify/verify.h"

static bool is_valid(const struct plan *plan, const struct slot *slots)
{
    struct faults faults = {0};
    const bool valid = verify_schedule(plan, slots, &faults);
    faults_free(&faults);
    return valid;
}

static void check_solver(const struct plan *plan, const char *solver, struct optimum optimum)
{
    struct error error = {0};
    const struct request request = brief_request(solver);
    struct outcome *outcome = solve_plan(plan, &request, &error);
    if (!outcome) {
        assert_about(plan, is_declined(&error) || !optimum.possible,
                     "%s refused a possible plan: %s", solver, error.message);
        assert_about(plan, is_declined(&error) || (!error.unproven && error.task),
                     "%s gave no proof: %s", solver, error.message);
        return;
    }
    assert_about(plan, optimum.possible, "%s solved an impossible plan", solver);
    const struct score best = {.late = optimum.late, .finish = optimum.finish};
    const int order = score_compare_times(&outcome->score, &best);
    assert_about(plan, is_valid(plan, outcome->slots), "%s broke a rule", solver);
    assert_about(plan, order >= 0 && outcome->score.finish >= optimum.least_finish,
                 "%s beat brute force", solver);
    assert_about(plan, outcome->bound <= optimum.least_finish, "%s gave a false bound", solver);
    assert_about(plan, !outcome->optimal || !order, "%s falsely claimed the optimum", solver);
    if (request.method.solver == solver_at(0)) {
        assert_about(plan, !order, "auto missed the optimum: late %ld, finish %ld",
                     (long)optimum.late, (long)optimum.finish);
        assert_about(plan, outcome->optimal, "auto proved nothing");
    }
    outcome_free(outcome);
}

static void check_bounds(const struct plan *plan, struct optimum optimum)
{
    struct error error = {0};
    struct problem *problem = problem_compile(plan, &error);
    assert_about(plan, problem != NULL, "a possible plan was refused: %s", error.message);
    assert_about(plan, bounds_lb1(problem) <= optimum.least_finish, "LB1 is false");
    assert_about(plan, bounds_lb2(problem) <= (double)optimum.least_finish, "LB2 is false");
    assert_about(plan, bounds_quick(problem) <= optimum.least_finish, "the best bound is false");
    problem_release(problem);
}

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
            assert_about(plan, !is_valid(plan, outcome->slots), "T%d could be sooner", t + 1);
            outcome->slots[t] = slot;
        }
        outcome_free(outcome);
        plan_free(plan);
    }
}

/* Holding a task back by its slack, with the same workers, must cost nothing. */
static void check_slack(const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    struct plan *held = plan_fork(problem->plan);
    for (int t = 0; t < problem->task_count; t++) {
        const int worker = outcome->slots[t].worker;
        plan_change_task(held, t)->pin_worker = worker < 0 ? 0 : held->workers.items[worker]->id;
    }
    plan_change_task(held, task)->not_before =
        moment_from_tick(outcome->slots[task].start + outcome->slack[task].clock, &problem->base);
    const struct optimum optimum = brute_force(held);
    const struct score score = {.late = optimum.late, .finish = optimum.finish};
    assert_about(held, optimum.possible && score_compare_times(&score, &outcome->score) <= 0,
                 "T%d has less slack than is shown", task + 1);
    plan_free(held);
}

TEST(slack_can_be_spent_and_every_start_has_a_reason)
{
    for (int seed = 0; seed < seed_count(200); seed++) {
        struct plan *plan = mixed_plan(seed, 5);
        struct outcome *outcome = solve_briefly(plan, "auto");
        for (int t = 0; outcome && t < plan->task_count; t++) {
            const struct slack slack = outcome->slack[t];
            assert_about(plan, 0 <= slack.working && slack.working <= slack.clock,
                         "T%d has senseless slack", t + 1);
            if (slack.clock && outcome->problem->activities[t].fixity == FIXITY_FREE) {
                check_slack(outcome, t);
            }
            struct text reason = {0};
            reason_describe(outcome->problem, outcome->slots, t, slack, &reason);
            assert_about(plan, !string_contains_folded(text_string(&reason), "could start sooner"),
                         "T%d: %s", t + 1, text_string(&reason));
            text_free(&reason);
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
