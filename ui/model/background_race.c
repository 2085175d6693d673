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

void heats_resume(struct heats *heats)
{
    for (int i = 0; i < heats->race->count; i++) {
        if (heats->race->entrants[i].state == ENTRANT_RUNNING) {
            entrant_reset(&heats->race->entrants[i], ENTRANT_WAITING);
        }
    }
    const struct question question = {race_copy(heats->race), heats->request};
    runner_ask(heats->runner, COPY(&question, 1));
}

void heats_restart(struct heats *heats)
{
    for (int i = 0; i < heats->race->count; i++) {
        if (heats->race->entrants[i].state != ENTRANT_OUT) {
            entrant_reset(&heats->race->entrants[i], ENTRANT_WAITING);
        }
    }
    heats_resume(heats);
}

/* Who is in, and their settings, carry over from the last race. */
static void begin(struct heats *heats, const struct plan *plan, const struct request *request)
{
    static const struct runner_job job = {work, free_question, free_answer};
    struct error impossible;
    struct race *race = race_new(plan, &impossible);
    if (!race) {
        return;
    }
    if (!heats->runner) {
        heats->runner = runner_new(&job, terminal_wake_descriptor());
        heats->request = *request;
        heats->request.seconds = SECONDS_EACH;
    }
    for (int i = 0; i < solver_count(); i++) {
        const struct entrant *last = heats->race ? &heats->race->entrants[i] : NULL;
        const struct method method = last ? last->method : method_standard(solver_at(i));
        race_enter(race, &method);
        race->entrants[i].state = last ? last->state : ENTRANT_WAITING;
    }
    race_free(heats->race);
    heats->race = race;
    heats->current = true;
    heats_restart(heats);
}

void heats_follow(struct heats *heats, const struct plan *plan, const struct request *request,
                  bool showing)
{
    if (heats->current && !same_rules(plan, heats->race->problem->plan)) {
        heats->current = false;
        runner_ask(heats->runner, NULL);
    }
    if (!heats->current && showing && plan->task_count) {
        begin(heats, plan, request);
    }
    struct race *news = heats->current ? runner_take(heats->runner) : NULL;
    if (news) {
        race_free(heats->race);
        heats->race = news;
    }
}

bool heats_are_running(const struct heats *heats)
{
    return heats->current && runner_is_busy(heats->runner);
}

void heats_free(struct heats *heats)
{
    if (heats->runner) {
        runner_free(heats->runner);
    }
    race_free(heats->race);
}
