/* Each way of proving by itself, against brute force; and what happens when a library fails. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "brute_force.h"
#include "engine/bounds/assignment.h"
#include "engine/bounds/load_bound.h"
#include "engine/proof/model.h"
#include "engine/proof/prover.h"
#include "every_order.h"
#include "mixed_plan.h"
#include "plan/generate.h"
#include "support.h"
#include "verify/verify.h"

struct bench {
    struct request request;
    struct search search;
    struct problem *problem;
};

static void begin(struct bench *bench, const struct plan *plan)
{
    struct error error;
    bench->request = brief_request("auto");
    bench->problem = problem_compile(plan, &error);
    assert_non_null(bench->problem);
    search_begin(&bench->search, bench->problem, &bench->request);
}

static void end(struct bench *bench)
{
    search_end(&bench->search);
    problem_release(bench->problem);
}

static enum finding ask(struct bench *bench, child_work *work, const void *question)
{
    struct child child;
    struct slot *slots = NEW(struct slot, bench->problem->task_count);
    enum finding finding = FINDING_UNDECIDED;
    assert_true(child_start(&child, bench->problem->task_count, work, question));
    while (finding == FINDING_UNDECIDED) {
        finding = child_continue(&child, &bench->search, slots);
    }
    child_end(&child);
    free(slots);
    return finding;
}

/* A witness must be valid, and meet the claim. */
static enum finding decide(struct bench *bench, tick late, tick finish)
{
    const struct problem *problem = bench->problem;
    struct model *model = model_new(&bench->search, (struct decision_bound){late, finish}, 1e6);
    struct slot *witness = NEW(struct slot, problem->task_count);
    assert_non_null(model);
    const enum finding finding = model_decide(model, finish, INT64_MAX, witness);
    if (finding == FINDING_WITNESS) {
        struct faults faults = {0};
        const struct score score = schedule_score(problem, witness);
        assert_about(problem->plan, verify_schedule(problem->plan, witness, &faults), "%s",
                     faults.items[0]);
        assert_about(problem->plan, score.late <= late && score.finish <= finish,
                     "the witness misses the claim");
    }
    free(witness);
    model_free(model);
    return finding;
}

TEST(no_load_or_assignment_bound_exceeds_the_optimum)
{
    int tight = 0;
    for (int seed = 0; seed < seed_count(500); seed++) {
        struct plan *plan =
            seed % 4 == 1 ? varying_plan(seed, 2 + seed % 3) : mixed_plan(seed, 2 + seed % 5);
        const struct optimum optimum = brute_force(plan);
        if (optimum.possible) {
            struct bench bench;
            bool exact = false;
            begin(&bench, plan);
            free(load_bound_raise(&bench.search));
            assert_about(plan, bench.search.bound <= optimum.least_finish,
                         "the load bound is false");
            tight += bench.search.bound == optimum.least_finish;
            if (seed % 4 == 0 && assignment_is_worth_trying(bench.problem)) {
                assert_about(plan,
                             prover_best_assignment(&bench.search, &exact) <= optimum.least_finish,
                             "the assignment bound is false");
                const struct assignment_question question = {
                    bench.problem, {optimum.late, optimum.finish}, true};
                assert_about(plan, ask(&bench, assignment_work, &question) == FINDING_WITNESS,
                             "the assignment program refuted the optimum");
            }
            end(&bench);
        }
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
        begin(&bench, plan);
        const bool built = assignment_is_worth_trying(bench.problem);
        const tick bound = prover_best_assignment(&bench.search, &exact);
        assert_true(exact == built);
        assert_about(plan, !built || bound == every_order_finish(plan, false),
                     "the assignment bound is %ld", (long)bound);
        end(&bench);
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
            struct bench bench;
            begin(&bench, plan);
            assert_about(plan, decide(&bench, best.late, best.finish) == FINDING_WITNESS,
                         "the optimum was refuted");
            assert_about(plan, decide(&bench, best.late, TICK_NEVER) == FINDING_WITNESS,
                         "the least lateness was refuted");
            assert_about(plan, decide(&bench, TICK_NEVER, TICK_NEVER) == FINDING_WITNESS,
                         "the pins were refuted");
            assert_about(plan, decide(&bench, TICK_NEVER, best.least_finish - 1) == FINDING_REFUTED,
                         "a finish below the least was allowed");
            assert_about(plan, decide(&bench, best.late, best.finish - 1) == FINDING_REFUTED,
                         "a finish below the optimum was allowed");
            assert_about(plan,
                         !best.late || decide(&bench, best.late - 1, TICK_NEVER) == FINDING_REFUTED,
                         "less than the least lateness was allowed");
            end(&bench);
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
    begin(&bench, plan);
    assert_int_equal(ask(&bench, abort_at_once, NULL), FINDING_LOST);
    assert_int_equal(ask(&bench, ask_for_too_much, NULL), FINDING_LOST);
    bench.request.stop = &stop;
    assert_int_equal(ask(&bench, never_answer, NULL), FINDING_LOST);
    end(&bench);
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
