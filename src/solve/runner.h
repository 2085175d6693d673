#ifndef CREWPLAN_SOLVE_RUNNER_H
#define CREWPLAN_SOLVE_RUNNER_H

#include <stdatomic.h>
#include <stdbool.h>

/*
 * A background thread that works on the newest question only. Asking stops the work in hand and
 * drops its answers, so whatever runner_take gives belongs to the last question. No call waits for
 * the work, apart from runner_free.
 */
struct runner;

struct runner_job {
    void (*work)(struct runner *runner, void *question);
    void (*free_question)(void *question);
    void (*free_answer)(void *answer);
};

/* A byte is written to `wake`, which must not block, whenever there is something new. */
struct runner *runner_new(const struct runner_job *job, int wake);
void runner_free(struct runner *runner);

/* Takes the question. NULL only cancels. */
void runner_ask(struct runner *runner, void *question);
/* Asks the work on the last question to end early, keeping its answers. */
void runner_hurry(struct runner *runner);
/* The newest answer not yet taken, or NULL. */
void *runner_take(struct runner *runner);
/* True until the work has ended and its last answer is taken. */
bool runner_is_busy(struct runner *runner);

/* For the work itself. */
const atomic_bool *runner_stop_flag(const struct runner *runner);
void runner_answer(struct runner *runner, void *answer);

#endif
