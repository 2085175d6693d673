#include "solve/qlm.h"

#include "solve/episodes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_TAU 1e-12
/* Below this exponent a weight cannot change a sum that holds a 1. */
#define NEGLIGIBLE (-37.0)

enum { QUICK_TRIES = 4 };

static const char *const rewards[] = {"paper", NULL};

static const struct setting settings[] = {
    [QLM_ALPHA] = {"alpha", "learning rate", SETTING_REAL, 0.8, 0, 1, NULL},
    [QLM_GAMMA] = {"gamma", "discount on later rewards", SETTING_REAL, 0.7, 0, 1, NULL},
    [QLM_TAU] = {"tau", "temperature at the start", SETTING_REAL, 2000, 1e-6, 1e9, NULL},
    [QLM_DECAY] = {"decay", "factor on the temperature after each episode", SETTING_REAL, 0.99,
                   0.01, 1, NULL},
    [QLM_EPISODES] = {"episodes", "episodes in a run", SETTING_WHOLE, 2000, 1, 1e7, NULL},
    [QLM_RUNS] = {"runs", "independent runs", SETTING_WHOLE, 10, 1, 1e4, NULL},
    [QLM_REWARD] = {"reward", "10 for a new best, 0 for a tie, -1 otherwise", SETTING_CHOICE, 0, 0,
                    0, rewards},
};

static size_t table_size(const struct problem *problem)
{
    return (size_t)(problem->task_count + 1) * (size_t)problem->task_count;
}

bool qlm_accepts(const struct problem *problem, struct error *error)
{
    return problem->task_count <= QLM_TASK_LIMIT ||
           fail(error,
                "qlm keeps a value for every pair of tasks, so its limit is 2,000 tasks; "
                "this plan has %d",
                problem->task_count);
}

void qlm_init(struct qlm *qlm, const struct problem *problem, const struct method *method)
{
    *qlm = (struct qlm){
        .method = *method,
        .q = NEW(double, table_size(problem)),
        .greatest = NEW(double, problem->task_count + 1),
        .weights = NEW(double, problem->task_count),
    };
    rollout_init(&qlm->rollout, problem);
}

void qlm_free(struct qlm *qlm)
{
    rollout_free(&qlm->rollout);
    free(qlm->q);
    free(qlm->greatest);
    free(qlm->weights);
}

void qlm_restart(struct qlm *qlm, uint64_t seed, int run)
{
    memset(qlm->q, 0, table_size(qlm->rollout.problem) * sizeof *qlm->q);
    qlm->random = random_seeded(seed, run);
    qlm->episode = 0;
    qlm->best = TICK_NEVER;
}

/* The row of the state before step `step` of the episode. */
static double *row_at(const struct qlm *qlm, int step)
{
    const int state = step ? qlm->rollout.order[step - 1] + 1 : 0;
    return qlm->q + (size_t)state * (size_t)qlm->rollout.problem->task_count;
}

/* Serves both the next choice and the update, which reads the table as it was. */
static void note_greatest(struct qlm *qlm)
{
    const struct frontier *frontier = &qlm->rollout.frontier;
    const double *row = row_at(qlm, qlm->rollout.length);
    double greatest = frontier->count ? row[frontier->tasks[0]] : 0;
    double other = greatest; /* two running maxima halve the wait for each comparison */
    for (int i = frontier->count % 2; i < frontier->count; i += 2) {
        greatest = MAX(greatest, row[frontier->tasks[i]]);
        other = MAX(other, row[frontier->tasks[i + 1]]);
    }
    qlm->greatest[qlm->rollout.length] = MAX(greatest, other);
}

void qlm_begin(struct qlm *qlm)
{
    const double *values = qlm->method.values;
    qlm->tau = fmax(values[QLM_TAU] * pow(values[QLM_DECAY], qlm->episode + 1), LEAST_TAU);
    rollout_reset(&qlm->rollout);
    note_greatest(qlm);
}

static double weight(double exponent)
{
    return exponent < NEGLIGIBLE ? 0 : exp(exponent);
}

/* Boltzmann exploration, equation 6. */
int qlm_choose(struct qlm *qlm)
{
    const struct frontier *frontier = &qlm->rollout.frontier;
    const double *row = row_at(qlm, qlm->rollout.length);
    const double greatest = qlm->greatest[qlm->rollout.length];
    const double coldness = 1 / qlm->tau;
    /* Rejection sampling gives the same distribution, mostly for the price of one exp. */
    for (int attempt = 0; attempt < QUICK_TRIES; attempt++) {
        const int at = random_below(&qlm->random, frontier->count);
        if (random_fraction(&qlm->random) <
            weight((row[frontier->tasks[at]] - greatest) * coldness)) {
            return at;
        }
    }
    double total = 0;
    for (int i = 0; i < frontier->count; i++) {
        qlm->weights[i] = total += weight((row[frontier->tasks[i]] - greatest) * coldness);
    }
    const double drawn = random_fraction(&qlm->random) * total;
    int at = 0;
    while (at < frontier->count - 1 && qlm->weights[at] <= drawn) {
        at++;
    }
    return at;
}

void qlm_take(struct qlm *qlm, int at)
{
    rollout_take(&qlm->rollout, at);
    note_greatest(qlm);
}

void qlm_learn(struct qlm *qlm)
{
    const double alpha = qlm->method.values[QLM_ALPHA];
    const double gamma = qlm->method.values[QLM_GAMMA];
    const tick finish = qlm->rollout.finish;
    qlm->reward = finish < qlm->best ? 10 : finish == qlm->best ? 0 : -1;
    qlm->best = MIN(qlm->best, finish);
    for (int step = 0; step < qlm->rollout.length; step++) {
        double *cell = &row_at(qlm, step)[qlm->rollout.order[step]];
        const double value =
            (1 - alpha) * *cell + alpha * (qlm->reward + gamma * qlm->greatest[step + 1]);
        /* Values decay towards 0, and arithmetic on subnormal numbers is very slow. */
        *cell = fabs(value) < 1e-200 ? 0 : value;
    }
    qlm->episode++;
}

void qlm_play(struct qlm *qlm)
{
    qlm_begin(qlm);
    while (qlm->rollout.frontier.count) {
        qlm_take(qlm, qlm_choose(qlm));
    }
    qlm_learn(qlm);
}

static void add_table(struct search *search, const double *q)
{
    const int count = search->problem->task_count;
    struct node *table = node_add(&search->arena, search->details, "q", NODE_LIST);
    for (int state = 0; state <= count; state++) {
        struct node *row = node_add_compact(&search->arena, table, NULL, NODE_LIST);
        for (int next = 0; next < count; next++) {
            node_add_real(&search->arena, row, NULL, *q++);
        }
    }
}

static bool run(struct search *search, struct error *error)
{
    if (!qlm_accepts(search->problem, error)) {
        return false;
    }
    struct qlm qlm;
    qlm_init(&qlm, search->problem, &search->request->method);
    double *best_table = NEW(double, table_size(search->problem));
    struct episodes episodes = episodes_begin(search);
    while (episodes_next_run(&episodes, search_setting(search, QLM_RUNS))) {
        const tick best_before = episodes.best;
        qlm_restart(&qlm, search->request->seed, episodes.run);
        while (episodes_next(&episodes, search_setting(search, QLM_EPISODES))) {
            qlm_play(&qlm);
            episodes_record(&episodes, &qlm.rollout, qlm.tau, qlm.reward);
        }
        if (qlm.best < best_before) {
            double *spare = best_table;
            best_table = qlm.q;
            qlm.q = spare;
        }
    }
    if (search->request->wants_details) {
        add_table(search, best_table);
    }
    free(best_table);
    qlm_free(&qlm);
    return true;
}

const struct solver qlm_solver = {
    .name = "qlm",
    .summary = "Q-learning over the order of the tasks (Abraham and others)",
    .settings = settings,
    .setting_count = COUNT(settings),
    .run = run,
};
