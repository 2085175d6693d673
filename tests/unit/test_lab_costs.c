/* The lab's regret, controllable and two-agents, against brute force from their definitions. */
#include "lab/models/table.h"
#include "lab/review.h"
#include "mixed_plan.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>

enum { MOST = 8 };

typedef double order_cost(const struct node *instance, const int *order, int count);

static const struct lab_model *model(const char *name)
{
    return lab_model_named(name, &(struct error){0});
}

static const struct node *item(const struct node *record, const char *key, int index)
{
    const struct node *node = node_find(record, key)->first;
    while (index--) {
        node = node->next;
    }
    return node;
}

static void assert_near(double value, double expected)
{
    assert_true(fabs(value - expected) <= 1e-9 * (1 + fabs(expected)));
}

static double least_of_orders(const struct node *instance, order_cost *cost, int *order, int placed,
                              int count)
{
    double least = placed == count ? cost(instance, order, count) : INFINITY;
    for (int i = placed; i < count; i++) {
        memory_move_item(order, sizeof *order, i, placed);
        least = fmin(least, least_of_orders(instance, cost, order, placed + 1, count));
        memory_move_item(order, sizeof *order, placed, i);
    }
    return least;
}

static double brute_least(const struct node *instance, order_cost *cost, int count)
{
    return least_of_orders(instance, cost, (int[MOST]){0, 1, 2, 3, 4, 5, 6, 7}, 0, count);
}

static void read_order(const struct lab_run *run, int *order, int count)
{
    int seen = 0;
    for (int i = 0; i < count; i++) {
        order[i] = lab_whole(item(run->solution, "order", i), NULL) - 1;
        seen |= 1 << order[i];
    }
    assert_int_equal(seen, (1 << count) - 1);
}

static int compare_reals(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double regret_from(const struct node *job, int index, double *times, const int *order)
{
    double regret = 0;
    if (job) {
        EACH_CHILD (time, job) {
            times[index] = lab_real(time, NULL);
            regret = fmax(regret, regret_from(job->next, index + 1, times, order));
        }
        return regret;
    }
    double rising[MOST];
    for (int i = 0; i < index; i++) {
        rising[i] = times[i];
    }
    qsort(rising, (size_t)index, sizeof *rising, compare_reals);
    for (int i = 0; i < index; i++) {
        regret += (index - i) * (times[order[i]] - rising[i]);
    }
    return regret;
}

static double greatest_regret(const struct node *instance, const int *order, int count)
{
    (void)count;
    return regret_from(item(instance, "times", 0), 0, (double[MOST]){0}, order);
}

TEST(regret_is_that_of_every_order_in_every_scenario)
{
    for (int seed = 0; seed < seed_count(60); seed++) {
        const int count = 1 + seed % 5;
        struct lab_trial trial;
        lab_trial_generate(
            &trial, model("regret"),
            label_of("jobs=%d times=%d longest=%d", count, 2 + seed % 2, seed % 3 ? 30 : 5).text,
            (uint64_t)seed);
        for (int m = 0; m < 2; m++) {
            struct lab_run run = lab_trial_solve(&trial, m ? "exact" : "local");
            int order[MOST] = {0};
            read_order(&run, order, count);
            assert_near(run.value, greatest_regret(trial.instance, order, count));
            if (m) {
                assert_true(run.is_optimal);
                assert_near(run.value, brute_least(trial.instance, greatest_regret, count));
            } else {
                assert_true(lab_real(run.solution, "estimate") <= run.value);
            }
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

/* At the best allocation a unit of money gains the same on every job, which fixes the ratios. */
static double least_penalty(const struct node *instance, const int *order, int count)
{
    const double k = lab_real(instance, "k");
    double amounts[MOST];
    double spent = 0;
    double total = 0;
    for (int i = 0; i < count; i++) {
        const struct node *job = item(instance, "jobs", order[i]);
        amounts[i] = pow(lab_real(item(instance, "penalties", i), NULL) *
                             pow(lab_real(job, "workload"), k) / lab_real(job, "price"),
                         1 / (k + 1));
        spent += amounts[i] * lab_real(job, "price");
    }
    for (int i = 0; i < count; i++) {
        const struct node *job = item(instance, "jobs", order[i]);
        const double amount = amounts[i] * lab_real(instance, "budget") / spent;
        total += lab_real(item(instance, "penalties", i), NULL) *
                 (lab_real(job, "least") + pow(lab_real(job, "workload") / amount, k));
    }
    return total;
}

static void assert_allocation(const struct node *instance, const struct lab_run *run, int count)
{
    int order[MOST] = {0};
    double spent = 0;
    double total = 0;
    read_order(run, order, count);
    for (int i = 0; i < count; i++) {
        const struct node *job = item(instance, "jobs", order[i]);
        const double amount = lab_real(item(run->solution, "resource", order[i]), NULL);
        spent += amount * lab_real(job, "price");
        total += lab_real(item(instance, "penalties", i), NULL) *
                 (lab_real(job, "least") +
                  pow(lab_real(job, "workload") / amount, lab_real(instance, "k")));
    }
    assert_near(spent, lab_real(instance, "budget"));
    assert_near(run->value, total);
}

TEST(controllable_spends_its_budget_and_its_bounds_hold)
{
    const struct lab_model *controllable = model("controllable");
    for (int seed = 0; seed < seed_count(70); seed++) {
        const int count = 1 + seed % 6;
        struct lab_trial trial;
        lab_trial_generate(&trial, controllable,
                           label_of("jobs=%d k=%g criterion=%s samples=20 children=5 moves=20",
                                    count, 0.5 * (1 + seed % 5),
                                    seed % 7 < 4 ? "total" : "due-date")
                               .text,
                           (uint64_t)seed);
        const double least = brute_least(trial.instance, least_penalty, count);
        for (int m = 0; m < controllable->method_count; m++) {
            struct lab_run run = lab_trial_solve(&trial, controllable->methods[m].name);
            assert_allocation(trial.instance, &run, count);
            assert_false(run.bound > least * (1 + 1e-9));
            assert_true(run.is_optimal || !string_equal(run.method->name, "exact"));
            assert_near(run.is_optimal ? run.value : fmin(run.value, least), least);
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

/* The first `ends[0]` jobs go to one machine, those up to `ends[1]` to the other; the rest go out.
 */
static double cost_to_a(const struct node *instance, const int *order, int count, const int *ends)
{
    const int a_count = lab_count(instance, "a");
    const bool is_total = string_equal(lab_name(instance, "criterion"), "total");
    double costs[2] = {0};
    double clock = 0;
    for (int i = 0; i < count; i++) {
        const bool is_b = order[i] >= a_count;
        const struct node *job = item(instance, is_b ? "b" : "a", order[i] - (is_b ? a_count : 0));
        if (i >= ends[1]) {
            costs[is_b] += lab_real(job, "penalty");
            continue;
        }
        const int position = i < ends[0] ? i : i - ends[0];
        clock = (position ? clock : 0) +
                lab_real(job, "time") * lab_real(item(instance, "factors", position), NULL);
        costs[is_b] = is_total && !is_b ? costs[0] + clock : fmax(costs[is_b], clock);
    }
    return costs[1] <= lab_real(instance, "limit") ? costs[0] : INFINITY;
}

static double least_of_cuts(const struct node *instance, const int *order, int count)
{
    const bool has_two = lab_whole(instance, "machines") == 2;
    double least = INFINITY;
    for (int accepted = 0; accepted <= count; accepted++) {
        for (int first = has_two ? accepted / 2 : accepted; first <= accepted; first++) {
            least = fmin(least, cost_to_a(instance, order, count, (int[]){first, accepted}));
        }
    }
    return least;
}

static double cost_of_solution(const struct node *instance, const struct node *solution, int count)
{
    const struct node *first = item(solution, "machines", 0);
    const struct node *lists[] = {first, first->next, node_find(solution, "rejected")};
    int order[MOST] = {0};
    int ends[3];
    int placed = 0;
    int seen = 0;
    for (int i = 0; i < 3; i++) {
        for (const struct node *job = lists[i] ? lists[i]->first : NULL; job; job = job->next) {
            order[placed] = job->text[1] - '1' + (*job->text == 'B' ? lab_count(instance, "a") : 0);
            seen |= 1 << order[placed++];
        }
        ends[i] = placed;
    }
    assert_int_equal(placed, count);
    assert_int_equal(seen, (1 << count) - 1);
    return cost_to_a(instance, order, count, ends);
}

TEST(two_agents_meet_the_optimum_or_their_epsilon)
{
    for (int seed = 0; seed < seed_count(80); seed++) {
        const int count = seed % 19 ? 5 - seed % 5 / 2 : 6;
        const double epsilon = seed % 3 ? 0.3 : 3;
        struct lab_trial trial;
        lab_trial_generate(&trial, model("two-agents"),
                           label_of("jobs=%d machines=%d criterion=%s slack=%g epsilon=%g", count,
                                    1 + seed % 2, seed / 2 % 2 ? "total" : "makespan",
                                    seed % 7 * 0.3, epsilon)
                               .text,
                           (uint64_t)seed);
        const double least = brute_least(trial.instance, least_of_cuts, count);
        for (int m = 0; m < 2; m++) {
            struct lab_run run = lab_trial_solve(&trial, m ? "fptas" : "dp");
            assert_false(run.is_refused);
            assert_near(run.value, cost_of_solution(trial.instance, run.solution, count));
            assert_true(run.value >= least && run.value <= least * (1 + m * epsilon));
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

TEST(a_limit_that_b_cannot_meet_is_refused)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, model("two-agents"),
                    "machines: 1\ncriterion: makespan\nlimit: 2\nfactors: [1, 2]\n"
                    "a: [{time: 1, penalty: 1}]\nb: [{time: 3, penalty: 4}]\n");
    struct lab_run run = lab_trial_solve(&trial, "dp");
    assert_true(run.is_refused);
    assert_contains(run.refusal.message, "no schedule keeps B within 2");
    lab_run_free(&run);
    lab_trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regret_is_that_of_every_order_in_every_scenario),
        cmocka_unit_test(controllable_spends_its_budget_and_its_bounds_hold),
        cmocka_unit_test(two_agents_meet_the_optimum_or_their_epsilon),
        cmocka_unit_test(a_limit_that_b_cannot_meet_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
