#include "ui/model/document.h"

#include "base/clock.h"
#include "io/formats.h"
#include "ui/model/search_job.h"

#include <stdlib.h>

#define PATIENCE 0.1

static void replace(struct outcome **field, struct outcome *outcome)
{
    outcome_free(*field);
    *field = outcome;
}

void document_init(struct document *document, const struct request *request, int wake)
{
    *document = (struct document){.request = *request, .runner = runner_new(&search_job, wake)};
}

static void close_plan(struct document *document)
{
    history_free(&document->history);
    replace(&document->outcome, NULL);
    replace(&document->before, NULL);
    replace(&document->better, NULL);
    string_replace(&document->change, NULL);
    shelf_close(&document->shelf);
}

void document_free(struct document *document)
{
    runner_free(document->runner);
    close_plan(document);
    free(document->path);
}

bool document_is_open(const struct document *document)
{
    return document->history.count > 0;
}

const struct plan *document_plan(const struct document *document)
{
    return history_plan(&document->history);
}

const struct outcome *document_outcome(const struct document *document)
{
    return document->fresh ? document->outcome : NULL;
}

bool document_is_searching(const struct document *document)
{
    return runner_is_busy(document->runner);
}

static void ask(struct document *document, struct search_question question)
{
    question.plan = plan_fork(document_plan(document));
    question.request = document->request;
    document->revision++;
    document->fresh = false;
    document->stuck = false;
    document->holding = question.holds;
    replace(&document->better, NULL);
    runner_ask(document->runner, COPY(&question, 1));
}

void document_open(struct document *document, struct plan *plan, const char *path)
{
    close_plan(document);
    string_replace(&document->path, path);
    document->stamp = document->seen = file_stamp(document->path);
    history_open(&document->history, plan);
    shelf_open(&document->shelf, plan, history_serial(&document->history));
    ask(document, (struct search_question){.holds = true});
}

const struct plan *document_snapshot(struct document *document)
{
    const struct outcome *outcome = document_outcome(document);
    if (outcome) {
        history_set_schedule(&document->history,
                             schedule_to_bookings(outcome->problem, outcome->slots));
    }
    history_set_scenarios(&document->history,
                          shelf_spell(&document->shelf, document_plan(document)));
    return document_plan(document);
}

bool document_file_has_changed(const struct document *document)
{
    const struct file_stamp stamp = file_stamp(document->path);
    return stamp.value && stamp.value != document->stamp.value;
}

bool document_is_settled(const struct document *document)
{
    return document->holding || !document_is_searching(document);
}

void document_hold(struct document *document)
{
    if (document->fresh && !document_is_settled(document)) {
        document_snapshot(document);
        ask(document, (struct search_question){.holds = true});
        document_await(document);
    }
}

bool document_save(struct document *document, const char *path, struct error *error)
{
    document_await(document);
    if (!plan_save(document_snapshot(document), path, error)) {
        return false;
    }
    string_replace(&document->path, path);
    document->stamp = document->seen = file_stamp(document->path);
    history_mark_saved(&document->history);
    const long serial = history_serial(&document->history);
    shelf_mark_saved(&document->shelf, document_plan(document), serial);
    shelf_offer_base(&document->shelf, document_outcome(document), serial);
    /* What is on screen is now what is in the file, and must not drift from it unnoticed. */
    document_hold(document);
    return true;
}

/* From here on, differences are measured against the schedule on screen. */
static void note_change(struct document *document, const char *title)
{
    if (document->fresh) {
        const bool had_tasks = document->outcome->problem->task_count > 0;
        replace(&document->before, had_tasks ? outcome_copy(document->outcome) : NULL);
    }
    string_replace(&document->change, title);
}

bool document_edit(struct document *document, struct plan *draft, const char *title,
                   enum edit_effect effect, struct error *error)
{
    const bool settled = document_is_settled(document);
    const bool same_scale =
        plan_timebase(draft).dated == plan_timebase(document_snapshot(document)).dated;
    if (!history_commit(&document->history, draft, title, error)) {
        return false;
    }
    if (effect == EDIT_SETTLES) {
        string_replace(&document->change, title);
        ask(document, (struct search_question){.holds = true});
        return true;
    }
    note_change(document, title);
    struct search_question question = {
        .holds = effect == EDIT_ADOPTS || (effect == EDIT_COSMETIC && settled && document->fresh),
    };
    if (effect == EDIT_COSMETIC || !same_scale) {
        replace(&document->before, NULL);
    } else if (effect != EDIT_ADOPTS && document->fresh) {
        question.before = outcome_copy(document->outcome);
        question.relaxes = effect == EDIT_RELAXES;
    }
    ask(document, question);
    return true;
}

bool document_amend(struct document *document, struct plan *draft, struct error *error)
{
    char *title = string_copy(history_undo(&document->history));
    const bool made = history_commit(&document->history, draft, title, error);
    free(title);
    if (made) {
        ask(document, (struct search_question){0});
    } else {
        history_redo(&document->history);
    }
    return made;
}

static bool step_history(struct document *document, const char *(*step)(struct history *),
                         const char *verb)
{
    document_snapshot(document);
    const char *title = step(&document->history);
    if (title) {
        struct text change = {0};
        text_addf(&change, "%s %s", verb, title);
        note_change(document, text_string(&change));
        text_free(&change);
        ask(document, (struct search_question){.holds = true});
    }
    return title != NULL;
}

bool document_undo(struct document *document)
{
    return step_history(document, history_undo, "Undid");
}

bool document_redo(struct document *document)
{
    return step_history(document, history_redo, "Redid");
}

void document_use_method(struct document *document, const struct method *method)
{
    document_snapshot(document);
    document->request.method = *method;
    note_change(document, label_of("Solved by %s", method->solver->name).text);
    ask(document, (struct search_question){0});
}

static void take_in(struct document *document, struct search_answer *answer)
{
    document->fresh = answer->outcome != NULL;
    document->stuck = !answer->outcome;
    document->cause = answer->error;
    document->holding = answer->held;
    if (!answer->outcome) {
        return;
    }
    replace(&document->outcome, answer->outcome);
    replace(&document->better, answer->better);
    if (answer->before && document->before) {
        shelf_update(&document->shelf, document->before->problem, answer->before);
        replace(&document->before, answer->before);
        answer->before = NULL;
    }
    answer->outcome = NULL;
    answer->better = NULL;
    /* A scenario kept in mid-search gets what the search finds later. */
    shelf_update(&document->shelf, document->outcome->problem, document->outcome);
    shelf_offer_base(&document->shelf, document->outcome, history_serial(&document->history));
}

void document_poll(struct document *document)
{
    struct search_answer *answer = runner_take(document->runner);
    if (answer) {
        take_in(document, answer);
        search_job.free_answer(answer);
    }
}

static bool has_answer(const struct document *document)
{
    return document->fresh || !document_is_searching(document);
}

static bool await(struct document *document, bool (*is_ready)(const struct document *))
{
    const double limit = clock_seconds() + PATIENCE;
    bool ready = false;
    for (document_poll(document); !(ready = is_ready(document)) && clock_seconds() < limit;
         document_poll(document)) {
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
    return ready;
}

void document_await(struct document *document)
{
    await(document, has_answer);
}

bool document_await_settled(struct document *document)
{
    return await(document, document_is_settled);
}
