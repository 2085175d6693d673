#include "ui/views/crew_study.h"

#include "ui/term/terminal.h"

#define SECONDS_EACH 0.25

static void publish(void *runner, const struct crew_study *study)
{
    runner_answer(runner, crew_study_copy(study));
}

static void work(struct runner *runner, void *before)
{
    struct request request = request_standard();
    request.seconds = SECONDS_EACH;
    request.threads = 1;
    request.stop = runner_stop_flag(runner);
    crew_study_free(crew_study_run(before, &request, publish, runner));
}

static void free_question(void *before)
{
    outcome_free(before);
}

static void free_answer(void *study)
{
    crew_study_free(study);
}

static void forget(struct crew_watch *watch)
{
    if (watch->asked) {
        runner_ask(watch->runner, NULL);
    }
    outcome_free(watch->asked);
    crew_study_free(watch->study);
    watch->asked = NULL;
    watch->study = NULL;
}

void crew_watch_follow(struct crew_watch *watch, const struct outcome *outcome, bool showing)
{
    static const struct runner_job job = {work, free_question, free_answer};
    const struct outcome *asked = watch->asked;
    if (asked &&
        (!outcome || outcome->problem != asked->problem || outcome->optimal != asked->optimal ||
         score_compare_times(&outcome->score, &asked->score) ||
         (!showing && runner_is_busy(watch->runner)))) {
        forget(watch);
    }
    if (showing && outcome && outcome->problem->task_count && !watch->asked) {
        watch->runner =
            watch->runner ? watch->runner : runner_new(&job, terminal_wake_descriptor());
        watch->asked = outcome_copy(outcome);
        runner_ask(watch->runner, outcome_copy(outcome));
    }
    struct crew_study *study = watch->asked ? runner_take(watch->runner) : NULL;
    if (study) {
        crew_study_free(watch->study);
        watch->study = study;
    }
}

void crew_watch_free(struct crew_watch *watch)
{
    forget(watch);
    if (watch->runner) {
        runner_free(watch->runner);
    }
}
