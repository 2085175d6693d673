/* Keeps the spread over seeds up to date with the settings, in the background. */
#include "ui/views/learn/spread.h"

#include "ui/term/terminal.h"

#include <stdlib.h>

struct question {
    struct problem *problem;
    struct method method;
    uint64_t seed;
};

static void work(struct runner *runner, void *asked)
{
    const struct question *question = asked;
    struct error refused;
    struct spread spread = {0};
    struct learner *learner = learner_new(question->problem, &question->method, &refused);
    while (learner && spread.seeds < SPREAD_SEEDS &&
           spread_add(&spread, learner, question->seed + (uint64_t)spread.seeds,
                      runner_stop_flag(runner))) {
        runner_answer(runner, COPY(&spread, 1));
    }
    learner_free(learner);
}

static void free_question(void *asked)
{
    problem_release(((struct question *)asked)->problem);
    free(asked);
}

void learn_ask_spread(struct learn_screen *screen)
{
    static const struct runner_job job = {work, free_question, free};
    screen->spread = (struct spread){0};
    if (screen->shows_spread && screen->training) {
        const struct question question = {problem_share(screen->problem), screen->method,
                                          screen->seed};
        screen->runner =
            screen->runner ? screen->runner : runner_new(&job, terminal_wake_descriptor());
        runner_ask(screen->runner, COPY(&question, 1));
    } else if (screen->runner) {
        runner_ask(screen->runner, NULL);
    }
}

void learn_take_spread(struct learn_screen *screen)
{
    struct spread *spread = screen->runner ? runner_take(screen->runner) : NULL;
    if (spread) {
        screen->spread = *spread;
        free(spread);
    }
}
