/*
 * Textbook Q-learning, from section 2.1 of Abraham and others. The state is the whole order so far
 * and the reward is minus the growth of the finish, so an episode's rewards sum to minus its
 * finish, and there are exact values to converge to. SARSA and double Q-learning differ only in how
 * they value the next state. Noise is charged to the rewards, and leaves the schedule as planned.
 */
#include "papers/abraham/qlearn.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { QLEARN_EXPLORE = LEARNER_OWN_SETTINGS, QLEARN_EPSILON, QLEARN_UPDATE, QLEARN_NOISE };
enum exploration { EXPLORE_EPSILON, EXPLORE_BOLTZMANN };
enum { STATE_LIMIT = 200000 };

static const char *const explorations[] = {"epsilon", "boltzmann", NULL};
static const char *const rules[] = {
    [UPDATE_GREATEST] = "q", [UPDATE_SARSA] = "sarsa", [UPDATE_DOUBLE] = "double", NULL};

static const struct setting settings[] = {
    [LEARNER_ALPHA] = {"alpha", "learning rate", SETTING_REAL, 0.8, 0, 1, NULL},
    [LEARNER_GAMMA] = {"gamma", "discount on later rewards", SETTING_REAL, 1, 0, 1, NULL},
    [LEARNER_TAU] = {"tau", "temperature at the start, for boltzmann", SETTING_REAL, 10, 1e-6, 1e9,
                     NULL},
    [LEARNER_DECAY] = {"decay", "factor on tau or epsilon after each episode", SETTING_REAL,
                       0.99999, 0.01, 1, NULL},
    [LEARNER_EPISODES] = {"episodes", "episodes in a run", SETTING_WHOLE, 150000, 1, 1e7, NULL},
    [LEARNER_RUNS] = {"runs", "independent runs", SETTING_WHOLE, 1, 1, 1e4, NULL},
    [QLEARN_EXPLORE] = {"explore", "guess with chance epsilon, or choose by temperature",
                        SETTING_CHOICE, 0, 0, 1, explorations},
    [QLEARN_EPSILON] = {"epsilon", "chance of a guess at the start", SETTING_REAL, 1, 0, 1, NULL},
    [QLEARN_UPDATE] = {"update", "learn from the best next choice, the one made, or a second table",
                       SETTING_CHOICE, 0, 0, 2, rules},
    [QLEARN_NOISE] = {"noise", "each time is off by up to this share of it, either way",
                      SETTING_REAL, 0, 0, 1, NULL},
};

struct prefix {
    int task; /* its last */
    int first_child, child_count;
    double reward; /* for getting here from its parent */
};

struct qlearn {
    struct learner learner;
    struct prefix *prefixes;
    int count;
    double star_gamma; /* the discount that q_star was worked out for */
};

static const struct qlearn *own(const struct learner *learner)
{
    return (const struct qlearn *)learner;
}

/* Lists every way on from the order that the rollout holds, and leaves the rollout as it was. */
static bool grow(struct qlearn *qlearn, int state)
{
    struct rollout *rollout = &qlearn->learner.rollout;
    const struct problem *problem = rollout->problem;
    const int count = rollout->eligible.count;
    const int first = qlearn->count;
    if (first + count > STATE_LIMIT + 1) {
        return false;
    }
    qlearn->prefixes[state].first_child = first;
    qlearn->prefixes[state].child_count = count;
    for (int i = 0; i < count; i++) {
        PUSH(qlearn->prefixes, qlearn->count, (struct prefix){.task = rollout->eligible.tasks[i]});
    }
    struct chains queues;
    chains_init(&queues, problem, false);
    chains_copy(&queues, &rollout->partial->queues);
    const tick finish = rollout->finish;
    bool fits = true;
    for (int i = 0; fits && i < count; i++) {
        rollout_take(rollout, i);
        qlearn->prefixes[first + i].reward =
            learner_length(problem, finish) - learner_length(problem, rollout->finish);
        fits = grow(qlearn, first + i);
        const struct activity *activity = &problem->activities[rollout->order[--rollout->length]];
        partial_lift(rollout->partial, rollout->order[rollout->length]);
        chains_copy(&rollout->partial->queues, &queues);
        rollout->finish = finish;
        for (int s = 0; s < activity->successor_count; s++) {
            rollout->eligible.waiting[activity->successors[s].task]++;
        }
        for (rollout->eligible.count = 0; rollout->eligible.count < count;
             rollout->eligible.count++) {
            rollout->eligible.tasks[rollout->eligible.count] =
                qlearn->prefixes[first + rollout->eligible.count].task;
        }
    }
    chains_free(&queues);
    return fits;
}

/* Backward induction: children come after their parents. */
static bool refresh(struct learner *learner)
{
    struct qlearn *qlearn = (struct qlearn *)learner;
    const double gamma = learner->method.values[LEARNER_GAMMA];
    learner->rule = (enum update_rule)learner->method.values[QLEARN_UPDATE];
    learner->noise = learner->method.values[QLEARN_NOISE];
    if (gamma == qlearn->star_gamma) {
        return false;
    }
    qlearn->star_gamma = gamma;
    for (int state = qlearn->count - 1; state > 0; state--) {
        const struct prefix *prefix = &qlearn->prefixes[state];
        double best = prefix->child_count ? -INFINITY : 0;
        for (int i = 0; i < prefix->child_count; i++) {
            best = fmax(best, learner->q_star[prefix->first_child + i]);
        }
        learner->q_star[state] = prefix->reward + gamma * best;
    }
    return true;
}

static bool prepare(struct learner *learner, struct error *error)
{
    struct qlearn *qlearn = (struct qlearn *)learner;
    PUSH(qlearn->prefixes, qlearn->count, (struct prefix){.task = -1});
    if (!grow(qlearn, 0)) {
        return fail(
            error, "qlearn keeps a value for every order of the first tasks, so its limit is "
                   "200,000 of those; this plan has more. Try fewer tasks, more links, or qlinear");
    }
    learner->cell_count = qlearn->count;
    learner->q_star = NEW(double, qlearn->count);
    learner->estimates = NEW(struct estimates, qlearn->count);
    qlearn->star_gamma = -1;
    return refresh(learner);
}

static void release(struct learner *learner)
{
    free(((struct qlearn *)learner)->prefixes);
}

static double epsilon(const struct learner *learner)
{
    const double *values = learner->method.values;
    return (int)values[QLEARN_EXPLORE] == EXPLORE_EPSILON ? values[QLEARN_EPSILON] : -1;
}

static int cell(const struct learner *learner, int state, int task)
{
    const struct prefix *prefixes = own(learner)->prefixes;
    for (int i = 0; i < prefixes[state].child_count; i++) {
        if (prefixes[prefixes[state].first_child + i].task == task) {
            return prefixes[state].first_child + i;
        }
    }
    return NO_CELL;
}

/* A eligible set's order depends only on the tasks taken, so it is the order of the children. */
static double values(const struct learner *learner, int state, const int *tasks, int count,
                     double *found)
{
    (void)tasks;
    const double *children = &learner->q[own(learner)->prefixes[state].first_child];
    double greatest = children[0];
    for (int i = 0; i < count; i++) {
        found[i] = children[i];
        greatest = MAX(greatest, children[i]);
    }
    return greatest;
}

static double reward(const struct learner *learner, int step)
{
    return own(learner)->prefixes[learner->states[step + 1]].reward;
}

static void explain_next(const struct learner *learner, const struct update *update,
                         struct text *out)
{
    const char *name = problem_task_name(learner->rollout.problem, update->next_task);
    if (learner->rule == UPDATE_SARSA) {
        text_addf(out, ". Drawn next: %s", name);
    } else {
        text_addf(out, ". %c values %c's best: %s", "AB"[!update->table], "AB"[update->table],
                  name);
    }
}

static void explain(const struct learner *learner, const struct learner_memory *before, int step,
                    struct text *out)
{
    (void)before;
    double finish = 0;
    for (int i = 0; i < step; i++) {
        finish -= reward(learner, i);
    }
    const struct update *update = &learner->updates[step];
    const double after = finish - reward(learner, step);
    /* The variants have more to say on the same line. */
    const bool brief = learner->rule != UPDATE_GREATEST || learner->noise > 0;
    if (after == finish) {
        text_addf(out, brief ? "finish stays %g" : "this task leaves the finish at %g", finish);
    } else {
        text_addf(out, brief ? "finish %g to %g" : "this task takes the finish from %g to %g",
                  finish, after);
    }
    if (update->overrun != 0) {
        text_addf(out, ", ran %.3f %s", fabs(update->overrun),
                  update->overrun > 0 ? "over" : "under");
    }
    if (update->next_task >= 0) {
        explain_next(learner, update, out);
    }
}

static struct value_range range(const struct learner *learner)
{
    const struct prefix *start = own(learner)->prefixes;
    double low = 0;
    for (int i = 0; i < start->child_count; i++) {
        low = fmin(low, learner->q_star[start->first_child + i]);
    }
    return (struct value_range){low, low / 2, 0};
}

static void add_details(const struct learner *learner, struct arena *arena, struct node *details)
{
    double error = 0;
    for (int i = 0; i < learner->cell_count; i++) {
        error = fmax(error, fabs(learner->q[i] - learner->q_star[i]));
    }
    node_add_real(arena, details, "error", error);
    node_add_integer(arena, details, "states", learner->cell_count);
    if (learner->noise > 0) {
        node_add_real(arena, details, "bias", learner_bias(learner));
    }
}

const struct learner_kind qlearn_learner = {
    .solver = &qlearn_solver,
    .size = sizeof(struct qlearn),
    .prepare = prepare,
    .refresh = refresh,
    .release = release,
    .epsilon = epsilon,
    .values = values,
    .cell = cell,
    .next_state = cell,
    .reward = reward,
    .explain = explain,
    .range = range,
    .add_details = add_details,
};

const struct solver qlearn_solver = {
    .name = "qlearn",
    .summary = "textbook Q-learning over whole orders, for small plans",
    .settings = settings,
    .setting_count = COUNT(settings),
    .learner = &qlearn_learner,
    .supports = FEATURES_CREWS,
    .run = learner_solve,
};
