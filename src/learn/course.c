#include "learn/course.h"

#include <math.h>
#include <stdlib.h>

enum { UPDATE_LIMIT = 10000000, EPISODE_LIMIT = 500000, SAMPLE_EFFORT = 2000 };

struct setting_change {
    int episode;
    struct method method;
};

static bool can_rewind(const struct problem *problem, const struct method *method,
                       struct error *error)
{
    const int most = MIN(UPDATE_LIMIT / MAX(problem->task_count, 1), EPISODE_LIMIT);
    return method->values[LEARNER_EPISODES] <= most ||
           fail(error,
                "every update is kept for rewinding, so on this plan episodes must be 1 to %d",
                most);
}

static double distance(const struct learner *learner, int cell)
{
    return fabs(learner->q[cell] - learner->q_star[cell]);
}

static void find_worst_cell(struct course *course)
{
    const struct learner *learner = course->learner;
    for (int cell = 0; learner->q_star && cell < learner->cell_count; cell++) {
        if (distance(learner, cell) > distance(learner, course->worst_cell)) {
            course->worst_cell = cell;
        }
    }
}

struct course *course_new(struct problem *problem, const struct method *method, uint64_t seed,
                          struct error *error)
{
    if (!problem->task_count) {
        fail(error, "there are no tasks to learn an order for");
        return NULL;
    }
    struct learner *learner = learner_new(problem, method, error);
    if (!learner || !can_rewind(problem, method, error)) {
        learner_free(learner);
        return NULL;
    }
    struct course *course = NEW(struct course, 1);
    *course = (struct course){
        .problem = problem_share(problem),
        .learner = learner,
        .seed = seed,
        .visits = NEW(int, learner->cell_count),
        .candidates = NEW(struct candidate, problem->task_count),
        .chances = NEW(double, problem->task_count),
        .baseline = random_seeded(seed, -1),
    };
    PUSH(course->changes, course->change_count, (struct setting_change){0, *method});
    rollout_init(&course->spare, problem);
    struct random sample = random_seeded(0, 0);
    for (int i = 0; i < 1 + SAMPLE_EFFORT / problem->task_count; i++) {
        rollout_at_random(&course->spare, &sample);
        course->horizon = MAX(course->horizon, course->spare.finish);
    }
    learner_restart(learner, seed, 1);
    learner_begin(learner);
    find_worst_cell(course);
    return course;
}

void course_free(struct course *course)
{
    if (!course) {
        return;
    }
    learner_free(course->learner);
    rollout_free(&course->spare);
    problem_release(course->problem);
    free(course->episodes);
    free(course->visits);
    free(course->candidates);
    free(course->changes);
    free(course->touched);
    free(course->undone);
    free(course->chances);
    free(course);
}

static const struct method *method_of(const struct course *course, int episode)
{
    int at = course->change_count - 1;
    while (course->changes[at].episode > episode) {
        at--;
    }
    return &course->changes[at].method;
}

static int next_episode(const struct course *course)
{
    return course->episode + (course->step > 0);
}

const struct method *course_method(const struct course *course)
{
    return method_of(course, next_episode(course));
}

int course_length(const struct course *course)
{
    return MAX((int)course_method(course)->values[LEARNER_EPISODES], next_episode(course));
}

static void use_method(struct course *course, const struct method *method)
{
    struct learner *learner = course->learner;
    learner->method = *method;
    if (learner->kind->refresh && learner->kind->refresh(learner)) {
        find_worst_cell(course);
    }
    learner_begin(learner);
}

bool course_change(struct course *course, const struct method *method, struct error *error)
{
    if (!can_rewind(course->problem, method, error)) {
        return false;
    }
    const struct setting_change change = {next_episode(course), *method};
    while (course->change_count &&
           course->changes[course->change_count - 1].episode >= change.episode) {
        course->change_count--;
    }
    PUSH(course->changes, course->change_count, change);
    if (!course->step) {
        use_method(course, method);
    }
    return true;
}

int64_t course_position(const struct course *course)
{
    return (int64_t)course->episode * learner_steps(course->learner) + course->step;
}

bool course_is_over(const struct course *course)
{
    return course->finished >= course_length(course);
}

static void begin_episode(struct course *course)
{
    int count = course->episode = course->finished;
    const struct episode episode = {.before = course->learner->memory,
                                    .baseline_before = course->baseline};
    PUSH(course->episodes, count, episode);
    course->step = 0;
    course->doubt = course->most_doubt = 0;
    use_method(course, method_of(course, course->episode));
}

static void note_choice(struct course *course)
{
    const struct learner *learner = course->learner;
    const struct eligible_set *eligible = &learner->rollout.eligible;
    learner_chances(learner, course->chances);
    course->candidate_count = eligible->count;
    course->most_doubt += log(eligible->count);
    for (int i = 0; i < eligible->count; i++) {
        const double chance = course->chances[i];
        course->candidates[i] = (struct candidate){eligible->tasks[i], learner->weights[i], chance};
        course->doubt -= chance > 0 ? chance * log(chance) : 0;
    }
}

static void note_update(struct course *course, const struct update *update)
{
    const struct learner *learner = course->learner;
    int count = course->update_count;
    PUSH(course->touched, count, update->cell);
    PUSH(course->undone, course->update_count, update->old);
    course->visits[update->cell]++;
    if (update->cell == course->worst_cell) {
        find_worst_cell(course);
    } else if (learner->q_star &&
               distance(learner, update->cell) > distance(learner, course->worst_cell)) {
        course->worst_cell = update->cell;
    }
}

static void end_episode(struct course *course)
{
    const struct learner *learner = course->learner;
    const struct problem *problem = course->problem;
    double *series = course->episodes[course->finished++].series;
    series[SERIES_FINISH] = learner_length(problem, learner->rollout.finish);
    series[SERIES_BEST] = learner_length(problem, learner->memory.best);
    learner_play_greedily(learner, &course->spare);
    series[SERIES_GREEDY] = learner_length(problem, course->spare.finish);
    rollout_at_random(&course->spare, &course->baseline);
    series[SERIES_RANDOM] = learner_length(problem, course->spare.finish);
    series[SERIES_EXPLORATION] = learner->epsilon < 0 ? learner->tau : learner->epsilon;
    series[SERIES_ENTROPY] = course->most_doubt > 0 ? course->doubt / course->most_doubt : 0;
    series[SERIES_ERROR] = learner->q_star ? distance(learner, course->worst_cell) : NAN;
    for (int i = 0; i < learner->update_count; i++) {
        series[SERIES_CHANGE] +=
            fabs(learner->updates[i].value - learner->updates[i].old) / learner->update_count;
    }
}

void course_step(struct course *course)
{
    struct learner *learner = course->learner;
    if (course_is_over(course)) {
        return;
    }
    if (!course->step || course->finished > course->episode) {
        begin_episode(course);
    }
    if (learner->rollout.eligible.count) {
        note_choice(course);
    }
    const int updates = learner->update_count;
    const bool last = learner_step(learner);
    course->step++;
    if (learner->update_count > updates) {
        note_update(course, &learner->updates[updates]);
    }
    if (last) {
        end_episode(course);
    }
}

void course_rewind(struct course *course, int64_t position)
{
    struct learner *learner = course->learner;
    position = MAX(position, 0);
    if (position >= course_position(course)) {
        return;
    }
    /* A finished episode is played again too, since it is what the screen shows. */
    const int episode = (int)(MAX(position - 1, 0) / learner_steps(learner));
    while (course->update_count > episode * course->problem->task_count) {
        const int cell = course->touched[--course->update_count];
        learner->q[cell] = course->undone[course->update_count];
        course->visits[cell]--;
    }
    learner->memory = course->episodes[episode].before;
    course->baseline = course->episodes[episode].baseline_before;
    course->finished = episode;
    course->candidate_count = 0;
    find_worst_cell(course);
    begin_episode(course);
    while (course_position(course) < position) {
        course_step(course);
    }
}

double course_mean(const struct course *course, enum series series, int from, int to)
{
    double total = 0;
    from = MAX(from, 0);
    to = MIN(to, course->finished);
    for (int i = from; i < to; i++) {
        total += course->episodes[i].series[series];
    }
    return to > from ? total / (to - from) : NAN;
}

int course_cell_history(const struct course *course, int cell, double *values, int most)
{
    const int visits = course->visits[cell];
    const int count = MIN(visits + 1, most);
    int filled = 0;
    for (int i = 0, seen = 0; i < course->update_count && filled < count - 1; i++) {
        /* With more visits than room, they are sampled evenly. */
        if (course->touched[i] == cell && seen++ >= (int64_t)filled * visits / (count - 1)) {
            values[filled++] = course->undone[i];
        }
    }
    values[filled++] = course->learner->q[cell];
    return filled;
}
