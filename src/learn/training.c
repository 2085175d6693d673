#include "learn/training.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { UPDATE_LIMIT = 10000000, EPISODE_LIMIT = 500000, SAMPLE_EFFORT = 2000 };

struct setting_change {
    int episode;
    struct method method;
};

static bool can_rewind(const struct problem *problem, const struct method *method,
                       struct error *error)
{
    const int kept = method->solver->learner->step ? 1 : MAX(problem->task_count, 1);
    const int most = MIN(UPDATE_LIMIT / kept, EPISODE_LIMIT);
    return method->values[LEARNER_EPISODES] <= most ||
           fail(error,
                "every update is kept for rewinding, so on this plan episodes must be 1 to %d",
                most);
}

static double distance(const struct learner *learner, int cell)
{
    return fabs(learner->q[cell] - learner->q_star[cell]);
}

static void find_worst_cell(struct training *training)
{
    const struct learner *learner = training->learner;
    for (int cell = 0; learner->q_star && cell < learner->cell_count; cell++) {
        if (distance(learner, cell) > distance(learner, training->worst_cell)) {
            training->worst_cell = cell;
        }
    }
}

struct method training_playable(const struct method *method)
{
    struct method playable = *method;
    if (method->values[LEARNER_EPISODES] == 0) {
        playable.values[LEARNER_EPISODES] = 1;
        playable.values[LEARNER_ALPHA] = playable.values[LEARNER_TAU] = 0;
    }
    return playable;
}

static void use_method(struct training *training, const struct method *method)
{
    struct learner *learner = training->learner;
    learner->method = training_playable(method);
    if (learner->kind->refresh && learner->kind->refresh(learner)) {
        find_worst_cell(training);
    }
    learner_begin(learner);
    if (training->linear) {
        linear_log_begin(training->linear, training->episode);
    }
}

struct training *training_new(struct problem *problem, const struct method *method, uint64_t seed,
                              struct error *error)
{
    if (!problem->task_count) {
        fail(error, "there are no tasks to learn an order for");
        return NULL;
    }
    struct method fitted = *method;
    if (method->solver == &qlinear_solver && !method->given[LEARNER_EPISODES] &&
        qlinear_standard_episodes(problem) < method->values[LEARNER_EPISODES]) {
        method_set(&fitted, "episodes", label_of("%d", qlinear_standard_episodes(problem)).text,
                   error);
        method = &fitted;
    }
    struct learner *learner = learner_new(problem, method, error);
    if (!learner || !can_rewind(problem, method, error)) {
        learner_free(learner);
        return NULL;
    }
    struct training *training = NEW(struct training, 1);
    *training = (struct training){
        .problem = problem_share(problem),
        .learner = learner,
        .seed = seed,
        .linear = linear_log_new(learner),
        .visits = NEW(int, learner->cell_count),
        .candidates = NEW(struct candidate, problem->task_count),
        .chances = NEW(double, problem->task_count),
        .baseline = random_seeded(seed, -1),
    };
    PUSH(training->changes, training->change_count, (struct setting_change){0, *method});
    rollout_init(&training->scratch, problem);
    struct random sample = random_seeded(0, 0);
    for (int i = 0; i < 1 + SAMPLE_EFFORT / problem->task_count; i++) {
        rollout_at_random(&training->scratch, &sample);
        training->horizon = MAX(training->horizon, training->scratch.finish);
    }
    learner_restart(learner, seed, 1);
    use_method(training, method);
    find_worst_cell(training);
    return training;
}

void training_free(struct training *training)
{
    if (!training) {
        return;
    }
    linear_log_free(training->linear);
    learner_free(training->learner);
    rollout_free(&training->scratch);
    problem_release(training->problem);
    free(training->episodes);
    free(training->visits);
    free(training->candidates);
    free(training->changes);
    free(training->touched);
    free(training->undone);
    free(training->undone_estimates);
    free(training->chances);
    free(training);
}

static const struct method *method_of(const struct training *training, int episode)
{
    int at = training->change_count - 1;
    while (training->changes[at].episode > episode) {
        at--;
    }
    return &training->changes[at].method;
}

static int next_episode(const struct training *training)
{
    return training->episode + (training->step > 0);
}

const struct method *training_method(const struct training *training)
{
    return method_of(training, next_episode(training));
}

int training_length(const struct training *training)
{
    const int asked = (int)training_method(training)->values[LEARNER_EPISODES];
    return MAX(MAX(asked, 1), next_episode(training));
}

bool training_change(struct training *training, const struct method *method, struct error *error)
{
    if (!can_rewind(training->problem, method, error)) {
        return false;
    }
    const struct setting_change change = {next_episode(training), *method};
    while (training->change_count &&
           training->changes[training->change_count - 1].episode >= change.episode) {
        training->change_count--;
    }
    PUSH(training->changes, training->change_count, change);
    if (!training->step) {
        use_method(training, method);
    }
    return true;
}

int64_t training_position(const struct training *training)
{
    return (int64_t)training->episode * learner_steps(training->learner) + training->step;
}

bool training_has_diverged(const struct training *training)
{
    return training->linear && qlinear_has_diverged(training->learner->q);
}

bool training_is_over(const struct training *training)
{
    return training->finished >= training_length(training) || training_has_diverged(training);
}

static void begin_episode(struct training *training)
{
    int count = training->episode = training->finished;
    const struct episode episode = {.before = training->learner->memory,
                                    .baseline_before = training->baseline};
    PUSH(training->episodes, count, episode);
    training->step = 0;
    training->entropy = training->most_entropy = 0;
    use_method(training, method_of(training, training->episode));
}

static void note_chances(struct training *training, const double *chances, int count)
{
    training->most_entropy += log(count);
    for (int i = 0; i < count; i++) {
        training->entropy -= chances[i] > 0 ? chances[i] * log(chances[i]) : 0;
    }
}

static void note_choice(struct training *training)
{
    const struct learner *learner = training->learner;
    const struct eligible_set *eligible = &learner->rollout.eligible;
    if (training->linear) {
        const struct qlinear *qlinear = training->linear->qlinear;
        linear_log_choice(training->linear);
        note_chances(training, qlinear->appraisal.chances, qlinear->decision.count);
        return;
    }
    learner_chances(learner, training->chances);
    training->candidate_count = eligible->count;
    note_chances(training, training->chances, eligible->count);
    for (int i = 0; i < eligible->count; i++) {
        training->candidates[i] =
            (struct candidate){eligible->tasks[i], learner->weights[i], training->chances[i]};
    }
}

static void note_update(struct training *training, const struct update *update)
{
    const struct learner *learner = training->learner;
    int count = training->update_count;
    PUSH(training->touched, count, update->cell);
    if (learner->estimates) {
        count = training->update_count;
        PUSH(training->undone_estimates, count, update->before);
    }
    PUSH(training->undone, training->update_count, update->old);
    training->visits[update->cell]++;
    if (update->cell == training->worst_cell) {
        find_worst_cell(training);
    } else if (learner->q_star &&
               distance(learner, update->cell) > distance(learner, training->worst_cell)) {
        training->worst_cell = update->cell;
    }
}

static void end_episode(struct training *training)
{
    const struct learner *learner = training->learner;
    const struct problem *problem = training->problem;
    double *series = training->episodes[training->finished++].series;
    series[SERIES_FINISH] = learner_length(problem, learner->rollout.finish);
    series[SERIES_BEST] = learner_length(problem, learner->memory.best);
    if (training->linear) {
        series[SERIES_GREEDY] = learner_length(problem, training->linear->greedy.finish);
        series[SERIES_CHANGE] = training->linear->moved / learner->update_count;
    } else {
        learner_play_greedily(training->learner, &training->scratch);
        series[SERIES_GREEDY] = learner_length(problem, training->scratch.finish);
    }
    rollout_at_random(&training->scratch, &training->baseline);
    series[SERIES_RANDOM] = learner_length(problem, training->scratch.finish);
    series[SERIES_EXPLORATION] = learner->epsilon < 0 ? learner->tau : learner->epsilon;
    series[SERIES_ENTROPY] =
        training->most_entropy > 0 ? training->entropy / training->most_entropy : 0;
    series[SERIES_ERROR] = learner->q_star ? distance(learner, training->worst_cell) : NAN;
    series[SERIES_BIAS] = learner_bias(learner);
    for (int i = 0; !training->linear && i < learner->update_count; i++) {
        series[SERIES_CHANGE] +=
            fabs(learner->updates[i].value - learner->updates[i].old) / learner->update_count;
    }
}

void training_step(struct training *training)
{
    struct learner *learner = training->learner;
    if (training_is_over(training)) {
        return;
    }
    if (!training->step || training->finished > training->episode) {
        begin_episode(training);
    }
    if (learner->rollout.eligible.count) {
        note_choice(training);
    }
    const int updates = learner->update_count;
    const bool last = learner_step(learner);
    training->step++;
    if (training->linear) {
        linear_log_update(training->linear);
    } else if (learner->update_count > updates) {
        note_update(training, &learner->updates[updates]);
    }
    if (last) {
        end_episode(training);
    }
}

void training_rewind_before(struct training *training, int64_t position)
{
    struct learner *learner = training->learner;
    position = MAX(position, 0);
    if (position >= training_position(training)) {
        return;
    }
    /* A finished episode is played again too, since it is what the screen shows. */
    const int episode = (int)(MAX(position - 1, 0) / learner_steps(learner));
    while (training->update_count > episode * training->problem->task_count) {
        const int cell = training->touched[--training->update_count];
        learner->q[cell] = training->undone[training->update_count];
        if (learner->estimates) {
            learner->estimates[cell] = training->undone_estimates[training->update_count];
        }
        training->visits[cell]--;
    }
    if (training->linear) {
        memcpy(learner->q, training->linear->before[episode].weights, sizeof(struct weight_set));
    }
    learner->memory = training->episodes[episode].before;
    training->baseline = training->episodes[episode].baseline_before;
    training->finished = episode;
    training->candidate_count = 0;
    find_worst_cell(training);
    begin_episode(training);
}

void training_rewind(struct training *training, int64_t position)
{
    const int64_t goal = MIN(position, training_position(training));
    training_rewind_before(training, goal);
    while (training_position(training) < goal && !training_is_over(training)) {
        training_step(training);
    }
}

double training_mean(const struct training *training, enum series series, int from, int to)
{
    double total = 0;
    from = MAX(from, 0);
    to = MIN(to, training->finished);
    for (int i = from; i < to; i++) {
        total += training->episodes[i].series[series];
    }
    return to > from ? total / (to - from) : NAN;
}

int training_cell_history(const struct training *training, int cell, double *values, int most)
{
    const int visits = training->visits[cell];
    const int count = MIN(visits + 1, most);
    int filled = 0;
    for (int i = 0, seen = 0; i < training->update_count && filled < count - 1; i++) {
        /* With more visits than room, they are sampled evenly. */
        if (training->touched[i] == cell && seen++ >= (int64_t)filled * visits / (count - 1)) {
            values[filled++] = training->undone[i];
        }
    }
    values[filled++] = training->learner->q[cell];
    return filled;
}
