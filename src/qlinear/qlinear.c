/*
 * Peng's Q(lambda) (Peng and Williams 1996) with a linear value, split as in Wang and others 2016:
 *
 *     Q(s, a) = v . state(s) + w . (features(s, a) - their mean under the present policy)
 *
 * Taking off the mean keeps what v gets wrong out of w. The reward is the fall in the estimate of
 * the finish, so an episode's rewards sum to a constant less its finish.
 */
#include "qlinear/qlinear.h"

#include "papers/abraham/episodes.h"
#include "qlinear/trace.h"

#include <math.h>
#include <string.h>

#define STATE_RATE 0.5
#define LAST_COOLING 0.2
#define SAMPLE_TAU 0.004
/* Sound weights stay under a tenth of this. */
#define GREATEST_WEIGHT 50
/* A task's placing takes about as long as so many of its modes. */
enum { MODES_PER_TASK = 8, STANDARD_EFFORT = 4000000 };

_Static_assert((int)WEIGHTS <= (int)METHOD_WEIGHT_LIMIT, "a method must have room for the weights");

const struct qlinear *qlinear_of(const struct learner *learner)
{
    return learner->kind == &qlinear_learner ? (const struct qlinear *)learner : NULL;
}

bool qlinear_has_diverged(const double *weights)
{
    bool has = false;
    for (int i = 0; i < WEIGHTS; i++) {
        has |= fabs(weights[i]) > GREATEST_WEIGHT;
    }
    return has;
}

static double dot(const double *a, const double *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static void switch_off(const struct learner *learner, struct decision *decision)
{
    const int without = (int)learner->method.values[QLINEAR_WITHOUT];
    for (int i = 0; without && i < decision->count; i++) {
        decision->actions[i].features[without - 1] = 0;
    }
}

static void appraise(const double *weights, const struct decision *decision, double tau,
                     struct appraisal *appraisal)
{
    double *values = appraisal->values;
    double total = 0;
    appraisal->best = 0;
    for (int i = 0; i < decision->count; i++) {
        values[i] = dot(weights, decision->actions[i].features, ACTION_FEATURES);
        appraisal->best = values[i] > values[appraisal->best] ? i : appraisal->best;
    }
    for (int i = 0; i < decision->count; i++) {
        total += appraisal->chances[i] =
            learner_weight((values[i] - values[appraisal->best]) / tau);
    }
    memset(appraisal->usual, 0, sizeof appraisal->usual);
    for (int i = 0; i < decision->count; i++) {
        appraisal->chances[i] /= total;
        for (int f = 0; appraisal->chances[i] > 0 && f < ACTION_FEATURES; f++) {
            appraisal->usual[f] += appraisal->chances[i] * decision->actions[i].features[f];
        }
    }
    const double offset = dot(weights + ACTION_FEATURES, decision->state, STATE_FEATURES) -
                          dot(weights, appraisal->usual, ACTION_FEATURES);
    for (int i = 0; i < decision->count; i++) {
        values[i] += offset;
    }
}

static bool prepare(struct learner *learner, struct error *error)
{
    struct qlinear *qlinear = (struct qlinear *)learner;
    (void)error;
    learner->cell_count = WEIGHTS;
    decision_init(&qlinear->decision, learner->rollout.problem);
    decision_init(&qlinear->trial, learner->rollout.problem);
    return true;
}

static void release(struct learner *learner)
{
    decision_free(&((struct qlinear *)learner)->decision);
    decision_free(&((struct qlinear *)learner)->trial);
}

static void begin(struct learner *learner)
{
    struct qlinear *qlinear = (struct qlinear *)learner;
    memset(qlinear->traces, 0, sizeof qlinear->traces);
    decision_begin(&qlinear->decision, &learner->rollout);
    switch_off(learner, &qlinear->decision);
    appraise(learner->q, &qlinear->decision, learner->tau, &qlinear->appraisal);
}

static void learn(struct qlinear *qlinear)
{
    const double *settings = qlinear->learner.method.values;
    const double clip = settings[QLINEAR_CLIP];
    const double cooled = pow(settings[LEARNER_DECAY], qlinear->learner.memory.episode + 1);
    struct linear_update *last = &qlinear->last;
    double *weights = qlinear->learner.q;
    last->error = last->reward + settings[LEARNER_GAMMA] * last->next - last->old;
    last->step = clip > 0 ? CLAMP(last->error, -clip, clip) : last->error;
    last->alpha = qlinear_has_diverged(weights) ? 0 : settings[LEARNER_ALPHA] * cooled * cooled;
    for (int i = 0; i < WEIGHTS; i++) {
        last->before[i] = weights[i];
        weights[i] += trace_update(
            &qlinear->traces[i], settings[LEARNER_GAMMA] * settings[QLINEAR_LAMBDA],
            last->features[i], last->alpha * (i < ACTION_FEATURES ? 1 : STATE_RATE) * last->step);
    }
}

static void step(struct learner *learner)
{
    struct qlinear *qlinear = (struct qlinear *)learner;
    struct decision *decision = &qlinear->decision;
    struct appraisal *appraisal = &qlinear->appraisal;
    struct linear_update *last = &qlinear->last;
    const int chosen = learner_draw(appraisal->chances, decision->count, &learner->memory.random);
    const struct q_action *action = &decision->actions[chosen];
    *last = (struct linear_update){.task = action->task,
                                   .worker = action->slot.worker,
                                   .old = appraisal->values[chosen],
                                   .reward = decision->estimate};
    for (int i = 0; i < WEIGHTS; i++) {
        last->features[i] = i < ACTION_FEATURES ? action->features[i] - appraisal->usual[i]
                                                : decision->state[i - ACTION_FEATURES];
    }
    decision_take(decision, &learner->rollout, chosen);
    switch_off(learner, decision);
    appraise(learner->q, decision, learner->tau, appraisal);
    last->reward -= decision->estimate;
    last->next = decision->count ? appraisal->values[appraisal->best] : 0;
    learn(qlinear);
    appraise(learner->q, decision, learner->tau, appraisal);
    learner->update_count++;
}

void qlinear_play(struct learner *learner, struct rollout *rollout, struct random *random,
                  double tau)
{
    struct decision *decision = &((struct qlinear *)learner)->trial;
    struct appraisal appraisal;
    for (decision_begin(decision, rollout); decision->count;) {
        switch_off(learner, decision);
        appraise(learner->q, decision, tau, &appraisal);
        decision_take(decision, rollout,
                      random ? learner_draw(appraisal.chances, decision->count, random)
                             : appraisal.best);
    }
}

static void play_greedily(struct learner *learner, struct rollout *rollout)
{
    qlinear_play(learner, rollout, NULL, 1e-12);
}

void qlinear_add_weights(const double *weights, struct arena *arena, struct node *parent)
{
    struct node *map = node_add(arena, parent, "weights", NODE_MAP);
    for (int i = 0; i < WEIGHTS; i++) {
        node_add_real(arena, map, weight_key((enum weight_id)i), weights[i]);
    }
}

static void add_details(const struct learner *learner, struct arena *arena, struct node *details)
{
    qlinear_add_weights(learner->q, arena, details);
    node_add_bool(arena, details, "diverged", qlinear_has_diverged(learner->q));
}

const struct learner_kind qlinear_learner = {
    .solver = &qlinear_solver,
    .size = sizeof(struct qlinear),
    .prepare = prepare,
    .release = release,
    .add_details = add_details,
    .begin = begin,
    .step = step,
    .play_greedily = play_greedily,
};

static double standard(const struct method *method, int index)
{
    return index == LEARNER_DECAY ? pow(LAST_COOLING, 1 / fmax(method->values[LEARNER_EPISODES], 1))
                                  : method->solver->settings[index].standard;
}

/* The greedy pass is the first sample. The others are at temperatures round that of the last
 * episode. */
static tick apply(struct learner *learner, struct episodes *episodes)
{
    struct rollout *rollout = &learner->rollout;
    struct random *random = &learner->memory.random;
    play_greedily(learner, rollout);
    episodes_record(episodes, rollout, NAN, NAN);
    const tick greedy = rollout->finish;
    for (int i = 1; i < learner->method.values[QLINEAR_SAMPLES] && !episodes->over; i++) {
        const double tau = SAMPLE_TAU * pow(3, random_fraction(random));
        qlinear_play(learner, rollout, random, tau);
        episodes->episode++;
        episodes_record(episodes, rollout, tau, NAN);
    }
    return greedy;
}

int qlinear_standard_episodes(const struct problem *problem)
{
    int64_t effort = 1;
    for (int t = 0; t < problem->task_count; t++) {
        effort += MODES_PER_TASK + problem->activities[t].mode_count;
    }
    return (int)MAX(STANDARD_EFFORT / effort, 1);
}

static bool run(struct search *search, struct error *error)
{
    struct method method = search->request->method;
    const int affordable = qlinear_standard_episodes(search->problem);
    if (!method.given[LEARNER_EPISODES] && affordable < method.values[LEARNER_EPISODES]) {
        method_set(&method, "episodes", label_of("%d", affordable).text, error);
    }
    struct learner *learner = learner_new(search->problem, &method, error);
    struct episodes episodes = episodes_begin(search);
    double best_weights[WEIGHTS] = {0};
    tick best_greedy = TICK_NEVER;
    while (episodes_next_run(&episodes, method.values[LEARNER_RUNS])) {
        learner_restart(learner, search->request->seed, episodes.run);
        while (episodes_next(&episodes, method.values[LEARNER_EPISODES]) &&
               !qlinear_has_diverged(learner->q)) {
            learner_play(learner);
            episodes_record(&episodes, &learner->rollout, learner->tau, NAN);
        }
        const tick greedy = apply(learner, &episodes);
        if (greedy < best_greedy || episodes.run == 1) {
            best_greedy = greedy;
            memcpy(best_weights, learner->q, sizeof best_weights);
        }
    }
    memcpy(learner->q, best_weights, sizeof best_weights);
    node_add_ticks(&search->arena, search->details, "greedy", best_greedy, &search->problem->base);
    add_details(learner, &search->arena, search->details);
    learner_free(learner);
    return true;
}

static const struct setting settings[] = {
    [LEARNER_ALPHA] = {"alpha", "learning rate at the start; it falls by decay squared",
                       SETTING_REAL, 0.002, 0, 1, NULL},
    [LEARNER_GAMMA] = {"gamma", "discount on later rewards", SETTING_REAL, 1, 0, 1, NULL},
    [LEARNER_TAU] = {"tau", "temperature at the start", SETTING_REAL, 0.03, 1e-6, 1e9, NULL},
    [LEARNER_DECAY] = {"decay", "factor on tau after each episode; by default to a fifth in all",
                       SETTING_REAL, 1, 0.01, 1, NULL},
    [LEARNER_EPISODES] = {"episodes", "episodes in a run; 0 only applies the weights",
                          SETTING_WHOLE, 2000, 0, 1e7, NULL},
    [LEARNER_RUNS] = {"runs", "independent runs", SETTING_WHOLE, 1, 1, 1e4, NULL},
    [QLINEAR_LAMBDA] = {"lambda", "how far back an error is passed", SETTING_REAL, 0.9, 0, 1, NULL},
    [QLINEAR_CLIP] = {"clip", "greatest error that an update uses; 0 for any", SETTING_REAL, 1, 0,
                      1e6, NULL},
    [QLINEAR_WITHOUT] = {"without", "a feature to switch off", SETTING_CHOICE, 0, 0,
                         ACTION_FEATURES, action_feature_choices},
    [QLINEAR_SAMPLES] = {"samples", "schedules made after learning, the first greedily",
                         SETTING_WHOLE, 1, 1, 1e7, NULL},
};

const struct solver qlinear_solver = {
    .name = "qlinear",
    .summary = "Q-learning over a few features of each choice, for plans of any size",
    .settings = settings,
    .setting_count = COUNT(settings),
    .learner = &qlinear_learner,
    .supports = FEATURES_CREWS,
    .standard = standard,
    .run = run,
};
