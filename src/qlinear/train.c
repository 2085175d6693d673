#include "qlinear/train.h"

#include "base/clock.h"
#include "qlinear/practice.h"
#include "schedule/compile.h"
#include "search/bounds.h"

#include <math.h>
#include <string.h>

/* Unless `episodes` is given: so many, or on large plans fewer. */
enum {
    STANDARD_EPISODES = 4000,

    FIRST_EPISODES = 10,
    LATEST_EPISODES = 200
};

static void plan_episodes(struct course *course)
{
    double runs = 0;
    for (int i = 0; i < course->problem_count; i++) {
        runs += 1.0 / qlinear_standard_episodes(course->problems[i]);
    }
    if (!course->method.given[LEARNER_EPISODES]) {
        const double affordable = runs > 0 ? course->problem_count / runs : STANDARD_EPISODES;
        method_set(&course->method, "episodes",
                   label_of("%d", (int)CLAMP(affordable, 1, STANDARD_EPISODES)).text,
                   &(struct error){0});
    }
    course->planned = (int)course->method.values[LEARNER_EPISODES];
}

static struct problem *next_problem(const struct course *course, struct random *random)
{
    if (course->problem_count) {
        return problem_share(course->problems[course->episodes % course->problem_count]);
    }
    struct plan *plan = practice_plan(random);
    struct problem *problem = problem_compile(plan, &(struct error){0});
    plan_free(plan);
    return problem;
}

static void note_finish(struct course *course, const struct problem *problem, tick finish)
{
    const double bound = learner_length(problem, bounds_quick(problem));
    const double excess = bound > 0 ? learner_length(problem, finish) / bound - 1 : 0;
    course->episodes++;
    course->excess += (excess - course->excess) / MIN(course->episodes, LATEST_EPISODES);
    course->first_excess =
        course->episodes <= FIRST_EPISODES ? course->excess : course->first_excess;
}

void course_run(struct course *course)
{
    const double deadline = course->seconds > 0 ? clock_seconds() + course->seconds : INFINITY;
    struct random plans = random_seeded(course->seed, 0);
    struct learner_memory memory = {.random = random_seeded(course->seed, 1), .best = TICK_NEVER};
    struct learner *learner = NULL;
    struct problem *problem = NULL;
    plan_episodes(course);
    memcpy(course->weights, course->method.weights, sizeof course->weights);
    while (course->episodes < course->planned && !qlinear_has_diverged(course->weights) &&
           !(course->stop && *course->stop) && clock_seconds() < deadline) {
        if (!learner || course->problem_count != 1) {
            learner_free(learner);
            problem_release(problem);
            problem = next_problem(course, &plans);
            learner = learner_new(problem, &course->method, &(struct error){0});
        }
        learner->memory = memory;
        memcpy(learner->q, course->weights, sizeof course->weights);
        learner_play(learner);
        memcpy(course->weights, learner->q, sizeof course->weights);
        memory = learner->memory;
        note_finish(course, problem, learner->rollout.finish);
        if (course->on_progress) {
            course->on_progress(course);
        }
    }
    learner_free(learner);
    problem_release(problem);
}
