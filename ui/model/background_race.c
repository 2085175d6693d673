#include "ui/model/background_race.h"

#include "ui/term/terminal.h"

#include <stdlib.h>

#define SECONDS_EACH 2.0

struct question {
    struct race *race;
    struct request request;
};

static void publish(void *runner, const struct race *race)
{
    runner_answer(runner, race_copy(race));
}

static void work(struct runner *runner, void *asked)
{
    struct question *question = asked;
    question->request.stop = runner_stop_flag(runner);
    race_run(question->race, &question->request, publish, runner);
}

static void free_question(void *asked)
{
    struct question *question = asked;
    race_free(question->race);
    free(question);
}

static void free_answer(void *race)
{
    race_free(race);
}

static bool same_members(const struct members *a, const struct members *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = a->items[i] == b->items[i];
    }
    return same;
}

/* Forks share the parts that neither has changed. Adopting a schedule changes none of these. */
static bool same_rules(const struct plan *a, const struct plan *b)
{
    bool same = a->site == b->site && a->task_count == b->task_count &&
                same_members(&a->workers, &b->workers) &&
                same_members(&a->resources, &b->resources);
    for (int t = 0; same && t < a->task_count; t++) {
        same = a->tasks[t] == b->tasks[t];
    }
    return same;
}

void background_race_resume(struct background_race *background)
{
    for (int i = 0; i < background->race->count; i++) {
        if (background->race->entrants[i].state == ENTRANT_RUNNING) {
            entrant_reset(&background->race->entrants[i], ENTRANT_WAITING);
        }
    }
    const struct question question = {race_copy(background->race), background->request};
    runner_ask(background->runner, COPY(&question, 1));
}

void background_race_restart(struct background_race *background)
{
    for (int i = 0; i < background->race->count; i++) {
        if (background->race->entrants[i].state != ENTRANT_OUT) {
            entrant_reset(&background->race->entrants[i], ENTRANT_WAITING);
        }
    }
    background_race_resume(background);
}

/* Who is in, and their settings, carry over from the last race. */
static void begin(struct background_race *background, const struct plan *plan,
                  const struct request *request)
{
    static const struct runner_job job = {work, free_question, free_answer};
    struct error impossible;
    struct race *race = race_new(plan, &impossible);
    if (!race) {
        return;
    }
    if (!background->runner) {
        background->runner = runner_new(&job, terminal_wake_descriptor());
        background->request = *request;
        background->request.seconds = SECONDS_EACH;
    }
    for (int i = 0; i < solver_count(); i++) {
        const struct entrant *last = background->race ? &background->race->entrants[i] : NULL;
        const struct method method = last ? last->method : method_standard(solver_at(i));
        race_enter(race, &method);
        race->entrants[i].state = last ? last->state : ENTRANT_WAITING;
    }
    race_free(background->race);
    background->race = race;
    background->current = true;
    background_race_restart(background);
}

void background_race_follow(struct background_race *background, const struct plan *plan,
                            const struct request *request, bool showing)
{
    if (background->current && !same_rules(plan, background->race->problem->plan)) {
        background->current = false;
        runner_ask(background->runner, NULL);
    }
    if (!background->current && showing && plan->task_count) {
        begin(background, plan, request);
    }
    struct race *news = background->current ? runner_take(background->runner) : NULL;
    if (news) {
        race_free(background->race);
        background->race = news;
    }
}

bool background_race_is_running(const struct background_race *background)
{
    return background->current && runner_is_busy(background->runner);
}

void background_race_free(struct background_race *background)
{
    if (background->runner) {
        runner_free(background->runner);
    }
    race_free(background->race);
}
