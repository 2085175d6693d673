/* Each way of proving by itself, against brute force; and what happens when a library fails. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "claims.h"
#include "engine/bounds/assignment.h"
#include "engine/proof/prover.h"
#include "every_order.h"
#include "mixed_plan.h"
#include "plan/generate.h"
#include "support.h"

TEST(no_load_or_assignment_bound_exceeds_the_optimum)
{
    int tight = 0;
    for (int seed = 0; seed < seed_count(500); seed++) {
        struct plan *plan =
            seed % 4 == 1 ? varying_plan(seed, 2 + seed % 3) : mixed_plan(seed, 2 + seed % 5);
        const struct optimum optimum = brute_force(plan);
        tight += optimum.possible && check_load_bounds(plan, optimum, seed % 4 == 0);
        plan_free(plan);
    }
    assert_true(tight > seed_count(500) / 4);
}

TEST(the_assignment_bound_is_the_best_assignment)
{
    for (int seed = 0; seed < seed_count(25); seed++) {
        struct error error;
        struct plan *plan =
            plan_generate(&(struct recipe){7, 3, 3, 0, 1, 9, (uint64_t)seed}, &error);
        struct bench bench;
        bool exact = false;
        bench_begin(&bench, plan);
        const bool built = assignment_is_worth_trying(bench.problem);
        const tick bound = prover_best_assignment(&bench.search, &exact);
        assert_true(exact == built);
        assert_about(plan, !built || bound == every_order_finish(plan, false),
                     "the assignment bound is %ld", (long)bound);
        bench_end(&bench);
        plan_free(plan);
    }
}

TEST(the_model_allows_the_optimum_and_nothing_better)
{
    for (int seed = 0; seed < seed_count(800); seed++) {
        struct plan *plan =
            seed % 4 == 1 ? varying_plan(seed, 2 + seed % 3) : mixed_plan(seed, 2 + seed % 5);
        const struct optimum best = brute_force(plan);
        if (best.possible) {
            check_model(plan, best);
        }
        plan_free(plan);
    }
}

TEST(exact_proves_the_optimum_of_plain_plans)
{
    for (int seed = 0; seed < seed_count(40); seed++) {
        struct error error;
        struct plan *plan =
            plan_generate(&(struct recipe){6, 2, 0, 0.25, 1, 9, (uint64_t)seed}, &error);
        struct outcome *outcome = solved(plan, "exact");
        assert_about(plan,
                     outcome->optimal && outcome->score.finish == every_order_finish(plan, true),
                     "exact missed the optimum");
        outcome_free(outcome);
        plan_free(plan);
    }
}

static void abort_at_once(const struct child *self, const void *context)
{
    (void)self;
    (void)context;
    abort();
}

/* It claims a refutation only if it is allowed all the memory that it asks for. */
static void ask_for_too_much(const struct child *self, const void *context)
{
    (void)context;
    void *volatile block = malloc((size_t)3 << 30);
    child_report(self, block ? FINDING_REFUTED : FINDING_LOST, NULL);
    free(block);
}

static void never_answer(const struct child *self, const void *context)
{
    (void)self;
    (void)context;
    for (;;) {
        pause();
    }
}

TEST(a_library_that_aborts_gorges_or_hangs_is_only_lost)
{
    struct plan *plan = example_plan("toy");
    struct bench bench;
    atomic_bool stop = true;
    bench_begin(&bench, plan);
    assert_int_equal(bench_ask(&bench, abort_at_once, NULL), FINDING_LOST);
    assert_int_equal(bench_ask(&bench, ask_for_too_much, NULL), FINDING_LOST);
    bench.request.stop = &stop;
    assert_int_equal(bench_ask(&bench, never_answer, NULL), FINDING_LOST);
    bench_end(&bench);
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_load_or_assignment_bound_exceeds_the_optimum),
        cmocka_unit_test(the_assignment_bound_is_the_best_assignment),
        cmocka_unit_test(the_model_allows_the_optimum_and_nothing_better),
        cmocka_unit_test(exact_proves_the_optimum_of_plain_plans),
        cmocka_unit_test(a_library_that_aborts_gorges_or_hangs_is_only_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
