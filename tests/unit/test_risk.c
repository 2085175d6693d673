/* Changing times against brute force, and risk against closed forms and a plain enumeration. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "brute_force.h"
#include "claims.h"
#include "mixed_plan.h"
#include "study/risk.h"
#include "study/robust.h"
#include "support.h"

TEST(auto_equals_brute_force_when_times_change_and_grow)
{
    int waits = 0;
    for (int seed = 0; seed < seed_count(500); seed++) {
        struct plan *plan = varying_plan(seed, 1 + seed % 4);
        const struct optimum optimum = brute_force(plan);
        const struct request request = brief_request("auto");
        struct error error = {0};
        struct outcome *outcome = solve_plan(plan, &request, &error);
        assert_about(plan, (outcome && !concedes(outcome)) == optimum.possible,
                     "auto disagrees on what is possible: %s", error.message);
        if (outcome && optimum.possible) {
            assert_about(
                plan,
                outcome->score.late == optimum.late && outcome->score.finish == optimum.finish,
                "auto missed late %ld, finish %ld", (long)optimum.late, (long)optimum.finish);
            assert_about(plan, outcome->optimal && outcome->bound <= optimum.least_finish,
                         "the proof is missing or false");
            const struct activity *activity = &outcome->problem->activities[0];
            waits += activity->variation && outcome->slots[0].start == activity->variation->from;
            for (int t = 0; t < plan->task_count; t++) {
                assert_about(plan, outcome->slack[t].working >= 0, "T%d has senseless slack",
                             t + 1);
            }
        }
        outcome_free(outcome);
        plan_free(plan);
    }
    assert_true(waits > 3);
}

static struct risk *risk_of(const struct outcome *outcome, int samples, int threads)
{
    struct request request = brief_request("auto");
    struct error error;
    request.threads = threads;
    struct risk *risk = risk_measure(outcome, samples, &request, &error);
    assert_non_null(risk);
    return risk;
}

TEST(one_task_follows_the_triangular_distribution)
{
    struct outcome *outcome =
        solved_from("{workers: [A], tasks: [{name: T, times: 100, range: [0.8, 1.5]}]}", "auto");
    struct risk *risk = risk_of(outcome, 40000, 2);
    static const int percents[] = {10, 50, 80, 95};
    for (int i = 0; i < COUNT(percents); i++) {
        const double share = percents[i] / 100.0;
        const double exact =
            share < 20.0 / 70 ? 80 + sqrt(share * 70 * 20) : 150 - sqrt((1 - share) * 70 * 50);
        assert_true(fabs((double)risk_percentile(risk, percents[i]) / 1000 - exact) < 0.4);
    }
    assert_true(fabs(risk->mean / 1000 - 110) < 0.3);
    assert_true(fabs(risk_chance_by(risk, UNITS(100)) - 20.0 / 70) < 0.01);
    assert_true(risk->critical[0] == 1 && risk->worst == UNITS(100));
    risk_free(risk);
    outcome_free(outcome);
}

TEST(two_like_tasks_are_each_critical_half_the_time_on_any_number_of_threads)
{
    struct outcome *outcome = solved_from(
        "{range: [0.5, 2], workers: [A, B], tasks: [{name: P, times: 5}, {name: Q, times: 5},"
        "{name: End, takes: 1, after: [P, Q]}]}",
        "auto");
    struct risk *one = risk_of(outcome, 10000, 1);
    struct risk *three = risk_of(outcome, 10000, 3);
    assert_memory_equal(one->finishes, three->finishes, 10000 * sizeof(tick));
    assert_true(fabs(one->critical[0] - 0.5) < 0.02 && one->critical[0] == three->critical[0] &&
                one->critical[2] == 1);
    risk_free(one);
    risk_free(three);
    outcome_free(outcome);
}

TEST(with_nothing_uncertain_a_replay_is_the_schedule)
{
    for (int seed = 0; seed < seed_count(300); seed++) {
        struct plan *plan = seed % 2 ? mixed_plan(seed, 8) : varying_plan(seed, 5);
        struct request request = brief_request("auto");
        struct error error;
        request.iterations = 300;
        struct outcome *outcome = solve_plan(plan, &request, &error);
        struct risk *risk = outcome ? risk_of(outcome, 1, 1) : NULL;
        assert_about(plan,
                     !risk || (risk->finishes[0] == outcome->score.finish &&
                               risk->worst == outcome->score.finish),
                     "the replay ends at another time");
        risk_free(risk);
        outcome_free(outcome);
        plan_free(plan);
    }
}

enum { TASKS = 8, WORKERS = 3, EVENTS = 4 };

struct story {
    int times[TASKS][WORKERS];
    int event[TASKS]; /* 1 + its number for `if`, minus that for `unless`, or 0 */
    bool after[TASKS][TASKS];
};

static struct plan *tell(struct story *story, int seed)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    struct text yaml = {0};
    text_add(&yaml, "events: {E0: 0.2, E1: 0.5, E2: 0.7, E3: 0.4}\nworkers: [W0, W1, W2]\ntasks:");
    for (int t = 0; t < TASKS; t++) {
        text_addf(&yaml, "\n- {name: T%d, times: {", t);
        for (int w = 0; w < WORKERS; w++) {
            text_addf(&yaml, "W%d: %d, ", w, story->times[t][w] = 1 + random_below(&random, 9));
        }
        text_add(&yaml, "}, after: [");
        for (int other = 0; other < t; other++) {
            story->after[t][other] = !random_below(&random, 4);
            text_add(&yaml, story->after[t][other] ? label_of("T%d, ", other).text : "");
        }
        const int event = story->event[t] =
            random_below(&random, 3) ? random_below(&random, 2 * EVENTS + 1) - EVENTS : 0;
        text_addf(&yaml, "]%s}",
                  event ? label_of(", %s: E%d", event > 0 ? "if" : "unless", abs(event) - 1).text
                        : "");
    }
    struct plan *plan = plan_from(text_string(&yaml));
    text_free(&yaml);
    return plan;
}

static int play(const struct story *story, const struct outcome *outcome, int happens)
{
    int *order = schedule_by_start(outcome->problem, outcome->slots);
    int ends[TASKS] = {0};
    int free_at[WORKERS] = {0};
    int finish = 0;
    for (int i = 0; i < TASKS; i++) {
        const int t = order[i];
        int ready = 0;
        for (int other = 0; other < t; other++) {
            ready = story->after[t][other] ? MAX(ready, ends[other]) : ready;
        }
        int worker = outcome->slots[t].worker;
        for (int w = 0; outcome->slots[t].worker == NOBODY && w < WORKERS; w++) {
            const bool sooner =
                worker == NOBODY || MAX(ready, free_at[w]) + story->times[t][w] <
                                        MAX(ready, free_at[worker]) + story->times[t][worker];
            worker = sooner ? w : worker;
        }
        const bool present = !story->event[t] ||
                             (happens >> (abs(story->event[t]) - 1) & 1) == (story->event[t] > 0);
        ends[t] = present
                      ? (free_at[worker] = MAX(ready, free_at[worker]) + story->times[t][worker])
                      : ready;
        finish = MAX(finish, ends[t]);
    }
    free(order);
    return finish;
}

TEST(the_worst_outcome_is_the_worst_of_all_outcomes)
{
    for (int seed = 0; seed < seed_count(100); seed++) {
        struct story story = {0};
        struct plan *plan = tell(&story, seed);
        struct outcome *outcome = solved(plan, "lpt");
        struct risk *risk = risk_of(outcome, 1, 2);
        int worst = 0;
        int named = 0;
        for (int happens = 0; happens < 1 << EVENTS; happens++) {
            worst = MAX(worst, play(&story, outcome, happens));
        }
        for (int e = 0; e < EVENTS; e++) {
            named |= risk->worst_outcome[e] << e;
        }
        assert_about(plan, risk->worst == UNITS(worst) && play(&story, outcome, named) == worst,
                     "the worst is %d", worst);
        assert_false(risk->worst_is_sampled);
        risk_free(risk);
        outcome_free(outcome);
        plan_free(plan);
    }
}

/* Only pouring first lets the wild task overrun for free. */
TEST(robust_search_prefers_the_order_that_absorbs_an_overrun)
{
    struct outcome *first = solved_from(
        "{workers: [A], tasks: [{name: Wild, times: 4, range: [1, 4]}, {name: Pour, times: 4},"
        "{name: Cure, takes: 12, after: [Pour]}]}",
        "greedy");
    struct request request = brief_request("auto");
    struct error error;
    request.iterations = 500;
    struct outcome *robust = robust_search(first, 0, &request, &error);
    struct risk *before = risk_of(first, 2000, 1);
    struct risk *after = risk_of(robust, 2000, 1);
    assert_true(slot_of(robust, "Pour").start == 0 && robust->score.finish <= first->score.finish);
    assert_true(risk_percentile(before, 80) > UNITS(25) && risk_percentile(after, 80) == UNITS(16));
    risk_free(before);
    risk_free(after);
    outcome_free(first);
    outcome_free(robust);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(auto_equals_brute_force_when_times_change_and_grow),
        cmocka_unit_test(one_task_follows_the_triangular_distribution),
        cmocka_unit_test(two_like_tasks_are_each_critical_half_the_time_on_any_number_of_threads),
        cmocka_unit_test(with_nothing_uncertain_a_replay_is_the_schedule),
        cmocka_unit_test(the_worst_outcome_is_the_worst_of_all_outcomes),
        cmocka_unit_test(robust_search_prefers_the_order_that_absorbs_an_overrun),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
