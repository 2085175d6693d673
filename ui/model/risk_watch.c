#include "ui/model/risk_watch.h"

#include <stdlib.h>

static void work(struct runner *runner, void *outcome)
{
    struct risk_answer *answer = NEW(struct risk_answer, 1);
    struct request request = request_standard();
    /* The search is probably still running, and comes first. */
    request.threads = 1;
    request.stop = runner_stop_flag(runner);
    answer->risk = risk_measure(outcome, RISK_SAMPLES, &request, &answer->error);
    runner_answer(runner, answer);
}

static void free_answer(void *answer)
{
    risk_free(((struct risk_answer *)answer)->risk);
    free(answer);
}

const struct watch_kind risk_watch_kind = {{work, watch_free_question, free_answer}, true};
