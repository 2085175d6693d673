/* Herrmann's H2, CP and SA on a given assignment, each worked out step by step. */
#include <stdlib.h>

#include "mixed_plan.h"
#include "papers/herrmann/critical_swaps.h"
#include "papers/herrmann/h1.h"
#include "papers/herrmann/swap_annealing.h"
#include "plan/generate.h"
#include "search/bounds.h"
#include "support.h"

enum { T1, T2, T3, T4, T5, T6, T7 };

/* The best assignment: W1 has T1 (3), T4 (2), T5 (5), T7 (3); W2 has T2 (5), T3 (2), T6 (4). */
static const int office_modes[] = {0, 1, 1, 0, 0, 1, 0};
/* W1: T5 T4 T1 T7. W2: T2 T6 T3. T1 holds up T3, which holds up T7, so it ends at 15. */
static const int poor_starts[] = {7, 0, 10, 5, 0, 5, 12};
static const int first_modes[40] = {0};

struct bench {
    struct problem *problem;
    struct request request;
    struct search search;
    struct queues queues;
    struct text steps;
};

static void note_step(void *steps, const struct node *line)
{
    text_separate(steps, ",");
    EACH_CHILD (field, line) {
        if (!string_equal(field->key, "step") && !string_equal(field->key, "procedure")) {
            text_separate(steps, " ");
            text_add(steps, field->text);
        }
    }
}

/* Takes the plan. */
static struct bench *bench_new(struct plan *plan, const int *modes)
{
    struct error error;
    struct bench *bench = NEW(struct bench, 1);
    bench->problem = problem_compile(plan, &error);
    assert_non_null(bench->problem);
    plan_free(plan);
    /* No limit of time or iterations, so that whatever ends has ended by itself. */
    bench->request = brief_request("h1");
    bench->request.iterations = 0;
    bench->request.on_trace = note_step;
    bench->request.context = &bench->steps;
    search_begin(&bench->search, bench->problem, &bench->request);
    queues_init(&bench->queues, bench->problem, modes);
    return bench;
}

/* Queues the tasks by these starts, or in the plan's order for NULL. */
static void bench_load(struct bench *bench, const int *starts)
{
    struct slot *slots = NEW(struct slot, bench->problem->task_count);
    for (int t = 0; starts && t < bench->problem->task_count; t++) {
        slots[t].start = starts[t];
    }
    queues_load(&bench->queues, slots);
    free(slots);
}

static void bench_free(struct bench *bench)
{
    queues_free(&bench->queues);
    search_end(&bench->search);
    problem_release(bench->problem);
    text_free(&bench->steps);
    free(bench);
}

static struct sa_result anneal(struct bench *bench, tick floor)
{
    struct random random = random_seeded(1, 0);
    bench->request.on_trace = NULL;
    return sa_refine(&bench->search, &bench->queues,
                     (struct cooling){PAPERS_TEMPERATURE, PAPERS_COOLING}, floor, &random);
}

TEST(h2_takes_the_task_whose_chain_would_end_last)
{
    struct bench *bench = bench_new(example_plan("office"), office_modes);
    h2_place(&bench->search, bench->queues.partial, office_modes, true);
    /* Task, worker, start, end and theta. */
    assert_string_equal(text_string(&bench->steps),
                        "T2 W2 0 5 9, "    /* then T6 ends at 9; T1's chain would end at 8 */
                        "T1 W1 0 3 10, "   /* T3 must now wait for T2, so T7 ends at 10 */
                        "T3 W2 5 7 10, "   /* against 9 for T6 */
                        "T6 W2 7 11 11, "  /* against 10 for T7 */
                        "T7 W1 7 10 10, "  /* against 8 for T5 */
                        "T5 W1 10 15 15, " /* the gap from 3 to 7 is too short */
                        "T4 W1 3 5 5");
    assert_int_equal(bounds_lb3(bench->problem, office_modes), UNITS(5 + 4));
    bench_free(bench);
}

TEST(lb3_is_no_bound_on_other_assignments)
{
    static const int all_on_w1[7] = {0};
    struct bench *bench = bench_new(example_plan("office"), all_on_w1);
    /* The optimum is 13. */
    assert_int_equal(bounds_lb3(bench->problem, all_on_w1), UNITS(3 + 8 + 3));
    bench_free(bench);
}

TEST(cp_makes_the_interchange_with_the_most_margin)
{
    struct bench *bench = bench_new(example_plan("office"), office_modes);
    bench_load(bench, poor_starts);
    assert_int_equal(bench->queues.finish, UNITS(15));
    assert_int_equal(cp_improve(&bench->search, &bench->queues), CP_NO_INTERCHANGE);
    /* The two tasks, delta, and the new finish. */
    assert_string_equal(
        text_string(&bench->steps),
        /* Path T5 T4 T1 T3 T7. T4 would end at 10 and T7 may start at 12; T5 and T4 give 0. */
        "T4 T1 2 14, "
        /* Path T2 T6 T3 T7. T6 would end at 14 with nothing after it: the finish is its limit. */
        "T6 T3 0 14, "
        /* Path T5 T1 T3 T6. T5 would end at 8 and T4 may start at 9; going back gives 0. */
        "T5 T1 1 13");
    /* W1 now has the whole path. */
    assert_int_equal(search_best(&bench->search, NULL).finish, UNITS(13));
    bench_free(bench);
}

TEST(cp_ends_where_the_paper_goes_round_in_circles)
{
    /* X and Y are ready together and last, so either order has a delta of 0 for the other. */
    struct bench *bench = bench_new(
        plan_from("{workers: [A, B, C], tasks: [{name: P, times: {A: 1}}, {name: Q, times: {B: 1}},"
                  " {name: X, times: {C: 2}, after: [P]}, {name: Y, times: {C: 2}, after: [Q]}]}"),
        first_modes);
    bench_load(bench, NULL);
    assert_int_equal(cp_improve(&bench->search, &bench->queues), CP_CIRCLE);
    assert_string_equal(text_string(&bench->steps), "X Y 0 5, Y X 0 5");
    bench_free(bench);
}

TEST(cp_always_ends_and_never_loses_ground)
{
    int circles = 0;
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct error error;
        struct random random = random_seeded((uint64_t)seed, 1);
        int modes[20];
        for (int t = 0; t < COUNT(modes); t++) {
            modes[t] = random_below(&random, 3);
        }
        const struct recipe recipe = {COUNT(modes),  3, seed % 15, seed % 2 * 0.1, 1, 3,
                                      (uint64_t)seed};
        struct bench *bench = bench_new(plan_generate(&recipe, &error), modes);
        cp_start(&bench->queues, &random);
        const tick start = bench->queues.finish;
        const enum cp_ending ending = cp_improve(&bench->search, &bench->queues);
        assert_int_not_equal(ending, CP_STOPPED);
        assert_true(bench->queues.finish <= start);
        assert_int_equal(bench->queues.finish, search_best(&bench->search, NULL).finish);
        circles += ending == CP_CIRCLE;
        bench_free(bench);
    }
    assert_true(circles > 0);
}

TEST(sa_judges_each_swap_by_the_papers_rule)
{
    static const struct {
        int first, second;
        double temperature, luck;
        enum sa_verdict verdict;
        int neighbour, kept;
    } steps[] = {
        {T1, T7, 100, 0, SA_ILLEGAL, 0, 15},    /* step 4: T7 comes after T1, through T3 */
        {T2, T3, 100, 0, SA_ILLEGAL, 0, 15},    /* step 4: T6, between them, comes after T2 */
        {T6, T3, 1, 0.37, SA_REJECTED, 16, 15}, /* p = exp(-1 / 1) = 0.368 */
        {T6, T3, 2, 0.61, SA_REJECTED, 16, 15}, /* p = exp(-1 / 2) = 0.607 */
        {T6, T3, 2, 0.60, SA_ACCEPTED, 16, 16},
        {T5, T1, 0.01, 0.99, SA_ACCEPTED, 13, 13}, /* better, so luck plays no part */
        {T4, T5, 0.01, 0.99, SA_ACCEPTED, 13, 13}, /* nor when it is as good */
    };
    struct bench *bench = bench_new(example_plan("office"), office_modes);
    bench_load(bench, poor_starts);
    for (int i = 0; i < COUNT(steps); i++) {
        const struct sa_trial trial = sa_try(&bench->queues, steps[i].first, steps[i].second,
                                             steps[i].temperature, steps[i].luck);
        assert_int_equal(trial.verdict, steps[i].verdict);
        assert_int_equal(trial.finish, UNITS(steps[i].neighbour));
        assert_int_equal(bench->queues.finish, UNITS(steps[i].kept));
    }
    bench_free(bench);
}

TEST(sa_stops_at_its_floor_or_else_when_cold)
{
    struct bench *bench = bench_new(example_plan("office"), office_modes);
    bench_load(bench, poor_starts);
    struct sa_result result = anneal(bench, UNITS(13));
    assert_int_equal(result.ending, SA_AT_FLOOR);
    assert_int_equal(search_best(&bench->search, NULL).finish, UNITS(13));
    bench_load(bench, poor_starts);
    result = anneal(bench, UNITS(12));
    assert_int_equal(result.ending, SA_COLD);
    assert_int_equal(result.finish, UNITS(13));
    /* 100 x 0.98^456 is the first under 0.01, and a temperature takes 50 to 99 verdicts. */
    assert_int_equal(result.coolings, 456);
    assert_in_range(result.trials, 456 * 50, 456 * 99);
    bench_free(bench);
}

TEST(sa_refuses_a_cycle_through_another_worker)
{
    /* No link joins P and Q, but R waits for P, B does S after R, and Q waits for S. */
    enum { P, R, S, Q };
    struct bench *bench =
        bench_new(plan_from("{workers: [A, B], tasks: [{name: P, times: {A: 1}}, "
                            "{name: R, times: {B: 1}, after: [P]}, {name: S, times: {B: 1}}, "
                            "{name: Q, times: {A: 1}, after: [S]}]}"),
                  first_modes);
    bench_load(bench, NULL);
    assert_int_equal(sa_try(&bench->queues, P, Q, 100, 0).verdict, SA_ILLEGAL);
    assert_int_equal(sa_try(&bench->queues, R, S, 100, 0).finish, UNITS(2));
    assert_int_equal(sa_try(&bench->queues, P, Q, 100, 0).verdict, SA_ACCEPTED);
    assert_int_equal(anneal(bench, 0).ending, SA_COLD);
    bench_free(bench);
}

TEST(sa_ends_where_no_swap_exists)
{
    static const char *const plans[] = {
        "{workers: [A, B], tasks: [{name: X, times: {A: 1}}, {name: Y, times: {B: 2}}]}",
        "{workers: [A], tasks: [{name: X, times: 1}, {name: Y, times: 1, after: [X]}, "
        "{name: Z, times: 1, after: [Y]}]}",
    };
    for (int i = 0; i < COUNT(plans); i++) {
        struct bench *bench = bench_new(plan_from(plans[i]), first_modes);
        bench_load(bench, NULL);
        const struct sa_result result = anneal(bench, 0);
        assert_int_equal(result.ending, SA_NO_SWAP);
        assert_int_equal(result.trials, 0);
        bench_free(bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(h2_takes_the_task_whose_chain_would_end_last),
        cmocka_unit_test(lb3_is_no_bound_on_other_assignments),
        cmocka_unit_test(cp_makes_the_interchange_with_the_most_margin),
        cmocka_unit_test(cp_ends_where_the_paper_goes_round_in_circles),
        cmocka_unit_test(cp_always_ends_and_never_loses_ground),
        cmocka_unit_test(sa_judges_each_swap_by_the_papers_rule),
        cmocka_unit_test(sa_stops_at_its_floor_or_else_when_cold),
        cmocka_unit_test(sa_refuses_a_cycle_through_another_worker),
        cmocka_unit_test(sa_ends_where_no_swap_exists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
