#include "solve/runner.h"

#include "base/memory.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { NICENESS = 10 };

struct runner {
    const struct runner_job *job;
    int wake;
    pthread_t thread;
    atomic_bool stop;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t asked;
    void *question, *answer;
    bool working, superseded, hurried, closing;
};

static void wake_owner(const struct runner *runner)
{
    /* A full pipe has already woken its reader. */
    (void)!write(runner->wake, "", 1);
}

static void *serve(void *argument)
{
    struct runner *runner = argument;
#ifdef __linux__
    /* Keys come first. Here this lowers one thread and those it starts, not the whole process. */
    (void)!nice(NICENESS);
#endif
    pthread_mutex_lock(&runner->lock);
    while (!runner->closing) {
        void *question = runner->question;
        if (!question) {
            pthread_cond_wait(&runner->asked, &runner->lock);
            continue;
        }
        runner->question = NULL;
        runner->working = true;
        runner->superseded = false;
        runner->stop = runner->hurried;
        pthread_mutex_unlock(&runner->lock);
        runner->job->work(runner, question);
        runner->job->free_question(question);
        pthread_mutex_lock(&runner->lock);
        runner->working = false;
        wake_owner(runner);
    }
    pthread_mutex_unlock(&runner->lock);
    return NULL;
}

struct runner *runner_new(const struct runner_job *job, int wake)
{
    struct runner *runner = NEW(struct runner, 1);
    runner->job = job;
    runner->wake = wake;
    pthread_mutex_init(&runner->lock, NULL);
    pthread_cond_init(&runner->asked, NULL);
    /* Signals from outside belong to the owner's thread. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    const int signals[] = {SIGWINCH, SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGCONT};
    for (int i = 0; i < COUNT(signals); i++) {
        sigaddset(&blocked, signals[i]);
    }
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    if (pthread_create(&runner->thread, NULL, serve, runner) != 0) {
        fputs("crewplan: cannot start a thread\n", stderr);
        abort();
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return runner;
}

void runner_ask(struct runner *runner, void *question)
{
    pthread_mutex_lock(&runner->lock);
    void *unasked = runner->question;
    void *stale = runner->answer;
    runner->question = question;
    runner->answer = NULL;
    runner->superseded = true;
    runner->hurried = false;
    runner->stop = true;
    pthread_cond_signal(&runner->asked);
    pthread_mutex_unlock(&runner->lock);
    if (unasked) {
        runner->job->free_question(unasked);
    }
    if (stale) {
        runner->job->free_answer(stale);
    }
}

void runner_free(struct runner *runner)
{
    pthread_mutex_lock(&runner->lock);
    runner->closing = true;
    pthread_mutex_unlock(&runner->lock);
    runner_ask(runner, NULL);
    pthread_join(runner->thread, NULL);
    pthread_mutex_destroy(&runner->lock);
    pthread_cond_destroy(&runner->asked);
    free(runner);
}

void runner_hurry(struct runner *runner)
{
    pthread_mutex_lock(&runner->lock);
    runner->hurried = true;
    runner->stop = true;
    pthread_mutex_unlock(&runner->lock);
}

void *runner_take(struct runner *runner)
{
    pthread_mutex_lock(&runner->lock);
    void *answer = runner->answer;
    runner->answer = NULL;
    pthread_mutex_unlock(&runner->lock);
    return answer;
}

bool runner_is_busy(struct runner *runner)
{
    pthread_mutex_lock(&runner->lock);
    const bool busy =
        runner->question || runner->answer || (runner->working && !runner->superseded);
    pthread_mutex_unlock(&runner->lock);
    return busy;
}

const atomic_bool *runner_stop_flag(const struct runner *runner)
{
    return &runner->stop;
}

void runner_answer(struct runner *runner, void *answer)
{
    pthread_mutex_lock(&runner->lock);
    void *dropped = runner->superseded ? answer : runner->answer;
    if (!runner->superseded) {
        runner->answer = answer;
        wake_owner(runner);
    }
    pthread_mutex_unlock(&runner->lock);
    if (dropped) {
        runner->job->free_answer(dropped);
    }
}
