/* QLM against the paper's equations, worked out again here from each episode's order. */
#include <math.h>
#include <stdlib.h>

#include "support.h"

enum { TASKS = 7, WORKERS = 2, NONE = -1 };

/* The office example. */
static const int times[WORKERS][TASKS] = {{3, 4, 8, 2, 5, 9, 3}, {9, 5, 2, 6, 10, 4, 8}};
static const int predecessor[TASKS] = {NONE, NONE, 0, NONE, NONE, 1, 2};

struct table {
    double q[TASKS + 1][TASKS];
};

/* A second learner that is shown the first one's orders. */
struct shadow {
    double alpha, gamma, tau, decay;
    struct table table;
    int least, episodes;
    /* Of all choices: how often the greatest value was taken, and how often it should have been. */
    double greedy, expected, variance, by_chance;
};

static int finish_of(const int *order)
{
    int free_at[WORKERS] = {0};
    int ends[TASKS] = {0};
    for (int i = 0; i < TASKS; i++) {
        const int task = order[i];
        const int ready = predecessor[task] == NONE ? 0 : ends[predecessor[task]];
        const int first = MAX(ready, free_at[0]) + times[0][task];
        const int second = MAX(ready, free_at[1]) + times[1][task];
        ends[task] = free_at[second < first] = MIN(first, second);
    }
    return MAX(free_at[0], free_at[1]);
}

static bool is_eligible(const bool *taken, int task)
{
    return !taken[task] && (predecessor[task] == NONE || taken[predecessor[task]]);
}

static double greatest_in(const double *row, const bool *taken)
{
    double greatest = -INFINITY;
    for (int task = 0; task < TASKS; task++) {
        greatest = is_eligible(taken, task) ? fmax(greatest, row[task]) : greatest;
    }
    return isinf(greatest) ? 0 : greatest;
}

static void tally_choice(struct shadow *shadow, const double *row, const bool *taken, int chosen)
{
    const double nearly_greatest = greatest_in(row, taken) - 1e-9;
    double total = 0;
    int eligible = 0;
    int best = 0;
    for (int task = 0; task < TASKS; task++) {
        if (is_eligible(taken, task)) {
            total += exp((row[task] - greatest_in(row, taken)) / shadow->tau);
            eligible++;
            best += row[task] >= nearly_greatest;
        }
    }
    const double chance = fmin(best / total, 1);
    shadow->greedy += row[chosen] >= nearly_greatest;
    shadow->expected += chance;
    shadow->variance += chance * (1 - chance);
    shadow->by_chance += (double)best / eligible;
}

static void learn(struct shadow *shadow, const int *order, double reward)
{
    const struct table old = shadow->table;
    bool taken[TASKS] = {false};
    for (int k = 0, row = 0; k < TASKS; row = order[k++] + 1) {
        const int task = order[k];
        assert_true(is_eligible(taken, task));
        tally_choice(shadow, old.q[row], taken, task);
        taken[task] = true;
        const double target = reward + shadow->gamma * greatest_in(old.q[task + 1], taken);
        shadow->table.q[row][task] += shadow->alpha * (target - old.q[row][task]);
    }
}

static double number_in(const struct node *line, const char *key)
{
    return strtod(node_find(line, key)->text, NULL);
}

static void follow_episode(void *context, const struct node *line)
{
    struct shadow *shadow = context;
    int order[TASKS] = {0};
    int length = 0;
    assert_int_equal(node_count(node_find(line, "order")), TASKS);
    EACH_CHILD (name, node_find(line, "order")) {
        order[length++] = name->text[1] - '1';
    }
    const int finish = finish_of(order);
    const double reward = !shadow->episodes++ || finish < shadow->least ? 10
                          : finish == shadow->least                     ? 0
                                                                        : -1;
    shadow->least = reward > 0 ? finish : shadow->least;
    shadow->tau *= shadow->decay;
    assert_true(number_in(line, "makespan") == finish);
    assert_true(number_in(line, "reward") == reward);
    assert_true(number_in(line, "best") == shadow->least);
    assert_true(fabs(number_in(line, "tau") - shadow->tau) <= 1e-9 * shadow->tau + 1e-12);
    learn(shadow, order, reward);
}

/* One run, which must end with the shadow's table and have chosen as Boltzmann would. */
static void assert_shadowed(struct shadow *shadow, const char *changes)
{
    struct error error;
    struct request request = brief_request("qlm");
    struct pieces words = pieces_split(changes, ' ');
    request.method = method_standard(request.method.solver);
    for (int i = 0; i < words.count; i += 2) {
        assert_true(method_set(&request.method, words.items[i], words.items[i + 1], &error));
    }
    request.wants_details = true;
    request.on_trace = follow_episode;
    request.context = shadow;
    struct plan *plan = example_plan("office");
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_non_null(outcome);

    int cell = 0;
    EACH_CHILD (row, node_find(outcome->details, "q")) {
        EACH_CHILD (value, row) {
            const double expected = shadow->table.q[cell / TASKS][cell % TASKS];
            assert_true(fabs(strtod(value->text, NULL) - expected) < 1e-9);
            cell++;
        }
    }
    assert_int_equal(cell, (TASKS + 1) * TASKS);
    assert_int_equal(outcome->score.finish, UNITS(shadow->least));
    assert_true(fabs(shadow->greedy - shadow->expected) <= 4 * sqrt(shadow->variance) + 1e-6);
    outcome_free(outcome);
    plan_free(plan);
    pieces_free(&words);
}

TEST(the_papers_settings_give_the_papers_table)
{
    struct shadow shadow = {.alpha = 0.8, .gamma = 0.7, .tau = 2000, .decay = 0.99};
    assert_shadowed(&shadow, "runs 1");
    assert_int_equal(shadow.episodes, 2000);
    assert_int_equal(shadow.least, 13);
}

/* Before the rewards of the first new bests have faded from the table. */
TEST(a_short_run_gives_the_papers_table)
{
    struct shadow shadow = {.alpha = 0.3, .gamma = 0.9, .tau = 2000, .decay = 0.99};
    assert_shadowed(&shadow, "runs 1 episodes 12 alpha 0.3 gamma 0.9");
}

TEST(choices_follow_the_boltzmann_distribution)
{
    struct shadow shadow = {.alpha = 0.8, .gamma = 0.7, .tau = 0.5, .decay = 1};
    assert_shadowed(&shadow, "runs 1 tau 0.5 decay 1");
    assert_true(shadow.greedy - shadow.by_chance > 10 * sqrt(shadow.variance));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_settings_give_the_papers_table),
        cmocka_unit_test(a_short_run_gives_the_papers_table),
        cmocka_unit_test(choices_follow_the_boltzmann_distribution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
