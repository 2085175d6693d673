/* The lab's periodic, step-learning, v-shape and open-shop models, against every order. */
#include "support.h"

#include "lab/models/table.h"
#include "lab/review.h"
#include "mixed_plan.h"

#include <math.h>
#include <stdlib.h>

enum { MOST = 12 };

static const struct lab_model *model(const char *name)
{
    return lab_model_named(name, &(struct error){0});
}

static double *numbers(struct lab_trial *trial, const struct node *map, const char *key,
                       const char *field)
{
    return lab_reals(&trial->arena, node_find(map, key), field);
}

typedef double order_value(const void *data, const int *order, int count);

static double least_from(order_value *value, const void *data, int *order, int count, int fixed)
{
    double least = fixed == count ? value(data, order, count) : INFINITY;
    for (int i = fixed; i < count; i++) {
        const int item = order[i];
        order[i] = order[fixed];
        order[fixed] = item;
        least = fmin(least, least_from(value, data, order, count, fixed + 1));
        order[fixed] = order[i];
        order[i] = item;
    }
    return least;
}

static double least_of_orders(order_value *value, const void *data, int count)
{
    int order[MOST] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    return least_from(value, data, order, count, 0);
}

static void assert_permutation(const int *order, int count)
{
    unsigned seen = 0;
    for (int i = 0; i < count; i++) {
        seen |= 1U << order[i];
    }
    assert_int_equal(seen, (1U << count) - 1);
}

struct periodic {
    const double *times;
    int machines;
    double available, cycle;
};

/* On two machines, the last item marks where the second machine's jobs begin. */
static double periodic_value(const void *data, const int *order, int count)
{
    const struct periodic *shop = data;
    double time = 0, opening = 0, end = 0;
    for (int i = 0; i < count; i++) {
        if (shop->machines == 2 && order[i] == count - 1) {
            time = opening = 0;
            continue;
        }
        if (time + shop->times[order[i]] > opening + shop->available) {
            time = opening += shop->cycle;
        }
        time += shop->times[order[i]];
        end = fmax(end, time);
    }
    return end;
}

static double checked_periodic(struct lab_trial *trial, const struct periodic *shop, int count,
                               const char *method, double optimum)
{
    struct lab_run run = lab_trial_solve(trial, method);
    const double *starts = numbers(trial, run.solution, "starts", NULL);
    const double *machines = numbers(trial, run.solution, "machines", NULL);
    double end = 0;
    for (int a = 0; a < count; a++) {
        assert_true(machines[a] >= 1 && machines[a] <= shop->machines);
        assert_true(fmod(starts[a], shop->cycle) + shop->times[a] <= shop->available);
        for (int b = 0; b < a; b++) {
            assert_true(machines[a] != machines[b] || starts[a] + shop->times[a] <= starts[b] ||
                        starts[b] + shop->times[b] <= starts[a]);
        }
        end = fmax(end, starts[a] + shop->times[a]);
    }
    assert_true(end == run.value && run.bound <= optimum);
    assert_true(run.is_optimal ? end == optimum : !string_equal(method, "exact"));
    lab_run_free(&run);
    return end;
}

TEST(periodic_methods_keep_their_promises)
{
    for (int seed = 0; seed < seed_count(400); seed++) {
        const int machines = 1 + seed % 2, count = 1 + seed % 7, stop = seed % 5 * 5;
        struct lab_trial trial;
        lab_trial_generate(&trial, model("periodic"),
                           label_of("jobs=%d machines=%d available=30 unavailable=%d longest=%s",
                                    count, machines, stop, seed % 3 ? "0.5" : "1")
                               .text,
                           (uint64_t)seed);
        const struct periodic shop = {numbers(&trial, trial.instance, "times", NULL), machines, 30,
                                      30 + stop};
        const double best = least_of_orders(periodic_value, &shop, count + machines - 1);
        const double lpt = checked_periodic(&trial, &shop, count, "lpt", best), beta = stop / 30.0;
        checked_periodic(&trial, &shop, count, "exact", best);
        if (machines == 2) {
            assert_true(checked_periodic(&trial, &shop, count, "dffd", best) <=
                        best * (10 + 8 * beta) / 7);
        } else {
            assert_true(lpt <= best * (stop ? (9 + 8 * beta) / (7 + 4 * beta) : 4.0 / 3));
        }
        lab_trial_free(&trial);
    }
}

struct learning {
    const double *before, *after, *date;
};

static double learning_end(const struct learning *jobs, int job, double start)
{
    return start + (start < jobs->date[job] ? jobs->before : jobs->after)[job];
}

/* Every time at which each set of jobs can end, which assumes nothing about the best order. */
static int learning_optimum(const struct learning *jobs, int count)
{
    enum { TIMES = 128 };
    bool *ends = NEW(bool, TIMES << count);
    int state = 0;
    ends[0] = true;
    for (; state / TIMES + 1 < 1 << count || !ends[state]; state++) {
        for (int job = 0; job < count && ends[state]; job++) {
            if (!(state / TIMES >> job & 1)) {
                ends[(state / TIMES | 1 << job) * TIMES +
                     (int)learning_end(jobs, job, state % TIMES)] = true;
            }
        }
    }
    free(ends);
    return state % TIMES;
}

TEST(step_learning_programs_are_exact)
{
    for (int seed = 0; seed < seed_count(3000); seed++) {
        const int count = 1 + seed % 9, spread = seed % 4;
        struct lab_trial trial;
        lab_trial_generate(
            &trial, model("step-learning"),
            label_of("jobs=%d longest=14 date=%g spread=%g", count, seed % 11 / 10.0, spread / 3.0)
                .text,
            (uint64_t)seed);
        const struct learning jobs = {numbers(&trial, trial.instance, "jobs", "before"),
                                      numbers(&trial, trial.instance, "jobs", "after"),
                                      numbers(&trial, trial.instance, "jobs", "date")};
        const int best = learning_optimum(&jobs, count);
        for (int method = 1; method <= (spread ? 1 : 2); method++) {
            struct lab_run run = lab_trial_solve(&trial, label_of("dp%d", method).text);
            const double *listed = numbers(&trial, run.solution, "order", NULL);
            int order[MOST];
            double time = 0;
            for (int i = 0; i < count; i++) {
                order[i] = (int)listed[i] - 1;
                time = learning_end(&jobs, order[i], time);
            }
            assert_permutation(order, count);
            assert_true(run.is_optimal && run.value == best && time == best);
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

/* The last item marks where the second machine's jobs begin. */
static double v_shape_value(const void *data, const int *order, int count)
{
    const double *rates = data;
    double time = 0, total = 0;
    for (int i = 0; i < count; i++) {
        time = order[i] == count - 1 ? 0 : 1 + (1 + rates[order[i]]) * time;
        total += time;
    }
    return total;
}

TEST(v_shapes_hold_an_optimum)
{
    for (int seed = 0; seed < seed_count(70); seed++) {
        const int count = 1 + seed % 7;
        struct lab_trial trial;
        lab_trial_generate(&trial, model("v-shape"),
                           label_of("jobs=%d steepest=%d", count, seed % 2 ? 1 : 9).text,
                           (uint64_t)seed);
        const double *rates = numbers(&trial, trial.instance, "rates", NULL);
        struct lab_run run = lab_trial_solve(&trial, "v-shape");
        int order[MOST] = {0}, length = 0;
        EACH_CHILD (machine, node_find(run.solution, "orders")) {
            EACH_CHILD (job, machine) {
                order[length++] = lab_whole(job, NULL) - 1;
            }
            order[length++] = count;
        }
        assert_permutation(order, count + 1);
        assert_true(run.is_optimal);
        assert_true(fabs(v_shape_value(rates, order, count + 1) / run.value - 1) < 1e-12);
        assert_true(fabs(least_of_orders(v_shape_value, rates, count + 1) / run.value - 1) < 1e-12);
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
}

struct open_shop {
    int machines;
    double rates[MOST];
};

static double open_shop_value(const struct open_shop *shop, const int *order, int count)
{
    double machines[3] = {1, 1, 1}, jobs[MOST] = {0}, end = 1;
    for (int i = 0; i < count; i++) {
        double *machine = &machines[order[i] % shop->machines];
        double *job = &jobs[order[i] / shop->machines];
        *machine = *job = MAX(*machine, *job) * (1 + shop->rates[order[i]]);
        end = MAX(end, *job);
    }
    return end;
}

/* Every order of the operations, but for those whose beginning is too long already. */
static double open_shop_optimum(const struct open_shop *shop, int *order, int count, int fixed,
                                double best)
{
    const double value = open_shop_value(shop, order, fixed);
    if (fixed == count || value >= best) {
        return MIN(value, best);
    }
    for (int i = fixed; i < count; i++) {
        const int item = order[i];
        order[i] = order[fixed];
        order[fixed] = item;
        best = open_shop_optimum(shop, order, count, fixed + 1, best);
        order[fixed] = order[i];
        order[i] = item;
    }
    return best;
}

TEST(open_shop_methods_keep_their_promises)
{
    for (int seed = 0; seed < seed_count(120); seed++) {
        struct open_shop shop = {.machines = seed % 4 ? 3 : 2};
        struct lab_trial trial;
        int count = 0;
        lab_trial_generate(&trial, model("open-shop"),
                           label_of("jobs=%d machines=%d restarts=%d", seed % 3 ? 3 : 2,
                                    shop.machines, seed % 5 ? 0 : 20)
                               .text,
                           (uint64_t)seed);
        EACH_CHILD (job, node_find(trial.instance, "rates")) {
            EACH_CHILD (rate, job) {
                shop.rates[count++] = lab_real(rate, NULL);
            }
        }
        const double best =
            open_shop_optimum(&shop, (int[]){0, 1, 2, 3, 4, 5, 6, 7, 8}, count, 0, INFINITY);
        for (int method = shop.machines == 2 ? 0 : 1; method < 3; method++) {
            struct lab_run run = lab_trial_solve(&trial, trial.request.model->methods[method].name);
            int order[MOST] = {0}, length = 0;
            EACH_CHILD (item, node_find(run.solution, "operations")) {
                order[length++] =
                    (lab_whole(item, "job") - 1) * shop.machines + lab_whole(item, "machine") - 1;
            }
            assert_permutation(order, count);
            assert_true(open_shop_value(&shop, order, count) == run.value && run.bound <= best);
            assert_true(run.is_optimal ? run.value == best : method == 1);
            lab_run_free(&run);
        }
        lab_trial_free(&trial);
    }
}

TEST(open_shop_tells_near_ties_apart_beyond_the_range_of_doubles)
{
    /* 998^3 x 1000 and 997 x 999^3 differ by two parts in a billion. */
    struct text yaml = {0}, larger = {0};
    struct lab_trial trial;
    text_add(&yaml, "rates: [[997, 998], [997, 998], [997, 998], [999, 996]");
    text_repeat(&yaml, ", [999, 999]", 120);
    text_add(&yaml, "]");
    text_addf(&larger, "%lld", MAX(997LL * 999 * 999 * 999, 998LL * 998 * 998 * 1000));
    text_repeat(&larger, "000", 120);
    lab_trial_parse(&trial, model("open-shop"), text_string(&yaml));
    struct lab_run run = lab_trial_solve(&trial, "ladr");
    assert_true(run.is_optimal);
    assert_string_equal(lab_name(run.solution, "digits"), text_string(&larger));
    assert_string_equal(run.shown.text, "9.9401199e+371");
    lab_run_free(&run);
    lab_trial_free(&trial);
    text_free(&yaml);
    text_free(&larger);
}

static void assert_verdict(const char *name, const char *claim, enum lab_verdict verdict,
                           const char *part)
{
    struct lab_review review = {.model = model(name), .seed = 1, .instances = 1};
    int found = 0;
    review.model->review(&review);
    for (int i = 0; i < review.claim_count; i++) {
        if (string_equal(review.claims[i].name, claim)) {
            assert_int_equal(review.claims[i].verdict, verdict);
            assert_contains(review.claims[i].ours, part);
            found++;
        }
    }
    assert_int_equal(found, 1);
    lab_review_free(&review);
}

TEST(reviews_show_the_examples_and_the_counterexample)
{
    assert_verdict("periodic", "Theorem 3 is tight", CLAIM_AGREES, "1.444");
    assert_verdict("periodic", "Theorem 5 is tight", CLAIM_AGREES, "on 6 jobs");
    assert_verdict("step-learning", "Property 2", CLAIM_DIFFERS, "21 that way, but 20 at best");
    assert_verdict("v-shape", "Example 1", CLAIM_AGREES, "24");
    assert_verdict("open-shop", "Example 3", CLAIM_AGREES, "512");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(periodic_methods_keep_their_promises),
        cmocka_unit_test(step_learning_programs_are_exact),
        cmocka_unit_test(v_shapes_hold_an_optimum),
        cmocka_unit_test(open_shop_methods_keep_their_promises),
        cmocka_unit_test(open_shop_tells_near_ties_apart_beyond_the_range_of_doubles),
        cmocka_unit_test(reviews_show_the_examples_and_the_counterexample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
