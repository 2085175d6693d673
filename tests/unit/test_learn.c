/* Training runs, the two further learners, and what the lessons claim. */
#include <math.h>
#include <string.h>

#include "learn/lessons.h"
#include "learn/scale.h"
#include "learn/slides.h"
#include "learn/spread.h"
#include "support.h"

static struct training *begin(struct plan *plan, struct method method, uint64_t seed)
{
    struct error error;
    struct problem *problem = problem_compile(plan, &error);
    struct training *training = training_new(problem, &method, seed, &error);
    assert_non_null(training);
    problem_release(problem);
    plan_free(plan);
    return training;
}

static struct training *finished(struct training *training)
{
    while (!training_is_over(training)) {
        training_step(training);
    }
    return training;
}

static struct method method_of(const char *solver, const char *settings)
{
    return lesson_method(&(struct lesson){.solver = solver, .settings = settings});
}

static double last(const struct training *training, enum series series)
{
    return training->episodes[training->finished - 1].series[series];
}

TEST(rewinding_never_changes_a_result)
{
    static const char *const runs[][2] = {
        {"qlm", "episodes=60 tau=5"},
        {"qlm", "episodes=60 reward=advantage"},
        {"qlearn", "episodes=60 epsilon=0.5"},
        {"qlearn", "episodes=60 explore=boltzmann"},
        {"qlearn", "episodes=60 epsilon=0.5 update=sarsa noise=0.5"},
        {"qlearn", "episodes=60 epsilon=0.5 update=double noise=0.5"},
        {"qlinear", "episodes=60"}};
    for (int i = 0; i < COUNT(runs); i++) {
        const struct method method = method_of(runs[i][0], runs[i][1]);
        struct method changed = method;
        struct error error;
        struct training *training_runs[2];
        struct random random = random_seeded(3, i);
        method_set(&changed, "gamma", "0.5", &error);
        for (int wandering = 0; wandering < 2; wandering++) {
            struct training *training = training_runs[wandering] =
                begin(example_plan("office"), method, 9);
            while (training_position(training) < 200) {
                training_step(training);
            }
            assert_true(training_change(training, &changed, &error));
            for (int turn = 0; wandering && turn < 3000; turn++) {
                training_step(training);
                if (!random_below(&random, 25)) {
                    training_rewind(training,
                                    training_position(training) - random_below(&random, 60));
                }
            }
            finished(training);
        }
        const int cells = training_runs[0]->learner->cell_count;
        assert_memory_equal(training_runs[0]->learner->q, training_runs[1]->learner->q,
                            (size_t)cells * sizeof(double));
        assert_memory_equal(training_runs[0]->visits, training_runs[1]->visits,
                            (size_t)cells * sizeof(int));
        for (int episode = 0; episode < 60; episode++) {
            assert_memory_equal(training_runs[0]->episodes[episode].series,
                                training_runs[1]->episodes[episode].series,
                                sizeof training_runs[0]->episodes->series);
        }
        training_free(training_runs[0]);
        training_free(training_runs[1]);
    }
}

TEST(qlearn_converges_on_the_office_either_way_of_exploring)
{
    static const char *const settings[] = {"", "explore=boltzmann"};
    for (int i = 0; i < COUNT(settings); i++) {
        struct training *training =
            finished(begin(example_plan("office"), method_of("qlearn", settings[i]), 2));
        const struct learner *learner = training->learner;
        double best = -INFINITY;
        for (int task = 0; task < 7; task++) {
            const int cell = learner->kind->cell(learner, 0, task);
            best = cell == NO_CELL ? best : fmax(best, learner->q_star[cell]);
        }
        assert_int_equal(learner->cell_count, 1266);
        assert_true(best == -13);
        assert_true(training->episodes[0].series[SERIES_ERROR] > 10 &&
                    last(training, SERIES_ERROR) < 0.01);
        assert_true(last(training, SERIES_GREEDY) == 13);
        training_free(training);
    }
}

/* Plain tables for the toy, indexed by the order so far as digits in base 5. */
enum { TOY_TASKS = 4, TOY_ORDERS = 625 };

static int toy_best_next(const double *table, int order)
{
    bool taken[TOY_TASKS + 1] = {false};
    for (int rest = order; rest; rest /= 5) {
        taken[rest % 5] = true;
    }
    int best = 0;
    for (int task = 1; task <= TOY_TASKS; task++) {
        const bool eligible = !taken[task] && (task != 4 || taken[2]);
        if (eligible && (!best || table[5 * order + task] > table[best])) {
            best = 5 * order + task;
        }
    }
    return best; /* 0, which stays worth 0, at the end */
}

/* Takes only chance from the learner: its order, its coins, and its overruns, which it bounds. */
static void replay_toy(const struct learner *learner, const char *rule,
                       double (*tables)[TOY_ORDERS], double *shares)
{
    static const double times[2][TOY_TASKS] = {{5, 1, 8, 7}, {2, 10, 4, 3}};
    const int *tasks = learner->rollout.order;
    double free_at[2] = {0};
    double ends[TOY_TASKS] = {0};
    for (int step = 0, order = 0; step < TOY_TASKS; step++) {
        const struct update *update = &learner->updates[step];
        const int task = tasks[step];
        const double ready = task == 3 ? ends[1] : 0;
        const double finish = fmax(free_at[0], free_at[1]);
        const int worker =
            fmax(free_at[1], ready) + times[1][task] < fmax(free_at[0], ready) + times[0][task];
        free_at[worker] = ends[task] = fmax(free_at[worker], ready) + times[worker][task];
        const double reward = finish - fmax(finish, ends[task]) - update->overrun;
        const double share = update->overrun / times[worker][task];
        assert_true(fabs(share) <= 0.5);
        shares[0] += share;
        shares[1] += fabs(share);
        order = 5 * order + task + 1;
        const bool doubled = string_equal(rule, "double");
        double *own = tables[doubled ? update->table : 0];
        const double *other = tables[doubled ? !update->table : 0];
        const int next = string_equal(rule, "sarsa") && step + 1 < TOY_TASKS
                             ? 5 * order + tasks[step + 1] + 1
                             : toy_best_next(own, order);
        own[order] += 0.25 * (reward + 0.9 * other[next] - own[order]);
        assert_true(fabs(learner->q[update->cell] - (own[order] + other[order]) / 2) < 1e-9);
    }
}

TEST(each_update_rule_agrees_with_a_plain_implementation)
{
    enum { EPISODES = 400 };
    static const char *const rules[] = {"q", "sarsa", "double"};
    for (int i = 0; i < 2 * COUNT(rules); i++) {
        const struct label settings =
            label_of("alpha=0.25 gamma=0.9 epsilon=0.6 noise=0.5 update=%s explore=%s",
                     rules[i / 2], i % 2 ? "boltzmann" : "epsilon");
        struct training *training =
            begin(example_plan("toy"), method_of("qlearn", settings.text), 7);
        double tables[2][TOY_ORDERS] = {{0}};
        double shares[2] = {0};
        for (int episode = 0; episode < EPISODES; episode++) {
            learner_play(training->learner);
            replay_toy(training->learner, rules[i / 2], tables, shares);
        }
        /* Uniform on -0.5 to 0.5. */
        assert_true(fabs(shares[0] / (EPISODES * TOY_TASKS)) < 0.03);
        assert_true(fabs(shares[1] / (EPISODES * TOY_TASKS) - 0.25) < 0.02);
        training_free(training);
    }
}

static double late_bias(struct training *training)
{
    const double bias =
        training_mean(training, SERIES_BIAS, training->finished / 2, training->finished);
    training_free(training);
    return bias;
}

TEST(a_fitted_scale_spreads_a_converged_table_over_its_colours)
{
    struct training *training =
        finished(begin(example_plan("renovation"), method_of("qlm", "episodes=300 decay=0.9"), 1));
    struct grid grid;
    grid_init(&grid, training);
    double commonest[2] = {0};
    for (int fixed = 0; fixed < 2; fixed++) {
        grid.fixed_scale = fixed;
        const struct scale scale = scale_of(&grid);
        int counts[5] = {0};
        int tried = 0;
        for (int cell = 0; cell < training->learner->cell_count; cell++) {
            const bool visited = training->visits[cell] > 0;
            counts[2 + lround(2 * scale_share(scale, training->learner->q[cell], true))] += visited;
            tried += visited;
        }
        for (int i = 0; i < COUNT(counts); i++) {
            commonest[fixed] = fmax(commonest[fixed], (double)counts[i] / tried);
        }
    }
    assert_true(commonest[0] < 0.5 && commonest[0] < commonest[1]);
    struct text slide = {0};
    slides_table_svg(&grid, &slide);
    assert_contains(text_string(&slide), problem_task_name(training->problem, grid.columns - 1));
    text_free(&slide);
    grid_free(&grid);
    training_free(training);
}

TEST(a_learner_names_its_limit)
{
    struct error error;
    struct plan *plan = plan_generate(&(struct recipe){10, 2, 0, 0, 1, 9, 1}, &error);
    struct problem *problem = problem_compile(plan, &error);
    struct method method = method_of("qlearn", "");
    assert_null(training_new(problem, &method, 1, &error));
    assert_contains(error.message, "200,000");
    method = method_of("qlm", "episodes=600000");
    assert_null(training_new(problem, &method, 1, &error));
    assert_contains(error.message, "1 to 500000");
    problem_release(problem);
    plan_free(plan);
}

TEST(the_advantage_brings_its_own_defaults_but_keeps_what_is_given)
{
    const struct method method = method_of("qlm", "alpha=0.8 reward=advantage");
    assert_true(method.values[LEARNER_ALPHA] == 0.8 && method.values[LEARNER_GAMMA] == 0.95);
    assert_true(method_of("qlm", "reward=advantage reward=paper").values[LEARNER_TAU] == 2000);
}

TEST(the_blank_cells_are_those_that_no_order_reaches)
{
    struct training *training =
        finished(begin(example_plan("office"), method_of("qlm", "decay=1"), 1));
    struct grid grid;
    grid_init(&grid, training);
    for (int cell = 0; cell < training->learner->cell_count; cell++) {
        assert_int_equal(grid_cell(&grid, cell / 7, cell % 7) != NO_CELL,
                         training->visits[cell] > 0);
    }
    grid_free(&grid);
    training_free(training);
}

static struct training *lesson_training(int index, const char *name, const char *value)
{
    const struct lesson *lesson = lesson_at(index);
    struct method method = lesson_method(lesson);
    struct error error;
    assert_true(!name || method_set(&method, name, value, &error));
    return finished(begin(lesson_plan(lesson), method, lesson->seed));
}

static double settled_on(struct training *training)
{
    const double finish = last(training, SERIES_GREEDY);
    assert_int_equal(convergence_phase(training), PHASE_SETTLED);
    training_free(training);
    return finish;
}

static struct spread spread_of(struct training *training)
{
    struct spread spread = {0};
    while (spread.seeds < SPREAD_SEEDS) {
        spread_add(&spread, training->learner, training->seed + (uint64_t)spread.seeds, NULL);
    }
    training_free(training);
    return spread;
}

TEST(each_lesson_shows_what_its_caption_says)
{
    assert_int_equal(lesson_count(), 10);
    assert_true(settled_on(lesson_training(0, NULL, NULL)) == 7);

    struct training *training = lesson_training(1, NULL, NULL);
    int found = 0;
    while (training->episodes[found].series[SERIES_GREEDY] > 13) {
        found++;
    }
    assert_true(training->episodes[10 * (found + 1)].series[SERIES_ERROR] > 0.01 &&
                last(training, SERIES_ERROR) < 0.01);
    training_free(training);

    assert_true(settled_on(lesson_training(2, NULL, NULL)) == 11);
    training = lesson_training(2, "decay", "0.9995");
    assert_true(last(training, SERIES_BEST) == 10);
    training_free(training);

    training = lesson_training(3, NULL, NULL);
    double lowest = 0;
    for (int cell = 0; cell < training->learner->cell_count; cell++) {
        assert_true(training->learner->q[cell] == round(training->learner->q[cell]));
        lowest = fmin(lowest, training->learner->q[cell]);
    }
    assert_true(lowest < -10 && last(training, SERIES_BEST) == 13);
    assert_true(settled_on(training) == 15);

    const struct spread paper = spread_of(lesson_training(4, NULL, NULL));
    const struct spread advantage = spread_of(lesson_training(4, "reward", "advantage"));
    assert_true(paper.mean_best >= paper.mean_random_best);
    assert_true(advantage.mean_best < advantage.mean_random_best);
}

TEST(the_maximum_is_biased_by_noise_and_double_q_learning_is_not)
{
    int index = 0;
    while (!lesson_at(index)->shows_bias) {
        index++;
    }
    struct training *training = lesson_training(index, NULL, NULL);
    for (int i = 0; i < training->finished; i++) {
        assert_true(training->episodes[i].series[SERIES_FINISH] == last(training, SERIES_BEST));
    }
    assert_true(late_bias(training) > 2);
    assert_true(fabs(late_bias(lesson_training(index, "update", "double"))) < 0.5);
    /* It is no luck of the lesson's seed. */
    const struct lesson *lesson = lesson_at(index);
    struct method method = lesson_method(lesson);
    struct error error;
    assert_true(late_bias(finished(begin(lesson_plan(lesson), method, lesson->seed + 1))) > 2);
    assert_true(method_set(&method, "update", "double", &error));
    double mean = 0;
    for (int other = 1; other <= 4; other++) {
        mean += late_bias(
                    finished(begin(lesson_plan(lesson), method, lesson->seed + (uint64_t)other))) /
                4;
    }
    assert_true(fabs(mean) < 0.5);
    assert_true(fabs(late_bias(lesson_training(index, "noise", "0"))) < 0.001);
}

static int lesson_titled(const char *title)
{
    int index = 0;
    while (!string_equal(lesson_at(index)->title, title)) {
        assert_true(++index < lesson_count());
    }
    return index;
}

/* The mean of the last episodes, as a share of that of random orders. */
static double against_random(struct training *training)
{
    const int count = training->finished;
    const double share =
        training_mean(training, SERIES_FINISH, count - convergence_window(training), count) /
        training_mean(training, SERIES_RANDOM, 0, count);
    training_free(training);
    return share;
}

static struct training *on_renovation(struct method method)
{
    return finished(begin(example_plan("renovation"), method, 1));
}

TEST(a_table_cannot_scale_but_weights_do)
{
    struct training *table = lesson_training(lesson_titled("Why a table cannot scale"), NULL, NULL);
    const struct method textbook = method_of("qlearn", "");
    assert_int_equal(table->problem->task_count, 43);
    assert_int_equal(table->learner->cell_count, 1892);
    assert_null(training_new(table->problem, &textbook, 1, &(struct error){0}));
    assert_true(against_random(table) >= 1);
    struct training *weights = on_renovation(method_of("qlinear", "episodes=200"));
    assert_int_equal(weights->learner->cell_count, 20);
    assert_true(against_random(weights) < 0.8);
}

TEST(weights_learnt_on_one_plan_serve_on_another)
{
    struct method method =
        lesson_method(lesson_at(lesson_titled("Learn on one plan, use on another")));
    struct training *training = on_renovation(method);
    assert_memory_equal(training->learner->q, method.weights, sizeof(struct weight_set));
    const double taught = against_random(training);
    memset(method.weights, 0, sizeof method.weights);
    assert_true(taught < 0.8);
    assert_true(against_random(on_renovation(method)) > 1.05 * taught);
}

TEST(one_feature_matters_and_another_does_not)
{
    struct method method = lesson_method(lesson_at(lesson_titled("Switching a feature off")));
    const double blind = against_random(on_renovation(method));
    method_reset(&method, QLINEAR_WITHOUT);
    const double whole = against_random(on_renovation(method));
    assert_true(whole < 0.98 * blind);
    assert_true(method_set(&method, "without", "idle", &(struct error){0}));
    assert_true(fabs(against_random(on_renovation(method)) / whole - 1) < 0.01);
}

TEST(divergence_ends_the_run_is_named_and_can_be_rewound)
{
    const int index = lesson_titled("Divergence");
    struct training *training = lesson_training(index, NULL, NULL);
    const int64_t end = training_position(training);
    struct text text = {0};
    assert_true(convergence_phase(training) == PHASE_DIVERGED && training->episode < 10);
    convergence_describe(training, (struct least_finish){0}, &text);
    assert_contains(text_string(&text), "Lower alpha (0.3) or lambda (1), or reset clip");
    slides_curve_csv(training, &text);
    slides_curve_svg(training, (struct least_finish){0}, NULL, &text);
    slides_weights_svg(training, &text);
    slides_moment_svg(training, &training->linear->latest, &text);
    assert_true(!strstr(text_string(&text), "nan") && !strstr(text_string(&text), "inf"));
    training_rewind(training, end - 1);
    assert_false(training_is_over(training));
    assert_true(training_position(finished(training)) == end);
    text_free(&text);
    training_free(training);
    assert_true(against_random(lesson_training(index, "lambda", "0")) < 0.8);
}

TEST(the_greedy_curve_and_the_decision_on_show_are_the_learners_own)
{
    struct training *training =
        begin(example_plan("renovation"), method_of("qlinear", "episodes=6 without=slow"), 1);
    struct moment_table table;
    while (!training_is_over(training)) {
        learner_play_greedily(training->learner, &training->scratch);
        const double greedy = learner_length(training->problem, training->scratch.finish);
        for (int step = 0; step < training->problem->task_count; step++) {
            training_step(training);
            moment_tabulate(&training->linear->latest, &table);
            const struct weighing *chosen =
                moment_cell(&table, table.chosen_row, table.chosen_column);
            assert_int_equal(chosen->task, training->learner->rollout.order[step]);
            assert_int_equal(chosen->worker,
                             training->learner->rollout.partial->slots[chosen->task].worker);
        }
        assert_true(last(training, SERIES_GREEDY) == greedy);
    }
    training_free(training);
}

TEST(a_value_that_rounds_to_zero_has_no_sign)
{
    assert_string_equal(label_rounded(-0.0004, 3).text, "0.000");
    assert_string_equal(label_rounded(-0.0006, 3).text, "-0.001");
    assert_string_equal(label_rounded(-10, 0).text, "-10");
}

TEST(names_stay_text_on_slides)
{
    struct training *training = finished(
        begin(plan_from("{workers: [A], tasks: [{name: '=1+1', times: 1}, {name: <b>, times: 2}]}"),
              method_of("qlm", "episodes=3"), 1));
    struct grid grid;
    struct text text = {0};
    grid_init(&grid, training);
    slides_table_csv(&grid, &text);
    assert_contains(text_string(&text), "after,\"'=1+1\",\"<b>\"\r\n");
    text_clear(&text);
    slides_table_svg(&grid, &text);
    assert_contains(text_string(&text), ">&lt;b&gt;</text>");
    assert_null(strstr(text_string(&text), "<b>"));
    text_free(&text);
    grid_free(&grid);
    training_free(training);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rewinding_never_changes_a_result),
        cmocka_unit_test(qlearn_converges_on_the_office_either_way_of_exploring),
        cmocka_unit_test(each_update_rule_agrees_with_a_plain_implementation),
        cmocka_unit_test(a_fitted_scale_spreads_a_converged_table_over_its_colours),
        cmocka_unit_test(the_maximum_is_biased_by_noise_and_double_q_learning_is_not),
        cmocka_unit_test(a_learner_names_its_limit),
        cmocka_unit_test(the_advantage_brings_its_own_defaults_but_keeps_what_is_given),
        cmocka_unit_test(the_blank_cells_are_those_that_no_order_reaches),
        cmocka_unit_test(each_lesson_shows_what_its_caption_says),
        cmocka_unit_test(a_table_cannot_scale_but_weights_do),
        cmocka_unit_test(weights_learnt_on_one_plan_serve_on_another),
        cmocka_unit_test(one_feature_matters_and_another_does_not),
        cmocka_unit_test(divergence_ends_the_run_is_named_and_can_be_rewound),
        cmocka_unit_test(the_greedy_curve_and_the_decision_on_show_are_the_learners_own),
        cmocka_unit_test(a_value_that_rounds_to_zero_has_no_sign),
        cmocka_unit_test(names_stay_text_on_slides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
