#include "ui/model/shelf.h"

#include "io/plan/scenario.h"
#include "study/whatif.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

#define SECONDS_EACH 2.0

struct question {
    struct plan *base;
    struct outcome *before; /* its schedule, or NULL */
    struct arena arena;
    const struct node *entry;
    struct request request;
};

struct answer {
    struct outcome *before, *after;
    struct error error;
};

static void work(struct runner *runner, void *asked)
{
    struct question *question = asked;
    struct answer *answer = NEW(struct answer, 1);
    struct plan *plan = scenario_apply(question->entry, question->base, &answer->error);
    question->request.stop = runner_stop_flag(runner);
    answer->before = question->before;
    question->before = NULL;
    if (plan && answer->before) {
        answer->after =
            whatif_solve(&answer->before, plan, false, &question->request, &answer->error);
    } else if (plan) {
        answer->after = solve_plan(plan, &question->request, &answer->error);
    }
    plan_free(plan);
    runner_answer(runner, answer);
}

static void free_question(void *asked)
{
    struct question *question = asked;
    plan_free(question->base);
    outcome_free(question->before);
    arena_free(&question->arena);
    free(question);
}

static void free_answer(void *given)
{
    struct answer *answer = given;
    outcome_free(answer->before);
    outcome_free(answer->after);
    free(answer);
}

static void stop_work(struct shelf *shelf)
{
    if (shelf->working) {
        runner_ask(shelf->runner, NULL);
    }
    shelf->working = 0;
}

static void show(struct scenario *scenario, struct outcome *outcome, const char *failure)
{
    outcome_free(scenario->outcome);
    scenario->outcome = outcome;
    string_replace(&scenario->failure, failure);
}

static bool shows_base(const struct shelf *shelf)
{
    return shelf->count && !shelf->items->entry;
}

static void take_off(struct shelf *shelf, int index)
{
    stop_work(shelf);
    show(&shelf->items[index], NULL, NULL);
    free(shelf->items[index].name);
    arena_free(&shelf->items[index].arena);
    memory_move_item(shelf->items, sizeof *shelf->items, index, --shelf->count);
}

/* The plan's own scenarios, in place of all that are there. */
static void fill(struct shelf *shelf, const struct plan *plan, long serial, const char *title)
{
    while (shelf->count) {
        take_off(shelf, shelf->count - 1);
    }
    plan_free(shelf->base);
    shelf->base = plan_fork(plan);
    shelf->base_serial = serial;
    shelf->awaited = title;
    for (const struct node *entry = plan->scenarios ? plan->scenarios->list->first : NULL; entry;
         entry = entry->next) {
        struct scenario scenario = {.name = string_copy(scenario_name(entry))};
        scenario.entry = scenario_copy(entry, NULL, NULL, &scenario.arena, NULL);
        PUSH(shelf->items, shelf->count, scenario);
    }
}

void shelf_open(struct shelf *shelf, const struct plan *plan, long serial)
{
    fill(shelf, plan, serial, "As opened");
}

void shelf_close(struct shelf *shelf)
{
    while (shelf->count) {
        take_off(shelf, shelf->count - 1);
    }
    if (shelf->runner) {
        runner_free(shelf->runner);
    }
    plan_free(shelf->base);
    free(shelf->items);
    *shelf = (struct shelf){0};
}

void shelf_mark_saved(struct shelf *shelf, const struct plan *plan, long serial)
{
    if (serial != shelf->base_serial) {
        fill(shelf, plan, serial, "As saved");
    }
    shelf->is_modified = false;
}

struct scenarios *shelf_spell(const struct shelf *shelf, const struct plan *plan)
{
    struct scenarios *scenarios = shelf_kept_count(shelf) ? scenarios_new() : NULL;
    for (int i = shows_base(shelf); scenarios && i < shelf->count; i++) {
        scenario_copy(shelf->items[i].entry, shelf->base, plan, &scenarios->arena, scenarios->list);
    }
    return scenarios;
}

void shelf_keep(struct shelf *shelf, const char *name, const struct outcome *outcome)
{
    struct scenario scenario = {.name = string_copy(name), .outcome = outcome_copy(outcome)};
    scenario.entry = scenario_between(shelf->base, outcome->problem->plan, name, &scenario.arena);
    PUSH(shelf->items, shelf->count, scenario);
    shelf->is_modified = true;
}

int shelf_kept_count(const struct shelf *shelf)
{
    return shelf->count - shows_base(shelf);
}

void shelf_rename(struct shelf *shelf, int index, const char *name)
{
    struct scenario *scenario = &shelf->items[index];
    string_replace(&scenario->name, name);
    if (scenario->entry) {
        scenario_rename(scenario->entry, name, &scenario->arena);
        shelf->is_modified = true;
    }
}

void shelf_drop(struct shelf *shelf, int index)
{
    shelf->is_modified |= shelf->items[index].entry != NULL;
    take_off(shelf, index);
}

void shelf_update(struct shelf *shelf, const struct problem *problem, const struct outcome *outcome)
{
    for (int i = 0; i < shelf->count; i++) {
        if (shelf->items[i].outcome && shelf->items[i].outcome->problem == problem) {
            show(&shelf->items[i], outcome_copy(outcome), NULL);
        }
    }
}

void shelf_offer_base(struct shelf *shelf, const struct outcome *outcome, long serial)
{
    if (shelf->awaited && outcome && serial == shelf->base_serial && outcome->problem->task_count) {
        stop_work(shelf);
        PUSH(shelf->items, shelf->count,
             (struct scenario){.name = string_copy(shelf->awaited),
                               .outcome = outcome_copy(outcome)});
        memory_move_item(shelf->items, sizeof *shelf->items, shelf->count - 1, 0);
        shelf->awaited = NULL;
    }
}

static void ask(struct shelf *shelf, int index, const struct request *request)
{
    static const struct runner_job job = {work, free_question, free_answer};
    struct question *question = NEW(struct question, 1);
    question->base = plan_fork(shelf->base);
    question->before = shows_base(shelf) ? outcome_copy(shelf->items->outcome) : NULL;
    question->entry = node_add_copy(&question->arena, NULL, NULL, shelf->items[index].entry);
    question->request = *request;
    if (request->seconds <= 0 && !request->iterations) {
        question->request.seconds = SECONDS_EACH;
    }
    shelf->runner = shelf->runner ? shelf->runner : runner_new(&job, terminal_wake_descriptor());
    shelf->working = index + 1;
    runner_ask(shelf->runner, question);
}

void shelf_follow(struct shelf *shelf, const struct request *request, bool wanted)
{
    struct answer *answer = shelf->working ? runner_take(shelf->runner) : NULL;
    if (answer) {
        show(&shelf->items[shelf->working - 1], answer->after,
             answer->after ? NULL : answer->error.message);
        /* Luck in this search must not pass for an effect of the scenario. */
        if (answer->before &&
            score_compare_times(&answer->before->score, &shelf->items->outcome->score) < 0) {
            show(shelf->items, outcome_copy(answer->before), NULL);
        }
        answer->after = NULL;
        free_answer(answer);
        shelf->working = 0;
    }
    if (!wanted) {
        stop_work(shelf);
    }
    for (int i = 0; wanted && !shelf->working && i < shelf->count; i++) {
        if (!shelf->items[i].outcome && !shelf->items[i].failure) {
            ask(shelf, i, request);
        }
    }
}
