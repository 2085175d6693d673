#include "ui/model/watch.h"

#include "ui/term/terminal.h"

#include <string.h>

void watch_free_question(void *outcome)
{
    outcome_free(outcome);
}

static void set_answer(struct watch *watch, void *answer)
{
    if (watch->answer) {
        watch->kind->job.free_answer(watch->answer);
    }
    watch->answer = answer;
}

static void forget(struct watch *watch)
{
    if (watch->asked) {
        runner_ask(watch->runner, NULL);
    }
    outcome_free(watch->asked);
    watch->asked = NULL;
    set_answer(watch, NULL);
}

static bool still_applies(const struct watch *watch, const struct outcome *outcome)
{
    const struct outcome *asked = watch->asked;
    if (!outcome || outcome->problem != asked->problem) {
        return false;
    }
    return watch->kind->minds_the_order
               ? schedules_equal(outcome->slots, asked->slots, outcome->problem->task_count)
               : outcome->optimal == asked->optimal &&
                     !score_compare_times(&outcome->score, &asked->score);
}

void watch_follow(struct watch *watch, const struct watch_kind *kind, const struct outcome *outcome,
                  bool wanted)
{
    watch->kind = kind;
    if (watch->asked &&
        (!still_applies(watch, outcome) || (!wanted && runner_is_busy(watch->runner)))) {
        forget(watch);
    }
    if (wanted && outcome && outcome->problem->task_count && !watch->asked) {
        watch->runner =
            watch->runner ? watch->runner : runner_new(&kind->job, terminal_wake_descriptor());
        watch->asked = outcome_copy(outcome);
        runner_ask(watch->runner, outcome_copy(outcome));
    }
    void *answer = watch->asked ? runner_take(watch->runner) : NULL;
    if (answer) {
        set_answer(watch, answer);
    }
}

void watch_free(struct watch *watch)
{
    forget(watch);
    if (watch->runner) {
        runner_free(watch->runner);
    }
}
