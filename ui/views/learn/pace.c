/*
 * Moves the training run on. It runs on the screen's own thread, in slices too short to hold up a
 * key, so that a frame always shows one exact step.
 */
#include "ui/views/learn/pace.h"

#include "base/clock.h"
#include "learn/learners.h"
#include "ui/views/learn/spread.h"
#include "ui/views/learn/yardsticks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SLICE 0.008
#define SEEKING_SLICE 0.1
#define FRAME (1.0 / 40)
enum { STEPS_BETWEEN_CLOCKS = 32, TALKABLE_TASKS = 12 };
/* Places in `speeds`. */
enum { TALKING_SPEED = 1, HEATMAP_SPEED = 3, WEIGHTS_SPEED = 4, CURVE_SPEED = 5, ERROR_SPEED = 7 };

static const struct {
    const char *name;
    double steps, episodes; /* in a second */
} speeds[] = {
    {"1 step/s", 1, 0},           {"3 steps/s", 3, 0},
    {"10 steps/s", 10, 0},        {"2 episodes/s", 0, 2},
    {"20 episodes/s", 0, 20},     {"200 episodes/s", 0, 200},
    {"2000 episodes/s", 0, 2000}, {"20000 episodes/s", 0, 20000},
    {"flat out", 0, INFINITY},
};

static int speed_of(const struct learn_screen *screen)
{
    return screen->running && screen->flat_out ? COUNT(speeds) - 1 : screen->speed;
}

const char *learn_speed_name(const struct learn_screen *screen)
{
    return speeds[speed_of(screen)].name;
}

void learn_change_speed(struct learn_screen *screen, int by)
{
    screen->speed = CLAMP(speed_of(screen) + by, 0, COUNT(speeds) - 1);
    screen->flat_out = false;
    screen->goal = 0;
    screen->steps_due = 0;
}

static void drop_training(struct learn_screen *screen)
{
    grid_free(&screen->grid);
    training_free(screen->training);
    screen->training = NULL;
}

void learn_release(void *state)
{
    struct learn_screen *screen = state;
    if (screen->runner) {
        runner_free(screen->runner);
    }
    learn_drop_yardsticks(screen);
    drop_training(screen);
    problem_release(screen->problem);
    free(screen->last_run);
}

void learn_restart(struct learn_screen *screen)
{
    const struct training *training = screen->training;
    if (training && training->finished > 1) {
        free(screen->last_run);
        screen->last_run = COPY(training->episodes, training->finished);
        screen->last_run_length = training->finished;
    }
    drop_training(screen);
    screen->training =
        training_new(screen->problem, &screen->method, screen->seed, &screen->refusal);
    screen->steps_due = 0;
    screen->goal = 0;
    screen->pointing = false;
    if (screen->training) {
        const bool fixed_scale = screen->grid.fixed_scale;
        grid_init(&screen->grid, screen->training);
        screen->grid.fixed_scale = fixed_scale;
        screen->graph = learn_has_graph(screen, screen->graph) ? screen->graph : GRAPH_FINISH;
    }
    learn_ask_spread(screen);
}

static int standard_speed(const struct method *method, const struct problem *problem)
{
    return problem->task_count <= TALKABLE_TASKS ? TALKING_SPEED
           : method->solver->learner->step       ? WEIGHTS_SPEED
                                                 : HEATMAP_SPEED;
}

void learn_use(struct learn_screen *screen, const struct method *method)
{
    if (screen->speed == standard_speed(&screen->method, screen->problem) || screen->lesson) {
        screen->speed = method->solver == screen->method.solver
                            ? screen->speed
                            : standard_speed(method, screen->problem);
    }
    screen->method = *method;
    screen->running = false;
    learn_restart(screen);
}

int64_t learn_position(const struct learn_screen *screen)
{
    return screen->running && screen->goal ? screen->goal : training_position(screen->training);
}

static void approach_goal(struct learn_screen *screen, double seconds)
{
    struct training *training = screen->training;
    const double deadline = clock_seconds() + seconds;
    for (int taken = 1;; taken++) {
        screen->running = training_position(training) < screen->goal && !training_is_over(training);
        if (!screen->running || (taken % STEPS_BETWEEN_CLOCKS == 0 && clock_seconds() > deadline)) {
            break;
        }
        training_step(training);
    }
    screen->flat_out = screen->running;
    screen->goal = screen->running ? screen->goal : 0;
}

void learn_seek(struct learn_screen *screen, int64_t position, bool by_episode)
{
    screen->goal = MAX(position, 0);
    screen->by_episode = by_episode;
    training_rewind_before(screen->training, screen->goal);
    approach_goal(screen, SEEKING_SLICE);
}

void learn_prepare(struct learn_screen *screen, const struct lesson *lesson)
{
    screen->chosen = true;
    screen->lesson = lesson;
    screen->method = lesson_method(lesson);
    screen->seed = lesson->seed;
    screen->speed = lesson->stepwise                       ? TALKING_SPEED
                    : lesson->shows_error                  ? ERROR_SPEED
                    : screen->method.solver->learner->step ? WEIGHTS_SPEED
                                                           : CURVE_SPEED;
    screen->graph = lesson->shows_error  ? GRAPH_ERROR
                    : lesson->shows_bias ? GRAPH_BIAS
                                         : GRAPH_FINISH;
    screen->shows_spread = lesson->shows_spread;
}

static bool same_parts(const void *a, const void *b, int count)
{
    return !count || memcmp(a, b, (size_t)count * sizeof(void *)) == 0;
}

/* Saving compiles the plan again without changing it, which must not end a run. */
static bool same_plan(const struct plan *a, const struct plan *b)
{
    return a->site == b->site && a->task_count == b->task_count &&
           a->workers.count == b->workers.count && same_parts(a->tasks, b->tasks, a->task_count) &&
           same_parts(a->workers.items, b->workers.items, a->workers.count);
}

static void follow_document(struct learn_screen *screen, const struct document *document)
{
    const struct outcome *outcome = document->outcome;
    if (!screen->chosen) {
        const bool learning = document->request.method.solver->learner != NULL;
        screen->chosen = true;
        screen->method =
            learning ? document->request.method : method_standard(learner_kind_at(0)->solver);
        screen->seed = document->request.seed;
        screen->speed = standard_speed(&screen->method, outcome->problem);
    }
    if (!screen->problem || !same_plan(screen->problem->plan, outcome->problem->plan)) {
        /* A caption speaks of the lesson's own plan. */
        screen->lesson = screen->problem ? NULL : screen->lesson;
        learn_drop_yardsticks(screen);
        problem_release(screen->problem);
        screen->problem = problem_share(outcome->problem);
        learn_restart(screen);
    }
    /* With due dates, the best schedule need not be the shortest. */
    const bool proven = outcome->optimal && (!problem_has(outcome->problem, FEATURE_DUE) ||
                                             outcome->bound >= outcome->score.finish);
    screen->least_finish = (struct least_finish){
        learner_length(outcome->problem, proven ? outcome->score.finish : outcome->bound), proven};
}

static double advance(struct learn_screen *screen)
{
    struct training *training = screen->training;
    const double now = clock_seconds();
    const int steps = learner_steps(training->learner);
    const bool by_episode = speeds[speed_of(screen)].episodes > 0;
    const double rate =
        by_episode ? speeds[speed_of(screen)].episodes : speeds[speed_of(screen)].steps;
    screen->steps_due =
        isinf(rate) ? rate
                    : fmin(screen->steps_due + rate * (now - screen->ticked), 1 + rate * 0.1);
    screen->ticked = now;
    screen->by_episode = by_episode;
    bool out_of_time = false;
    for (int taken = 1; screen->steps_due >= 1 && !training_is_over(training) && !out_of_time;
         taken++) {
        training_step(training);
        screen->steps_due -= !by_episode || training->step == steps;
        /* A frame shows a whole episode if it can. */
        const bool whole = training->step == steps;
        out_of_time = (whole || taken % STEPS_BETWEEN_CLOCKS == 0) &&
                      clock_seconds() > now + (whole ? SLICE : 1.5 * SLICE);
    }
    screen->running = !training_is_over(training);
    if (!screen->running || out_of_time) {
        screen->steps_due = 0;
        return screen->running ? 0 : -1;
    }
    return fmax((1 - screen->steps_due) / rate, FRAME - SLICE);
}

double learn_tick(struct app *app, bool showing)
{
    struct learn_screen *screen = learn_state(app);
    learn_take_spread(screen);
    if (showing && app->document.fresh) {
        follow_document(screen, &app->document);
        learn_update_yardsticks(screen, &app->document);
    }
    if (showing && screen->training && screen->running && !app->document.stuck) {
        if (!screen->goal) {
            return advance(screen);
        }
        approach_goal(screen, SLICE);
        return 0;
    }
    screen->ticked = clock_seconds();
    return -1;
}
