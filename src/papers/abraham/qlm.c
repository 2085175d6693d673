/*
 * The Q-learning motivated heuristic of Abraham and others, section 4. An episode draws an order
 * that keeps every link, and is rewarded against the best finish so far.
 */
#include "papers/abraham/qlm.h"

#include <math.h>

enum { QLM_REWARD = LEARNER_OWN_SETTINGS };
enum reward { REWARD_PAPER, REWARD_ADVANTAGE };
enum { NEW_BEST_REWARD = 10, MOST_DEVIATIONS = 4 };

static const char *const rewards[] = {"paper", "advantage", NULL};

static const struct setting settings[] = {
    [LEARNER_ALPHA] = {"alpha", "learning rate", SETTING_REAL, 0.8, 0, 1, NULL},
    [LEARNER_GAMMA] = {"gamma", "discount on later rewards", SETTING_REAL, 0.7, 0, 1, NULL},
    [LEARNER_TAU] = {"tau", "temperature: episode t has tau x decay^t", SETTING_REAL, 2000, 1e-6,
                     1e9, NULL},
    [LEARNER_DECAY] = {"decay", "factor on the temperature after each episode", SETTING_REAL, 0.99,
                       0.01, 1, NULL},
    [LEARNER_EPISODES] = {"episodes", "episodes in a run", SETTING_WHOLE, 2000, 1, 1e7, NULL},
    [LEARNER_RUNS] = {"runs", "independent runs", SETTING_WHOLE, 10, 1, 1e4, NULL},
    [QLM_REWARD] =
        {"reward",
         "paper: 10, 0 or -1 against the best; advantage: against the mean, with its own defaults",
         SETTING_CHOICE, 0, 0, 1, rewards},
};

static bool uses_advantage(const struct method *method)
{
    return (int)method->values[QLM_REWARD] == REWARD_ADVANTAGE;
}

/* An advantage is a noisy number near 0, so it is averaged slowly and read at a low temperature. */
static double standard(const struct method *method, int index)
{
    static const double advantage[] = {[LEARNER_ALPHA] = 0.02,
                                       [LEARNER_GAMMA] = 0.95,
                                       [LEARNER_TAU] = 0.25,
                                       [LEARNER_DECAY] = 0.9995};
    return index < COUNT(advantage) && uses_advantage(method) ? advantage[index]
                                                              : settings[index].standard;
}

static bool prepare(struct learner *learner, struct error *error)
{
    (void)error;
    const int count = learner->rollout.problem->task_count;
    learner->cell_count = (count + 1) * count;
    return true;
}

static int cell(const struct learner *learner, int state, int task)
{
    return state * learner->rollout.problem->task_count + task;
}

static double values(const struct learner *learner, int state, const int *tasks, int count,
                     double *found)
{
    const double *row = &learner->q[cell(learner, state, 0)];
    double greatest = found[0] = row[tasks[0]];
    double other = greatest; /* two running maxima halve the wait for each comparison */
    for (int i = count % 2; i < count; i += 2) {
        const double one = found[i] = row[tasks[i]];
        const double another = found[i + 1] = row[tasks[i + 1]];
        greatest = MAX(greatest, one);
        other = MAX(other, another);
    }
    return MAX(greatest, other);
}

static int next_state(const struct learner *learner, int state, int task)
{
    (void)learner;
    (void)state;
    return task + 1;
}

static double reward(const struct learner *learner, int step)
{
    (void)step;
    const tick finish = learner->rollout.finish;
    if (uses_advantage(&learner->method)) {
        const double gain = learner->memory.mean - learner_score(learner);
        return learner->memory.variance > 0
                   ? CLAMP(gain / sqrt(learner->memory.variance), -MOST_DEVIATIONS, MOST_DEVIATIONS)
                   : 0;
    }
    return finish < learner->memory.best    ? NEW_BEST_REWARD
           : finish == learner->memory.best ? 0
                                            : -1;
}

static void explain(const struct learner *learner, const struct learner_memory *before, int step,
                    struct text *out)
{
    (void)step;
    const struct problem *problem = learner->rollout.problem;
    const tick finish = learner->rollout.finish;
    text_addf(out, "finish %g ", learner_length(problem, finish));
    if (uses_advantage(&learner->method) && before->variance > 0) {
        text_addf(out, "plus mean load is %.2f; usually %.2f +/- %.2f", learner_score(learner),
                  before->mean, sqrt(before->variance));
    } else if (uses_advantage(&learner->method)) {
        text_add(out, "has no spread of earlier ones to be measured against");
    } else if (!before->episode) {
        text_add(out, "is the first, and so the best");
    } else {
        text_addf(out, "%s the best so far, %g",
                  finish < before->best    ? "beats"
                  : finish == before->best ? "ties"
                                           : "is longer than",
                  learner_length(problem, before->best));
    }
}

static struct value_range range(const struct learner *learner)
{
    if (uses_advantage(&learner->method)) {
        return (struct value_range){-1, 0, 1};
    }
    /* A reward of -1 for ever sums to this. */
    const double floor = 1 / fmax(1 - learner->method.values[LEARNER_GAMMA], 1.0 / NEW_BEST_REWARD);
    return (struct value_range){-floor, 0, NEW_BEST_REWARD};
}

static void add_details(const struct learner *learner, struct arena *arena, struct node *details)
{
    const int count = learner->rollout.problem->task_count;
    struct node *table = node_add(arena, details, "q", NODE_LIST);
    for (int state = 0; state <= count; state++) {
        struct node *row = node_add_compact(arena, table, NULL, NODE_LIST);
        for (int next = 0; next < count; next++) {
            node_add_real(arena, row, NULL, learner->q[cell(learner, state, next)]);
        }
    }
}

const struct learner_kind qlm_learner = {
    .solver = &qlm_solver,
    .size = sizeof(struct learner),
    .state_is_last_task = true,
    .learns_afterwards = true,
    .prepare = prepare,
    .values = values,
    .cell = cell,
    .next_state = next_state,
    .reward = reward,
    .explain = explain,
    .range = range,
    .add_details = add_details,
};

const struct solver qlm_solver = {
    .name = "qlm",
    .summary = "Q-learning over the order of the tasks (Abraham and others)",
    .settings = settings,
    .setting_count = COUNT(settings),
    .standard = standard,
    .learner = &qlm_learner,
    .supports = FEATURES_CREWS,
    .run = learner_solve,
};
