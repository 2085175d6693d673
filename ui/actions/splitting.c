#include "ui/actions/splitting.h"

#include "editors/phrase.h"
#include "progress/split.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/prompt.h"

static const struct task *selected(const struct app *app)
{
    return app_plan(app)->tasks[app->task];
}

static struct label work_label(const struct app *app, tick work)
{
    const struct timebase base = plan_timebase(app_plan(app));
    return length_label(work, &base, split_measure(selected(app)));
}

/* The plan with the selected task split, or NULL. */
static struct plan *draft_split(struct app *app, const char *typed, tick *first,
                                struct error *error)
{
    const struct timebase base = plan_timebase(app_plan(app));
    struct amount amount;
    if (!phrase_length(typed, &base, &amount, error)) {
        return NULL;
    }
    *first = amount_ticks(amount, &base, split_measure(selected(app)));
    struct plan *draft = app_draft(app);
    if (!split_task(draft, app->task, *first, error)) {
        plan_free(draft);
        return NULL;
    }
    return draft;
}

static bool preview(struct app *app, struct subject subject, const char *typed,
                    struct text *reading, struct error *error)
{
    (void)subject;
    tick first = 0;
    struct plan *draft = draft_split(app, typed, &first, error);
    if (!draft) {
        return false;
    }
    text_addf(reading, "%s, and then %s as %s",
              first ? label_of("%s first", work_label(app, first).text).text : "It stops now",
              work_label(app, split_length(app_plan(app), app->task) - first).text,
              draft->tasks[app->task + 1]->name);
    plan_free(draft);
    return true;
}

static bool accept(struct app *app, struct subject subject, const char *typed, struct error *error)
{
    (void)subject;
    tick first = 0;
    struct plan *draft = draft_split(app, typed, &first, error);
    if (draft) {
        app_commit(app, draft, EDIT_CHANGES, "Split %s in two", selected(app)->name);
    }
    return draft != NULL;
}

void splitting_ask(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept, .preview = preview};
    document_await(&app->document);
    const struct plan *plan = document_snapshot(&app->document);
    const struct outcome *outcome = document_outcome(&app->document);
    const struct timebase base = plan_timebase(plan);
    const bool is_started = selected(app)->progress.stage == STAGE_STARTED;
    const tick whole = split_length(plan, app->task);
    const tick likely = is_started ? 0 : outcome ? split_suggest(outcome, app->task) : whole / 2;
    struct amount amount = amount_from_clock_ticks(likely, &base);
    amount.unit = amount.unit || !base.dated ? amount.unit : base.unit;
    struct text title = {0};
    text_addf(&title, "Split %s (%s%s): the first part", selected(app)->name,
              work_label(app, whole).text, is_started ? " left" : "");
    prompt_open(
        app, &kind, (struct subject){0},
        (struct prompt_words){text_string(&title),
                              is_started ? "How much more is done before the break; 0 stops it now."
                                         : "Other work may come between the parts. Links are kept.",
                              amount_label(amount).text, false});
    text_free(&title);
}

const char *splitting_needs_work(const struct app *app)
{
    if (needs_task(app)) {
        return needs_task(app);
    }
    return selected(app)->progress.stage != STAGE_DONE && split_length(app_plan(app), app->task)
               ? NULL
               : "That task has no work left to divide.";
}
