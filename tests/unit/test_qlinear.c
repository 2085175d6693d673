#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mixed_plan.h"
#include "plan/generate.h"
#include "qlinear/practice.h"
#include "qlinear/train.h"
#include "schedule/compile.h"
#include "support.h"

static struct method method_with(const char *settings)
{
    struct method method = method_standard(&qlinear_solver);
    struct pieces words = pieces_split(settings, ' ');
    for (int i = 0; i + 1 < words.count; i += 2) {
        assert_true(method_set(&method, words.items[i], words.items[i + 1], &(struct error){0}));
    }
    pieces_free(&words);
    return method;
}

static struct problem *compiled(struct plan *plan)
{
    struct problem *problem = problem_compile(plan, &(struct error){0});
    plan_free(plan);
    return problem;
}

/* The textbook's way, with no traces: every step's inputs are kept, and an error is handed back to
 * each. */
struct plain {
    double alpha, gamma, lambda, tau, clip;
    double weights[WEIGHTS];
    double inputs[256][WEIGHTS];
};

static double preference(const struct plain *plain, const struct q_action *action)
{
    double sum = 0;
    for (int f = 0; f < ACTION_FEATURES; f++) {
        sum += plain->weights[f] * action->features[f];
    }
    return sum;
}

static double plain_value(const struct plain *plain, const struct decision *decision, int index,
                          double *input)
{
    double sums[ACTION_FEATURES] = {0};
    double total = 0;
    double value = 0;
    for (int a = 0; a < decision->count; a++) {
        const double odds = exp((preference(plain, &decision->actions[a]) -
                                 preference(plain, &decision->actions[index])) /
                                plain->tau);
        total += odds;
        for (int f = 0; f < ACTION_FEATURES; f++) {
            sums[f] += odds * decision->actions[a].features[f];
        }
    }
    for (int f = 0; f < WEIGHTS; f++) {
        input[f] = f < ACTION_FEATURES ? decision->actions[index].features[f] - sums[f] / total
                                       : decision->state[f - ACTION_FEATURES];
        value += plain->weights[f] * input[f];
    }
    return value;
}

static double plain_greatest(const struct plain *plain, const struct decision *decision)
{
    int best = 0;
    double unused[WEIGHTS];
    for (int a = 1; a < decision->count; a++) {
        best =
            preference(plain, &decision->actions[a]) > preference(plain, &decision->actions[best])
                ? a
                : best;
    }
    return decision->count ? plain_value(plain, decision, best, unused) : 0;
}

/* Takes the choices that the learner made, and gives the sum of the rewards. */
static double follow(struct plain *plain, const struct rollout *played, struct decision *decision,
                     struct rollout *rollout)
{
    double rewards = 0;
    decision_begin(decision, rollout);
    for (int step = 0; decision->count; step++) {
        const int task = played->order[step];
        int index = 0;
        while (decision->actions[index].task != task ||
               decision->actions[index].slot.mode != played->partial->slots[task].mode) {
            assert_true(++index < decision->count);
        }
        const double old = plain_value(plain, decision, index, plain->inputs[step]);
        const double before = decision->estimate;
        decision_take(decision, rollout, index);
        double error =
            before - decision->estimate + plain->gamma * plain_greatest(plain, decision) - old;
        error = plain->clip > 0 ? fmax(fmin(error, plain->clip), -plain->clip) : error;
        rewards += before - decision->estimate;
        for (int earlier = 0; earlier <= step; earlier++) {
            for (int f = 0; f < WEIGHTS; f++) {
                plain->weights[f] += plain->alpha / (f < ACTION_FEATURES ? 1 : 2) * error *
                                     pow(plain->gamma * plain->lambda, step - earlier) *
                                     plain->inputs[earlier][f];
            }
        }
    }
    return rewards;
}

TEST(the_updates_are_those_of_a_plain_implementation)
{
    static struct plain plain;
    for (int seed = 0; seed < seed_count(12); seed++) {
        const double gamma = seed % 2 ? 1 : 0.9;
        const double lambda = 0.3 * (seed % 4);
        const double clip = seed % 3 ? 0.2 : 0;
        const struct method method =
            method_with(label_of("alpha 0.003 tau 0.2 decay 0.9 gamma %g lambda %g clip %g", gamma,
                                 lambda, clip)
                            .text);
        struct problem *problem = compiled(
            seed % 3 == 1 ? example_plan("renovation")
                          : plan_generate(&(struct recipe){30, 4, 20, 0, 1, 9, (uint64_t)seed},
                                          &(struct error){0}));
        struct learner *learner = learner_new(problem, &method, &(struct error){0});
        struct decision decision;
        struct rollout rollout;
        decision_init(&decision, problem);
        rollout_init(&rollout, problem);
        learner_restart(learner, (uint64_t)seed, 1);
        plain = (struct plain){
            .alpha = 0.003, .gamma = gamma, .lambda = lambda, .tau = 0.2, .clip = clip};
        decision_begin(&decision, &rollout);
        const double first_estimate = decision.estimate;
        for (int episode = 0; episode < 5; episode++) {
            plain.alpha *= 0.81;
            plain.tau *= 0.9;
            learner_play(learner);
            const double rewards = follow(&plain, &learner->rollout, &decision, &rollout);
            assert_true(fabs(rewards - first_estimate +
                             forecast_time(&decision.forecast, rollout.finish)) < 1e-9);
            for (int f = 0; f < WEIGHTS; f++) {
                assert_true(fabs(plain.weights[f] - learner->q[f]) < 1e-9);
            }
        }
        assert_true(fabs(learner->q[ACTION_ENDS_LATE]) > 1e-5);
        rollout_free(&rollout);
        decision_free(&decision);
        learner_free(learner);
        problem_release(problem);
    }
}

/* The least times are 1, 2 and 3, so a unit of the features is 2. */
TEST(the_features_of_a_small_decision_are_as_worked_by_hand)
{
    struct problem *problem = problem_from(
        "workers: [A, B]\ntasks:\n- {name: First, times: {A: 1, B: 4}}\n"
        "- {name: Next, times: {B: 2}, after: [First]}\n- {name: Other, times: {A: 3}}\n");
    struct decision decision;
    struct rollout rollout;
    decision_init(&decision, problem);
    rollout_init(&rollout, problem);
    decision_begin(&decision, &rollout);
    assert_int_equal(decision.count, 3);
    const struct q_action *slow = &decision.actions[1];
    assert_true(slow->task == 0 && slow->slot.worker == 1);
    assert_float_equal(slow->features[ACTION_IS_SLOW], 1.5, 1e-6);
    assert_float_equal(slow->features[ACTION_ENDS_LATE], 1.5, 1e-6);
    assert_float_equal(slow->features[ACTION_IS_LONG], 0.5, 1e-6);
    assert_true(slow->features[ACTION_BLOCKS] == 0 &&
                decision.actions[2].features[ACTION_BLOCKS] > 0);
    decision_take(&decision, &rollout, 0);
    assert_int_equal(decision.count, 2);
    for (int i = 0; i < 2; i++) {
        assert_true((decision.actions[i].features[ACTION_IDLES] > 0) ==
                    (decision.actions[i].task == 1));
    }
    rollout_free(&rollout);
    decision_free(&decision);
    problem_release(problem);
}

TEST(every_episode_is_finite_on_plans_with_every_rule)
{
    const struct method method = method_with("");
    int played = 0;
    for (int seed = 0; seed < seed_count(60); seed++) {
        struct problem *problem =
            compiled(seed % 2 ? crew_plan(seed, 50) : large_mixed_plan(seed, 50));
        struct learner *learner =
            problem ? learner_new(problem, &method, &(struct error){0}) : NULL;
        for (int episode = 0; learner && episode < 4; episode++, played++) {
            learner_play(learner);
            assert_int_equal(learner->rollout.length, problem->task_count);
            for (int f = 0; f < WEIGHTS; f++) {
                assert_about(problem->plan, fabs(learner->q[f]) < 50, "a weight is %g",
                             learner->q[f]);
            }
        }
        learner_free(learner);
        problem_release(problem);
    }
    assert_true(played > 60);
}

static double greedy_length(struct learner *learner)
{
    learner_play_greedily(learner, &learner->rollout);
    return learner_length(learner->rollout.problem, learner->rollout.finish);
}

TEST(on_the_renovation_it_learns_to_be_a_fifth_shorter_than_guessing)
{
    enum { GUESSES = 200 };
    struct problem *problem = compiled(example_plan("renovation"));
    const struct method method = method_with("");
    struct learner *learner = learner_new(problem, &method, &(struct error){0});
    double guessed = 0;
    learner_restart(learner, 1, 1);
    for (int i = 0; i < GUESSES; i++) {
        rollout_at_random(&learner->rollout, &learner->memory.random);
        guessed += learner_length(problem, learner->rollout.finish) / GUESSES;
    }
    for (int episode = 0; episode < 2000; episode++) {
        learner_play(learner);
    }
    assert_true(greedy_length(learner) < 0.8 * guessed);
    learner_free(learner);
    problem_release(problem);
}

TEST(weights_from_generated_plans_beat_no_weights_on_others)
{
    struct course course = {.method = method_with("episodes 200"), .seed = 1};
    struct random random = random_seeded(99, 0);
    double ratio = 0;
    course_run(&course);
    for (int i = 0; i < 10; i++) {
        struct problem *problem = compiled(practice_plan(&random));
        struct learner *learner = learner_new(problem, &course.method, &(struct error){0});
        const double untrained = greedy_length(learner);
        memcpy(learner->q, course.weights, sizeof course.weights);
        ratio += greedy_length(learner) / untrained / 10;
        learner_free(learner);
        problem_release(problem);
    }
    assert_true(ratio < 0.9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_updates_are_those_of_a_plain_implementation),
        cmocka_unit_test(the_features_of_a_small_decision_are_as_worked_by_hand),
        cmocka_unit_test(every_episode_is_finite_on_plans_with_every_rule),
        cmocka_unit_test(on_the_renovation_it_learns_to_be_a_fifth_shorter_than_guessing),
        cmocka_unit_test(weights_from_generated_plans_beat_no_weights_on_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
