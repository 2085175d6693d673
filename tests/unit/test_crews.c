/* Solvers, bounds and studies against brute force, on seeded plans with every rule of crews. */
#include "brute_ties.h"
#include "claims.h"
#include "mixed_plan.h"
#include "support.h"

/* Those with varying times are shorter, since brute force has far more ticks to try. */
static struct plan *small_plan(int seed)
{
    return crew_plan(seed, 2 + seed % (seed % 4 == 1 ? 3 : 5));
}

TEST(solvers_agree_with_brute_force)
{
    const int seeds = seed_count(400);
    int possible = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *plan = small_plan(seed);
        const struct optimum optimum = brute_force(plan);
        assert_about(plan, !optimum.possible || is_valid(plan, optimum.slots),
                     "the verifier and brute force disagree");
        for (int i = 0; (optimum.possible || !may_stay_undecided(plan)) && i < solver_count();
             i++) {
            check_solver(plan, solver_at(i)->name, optimum);
        }
        possible += optimum.possible;
        plan_free(plan);
    }
    assert_in_range(possible, seeds / 2, seeds * 9 / 10);
}

static void check_studies(const struct plan *plan)
{
    struct error error = {0};
    struct request request = brief_request("auto");
    request.iterations = 600;
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_about(plan, outcome != NULL, "%s", error.message);
    check_slack(outcome);
    check_reasons(outcome);
    check_replay(outcome);
    check_cost(outcome);
    outcome_free(outcome);
}

TEST(bounds_proofs_and_studies_are_true)
{
    for (int seed = 0; seed < seed_count(400); seed++) {
        struct plan *plan = small_plan(seed);
        const struct optimum optimum = brute_force(plan);
        if (optimum.possible) {
            check_bounds(plan, optimum);
            check_load_bounds(plan, optimum, seed % 4 == 0);
            check_model(plan, optimum);
            check_studies(plan);
        }
        plan_free(plan);
    }
}

TEST(the_mix_holds_plenty_of_each_rule)
{
    enum { SEEDS = 400, PLENTY = 12 };
    static const feature_set mixes[] = {
        FEATURE_WAYS,
        FEATURE_HELPERS,
        FEATURE_SAME_AS,
        FEATURE_CAPACITY,
        FEATURE_STOCK,
        FEATURE_CLOSES,
        FEATURE_ELAPSED,
        FEATURE_WITHIN,
        FEATURE_EXTRA,
        FEATURE_DAY_COST,
        FEATURE_HELPERS | FEATURE_CALENDAR,
        FEATURE_HELPERS | FEATURE_LEAVE,
        FEATURE_HELPERS | FEATURE_PIN,
        FEATURE_HELPERS | FEATURE_PROGRESS,
        FEATURE_HELPERS | FEATURE_VARIATION,
        FEATURE_CLOSES | FEATURE_CAPACITY,
        FEATURE_CLOSES | FEATURE_PROGRESS,
        FEATURE_CLOSES | FEATURE_PIN,
        FEATURE_WAYS | FEATURE_PIN,
        FEATURE_WITHIN | FEATURE_CALENDAR,
        FEATURE_WITHIN | FEATURE_LINK_TYPE,
    };
    int counts[COUNT(mixes)] = {0};
    for (int seed = 0; seed < SEEDS; seed++) {
        struct error error;
        struct plan *plan = small_plan(seed);
        struct problem *problem = problem_compile(plan, &error);
        for (int i = 0; problem && i < COUNT(mixes); i++) {
            counts[i] += (problem->features & mixes[i]) == mixes[i];
        }
        problem_release(problem);
        plan_free(plan);
    }
    for (int i = 0; i < COUNT(mixes); i++) {
        assert_in_range(counts[i], PLENTY, SEEDS);
    }
}

/* The stored schedule is the best for the plan as it was before its first task was put off. */
static void store_outdated(struct plan *plan)
{
    struct error error;
    const struct request request = brief_request("auto");
    struct outcome *outcome = solve_plan(plan, &request, &error);
    if (outcome) {
        struct plan *stored = outcome_plan(outcome);
        bookings_replace(&plan->schedule, bookings_share(stored->schedule));
        plan_change_task(plan, 0)->not_before =
            moment_from_tick(outcome->slots[0].end, &outcome->problem->base);
        plan_free(stored);
    }
    outcome_free(outcome);
}

TEST(no_schedule_on_the_step_breaks_ties_better_than_brute_force)
{
    const int seeds = seed_count(48);
    int bettered = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *plan = priced_plan(seed, 2 + seed % 3);
        if (seed % 5 < 2) {
            store_outdated(plan);
        }
        const struct optimum optimum = brute_force(plan);
        if (optimum.possible) {
            const tick step = PRICED_STEP(plan_timebase(plan).dated);
            struct slot slots[BRUTE_FORCE_TASK_LIMIT];
            const struct ties least = brute_least_ties(plan, &optimum, optimum.finish, step, slots);
            const struct ties first = brute_ties_of(plan, optimum.slots);
            struct outcome *outcome = solved(plan, "auto");
            const struct ties found = brute_ties_of(plan, outcome->slots);
            bool on_step = true;
            for (int t = 0; t < plan->task_count; t++) {
                on_step &= outcome->slots[t].start % step == 0;
            }
            assert_about(plan, is_valid(plan, slots), "the verifier and brute force disagree");
            assert_about(plan, !on_step || ties_compare(&least, &found) <= 0,
                         "auto beat brute force");
            check_cost(outcome);
            bettered += ties_compare(&least, &first) < 0;
            outcome_free(outcome);
        }
        plan_free(plan);
    }
    assert_true(bettered > seeds / 10);
}

/* Each lift takes over half of the labourers, so the proof is the same whatever their number. */
static int64_t iterations_to_prove(int labourers)
{
    enum { MOST_ITERATIONS = 1 << 20 };
    struct text yaml = {0};
    text_addf(&yaml, "workers: [Joiner, {name: Labourer, count: %d}]\ntasks:\n", labourers);
    for (int i = 0; i < 4; i++) {
        text_addf(&yaml, "- {name: Lift %d, times: {Labourer: %d}, needs: {Labourer: %d}}\n", i,
                  3 + i, 2 * labourers / 3 - 1);
        text_addf(
            &yaml,
            "- {name: Fix %d, times: {Joiner: %d}, needs: {Labourer: %d}, after: [Lift %d]}\n", i,
            7 - i * i % 5, labourers / 3, i);
    }
    struct plan *plan = plan_from(text_string(&yaml));
    struct request request = brief_request("auto");
    /* Fewer would all go on the quick try, before any proof. */
    for (request.iterations = 512; request.iterations < MOST_ITERATIONS; request.iterations *= 2) {
        struct error error;
        struct outcome *outcome = solve_plan(plan, &request, &error);
        const bool proven = outcome && outcome->optimal;
        outcome_free(outcome);
        if (proven) {
            break;
        }
    }
    assert_about(plan, request.iterations < MOST_ITERATIONS, "nothing was proven");
    plan_free(plan);
    text_free(&yaml);
    return request.iterations;
}

TEST(interchangeable_people_do_not_multiply_the_search)
{
    assert_in_range(iterations_to_prove(12), 0, 2 * iterations_to_prove(3));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solvers_agree_with_brute_force),
        cmocka_unit_test(bounds_proofs_and_studies_are_true),
        cmocka_unit_test(the_mix_holds_plenty_of_each_rule),
        cmocka_unit_test(no_schedule_on_the_step_breaks_ties_better_than_brute_force),
        cmocka_unit_test(interchangeable_people_do_not_multiply_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
