/* Yu and Tan's model: identical workers, periodic unavailability, and tasks that may not pause. */
#include "base/random.h"
#include "brute_force.h"
#include "mixed_plan.h"
#include "support.h"

enum { MOST_TASKS = 6 };

/* In ticks. The times are in falling order. */
struct periodic {
    int workers, open, closed;
    int count, times[MOST_TASKS];
};

static struct plan *plan_of(const struct periodic *model)
{
    struct text yaml = {0};
    text_add(&yaml, "workers:\n");
    for (int w = 0; w < model->workers; w++) {
        text_addf(&yaml, "- name: W%d\n  away:\n", w);
        for (int period = 1; period <= model->count; period++) {
            const int end = period * (model->open + model->closed);
            text_addf(&yaml, "  - %s..%s\n", decimal_label(end - model->closed).text,
                      decimal_label(end).text);
        }
    }
    /* Shortest first, so that the plan's order is no help. */
    text_add(&yaml, "tasks:\n");
    for (int t = model->count - 1; t >= 0; t--) {
        text_addf(&yaml, "- {name: T%d, times: %s, pause: never}\n", t,
                  decimal_label(model->times[t]).text);
    }
    struct plan *plan = plan_from(text_string(&yaml));
    text_free(&yaml);
    return plan;
}

/* LPT as bin packing: each task goes to the first period with room, on the emptiest worker. */
static int packed_finish(const struct periodic *model)
{
    int loads[MOST_TASKS][2] = {{0}};
    int finish = 0;
    for (int t = 0; t < model->count; t++) {
        for (int period = 0;; period++) {
            int *load = &loads[period][model->workers > 1 && loads[period][1] < loads[period][0]];
            if (*load + model->times[t] <= model->open) {
                *load += model->times[t];
                finish = MAX(finish, period * (model->open + model->closed) + *load);
                break;
            }
        }
    }
    return finish;
}

static tick lpt_finish(const struct plan *plan)
{
    struct outcome *outcome = solved(plan, "lpt");
    const tick finish = outcome->score.finish;
    outcome_free(outcome);
    return finish;
}

/* Their theorem 3 for one worker, where beta is over 0.1022; Sun and Li's bound for two. */
static double worst_ratio(const struct periodic *model)
{
    const double beta = (double)model->closed / model->open;
    return model->workers == 1 ? (9 + 8 * beta) / (7 + 4 * beta) : MAX(1.6 + 1.2 * beta, 2);
}

TEST(lpt_packs_periods_and_keeps_its_worst_case_ratio)
{
    int suboptimal = 0;
    for (int seed = 0; seed < seed_count(120); seed++) {
        struct random random = random_seeded((uint64_t)seed, 0);
        struct periodic model = {.workers = 1 + seed % 2, .open = 18, .count = 4 + seed % 3};
        model.closed = 2 + random_below(&random, 12);
        for (int t = 0, time = 7 + random_below(&random, 9); t < model.count; t++) {
            model.times[t] = time = MAX(1, time - random_below(&random, 3));
        }
        struct plan *plan = plan_of(&model);
        const tick finish = lpt_finish(plan);
        const tick best = brute_force(plan).finish;
        assert_int_equal(finish, packed_finish(&model));
        assert_about(plan, finish >= best && (double)finish <= worst_ratio(&model) * (double)best,
                     "lpt gave %ld against %ld", (long)finish, (long)best);
        suboptimal += finish > best;
        plan_free(plan);
    }
    assert_true(suboptimal > 0);
}

TEST(lpt_can_need_a_period_more_than_the_best)
{
    const struct periodic model = {1, 10, 5, 6, {4, 4, 3, 3, 3, 3}};
    struct plan *plan = plan_of(&model);
    assert_int_equal(lpt_finish(plan), 33);
    assert_int_equal(brute_force(plan).finish, 25);
    plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lpt_packs_periods_and_keeps_its_worst_case_ratio),
        cmocka_unit_test(lpt_can_need_a_period_more_than_the_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
