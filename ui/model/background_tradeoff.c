#include "ui/model/background_tradeoff.h"

#include "io/formats.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

struct question {
    struct plan *plan;
    struct request request;
    struct outcome *shown; /* to start from, or NULL */
};

static void publish(void *runner, const struct tradeoff *curve)
{
    runner_answer(runner, tradeoff_copy(curve));
}

static void work(struct runner *runner, void *asked)
{
    struct question *question = asked;
    struct error unused;
    question->request.first = question->shown ? question->shown->slots : NULL;
    question->request.stop = runner_stop_flag(runner);
    struct tradeoff *curve = tradeoff_explore(question->plan, &question->request,
                                              (struct tradeoff_watcher){publish, runner}, &unused);
    if (curve) {
        runner_answer(runner, curve);
    }
}

static void free_question(void *asked)
{
    struct question *question = asked;
    plan_free(question->plan);
    outcome_free(question->shown);
    free(question);
}

static void free_curve(void *curve)
{
    tradeoff_free(curve);
}

/* Only what bears on the curve. */
static struct text spell(const struct plan *plan)
{
    struct plan *bare = plan_fork(plan);
    struct text text = {0};
    struct error never;
    plan_change_site(bare)->finish_by = (struct moment){0};
    bookings_replace(&bare->schedule, NULL);
    bookings_replace(&bare->baseline, NULL);
    bookings_replace(&bare->issued, NULL);
    plan_set_scenarios(bare, NULL);
    format_named("json")->write(bare, &text, &never);
    plan_free(bare);
    return text;
}

/* An edit replaces the parts that it changes. The site is replaced by a promise too. */
static bool has_same_curve(const struct plan *a, const struct plan *b)
{
    bool same = a->task_count == b->task_count;
    for (int t = 0; same && t < a->task_count; t++) {
        same = a->tasks[t] == b->tasks[t];
    }
    if (same) {
        struct text first = spell(a);
        struct text second = spell(b);
        same =
            a->id_count == b->id_count && string_equal(text_string(&first), text_string(&second));
        text_free(&first);
        text_free(&second);
    }
    return same;
}

static void forget(struct background_tradeoff *study)
{
    if (study->asked) {
        runner_ask(study->runner, NULL);
        plan_free(study->asked);
    }
    tradeoff_free(study->curve);
    *study = (struct background_tradeoff){.runner = study->runner};
}

static void ask(struct background_tradeoff *study, const struct document *document)
{
    static const struct runner_job job = {work, free_question, free_curve};
    const struct outcome *shown = document_outcome(document);
    struct question question = {plan_fork(document_plan(document)), request_standard(),
                                shown ? outcome_copy(shown) : NULL};
    question.request.threads = document->request.threads;
    question.request.seed = document->request.seed;
    study->runner = study->runner ? study->runner : runner_new(&job, terminal_wake_descriptor());
    study->asked = plan_fork(question.plan);
    runner_ask(study->runner, COPY(&question, 1));
}

void background_tradeoff_follow(struct background_tradeoff *study, const struct document *document,
                                bool wanted)
{
    if (study->asked && study->revision != document->revision &&
        !has_same_curve(study->asked, document_plan(document))) {
        forget(study);
    }
    study->revision = document->revision;
    if (wanted && !study->asked) {
        ask(study, document);
    }
    struct tradeoff *curve = study->asked ? runner_take(study->runner) : NULL;
    if (curve) {
        tradeoff_free(study->curve);
        study->curve = curve;
    }
}

bool background_tradeoff_is_busy(const struct background_tradeoff *study)
{
    return study->asked && runner_is_busy(study->runner);
}

void background_tradeoff_free(struct background_tradeoff *study)
{
    forget(study);
    if (study->runner) {
        runner_free(study->runner);
    }
}
