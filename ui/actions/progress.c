/* Recording what has really happened, and replanning from there. */
#include "ui/actions/progress.h"

#include "chart/days.h"
#include "plan/chance.h"
#include "plan/spoken.h"
#include "progress/catch_up.h"
#include "progress/reading.h"
#include "progress/rebook.h"
#include "progress/record.h"
#include "progress/tick_off.h"
#include "ui/overlay/checklist.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/prompt.h"

#define STILL_SEARCHING "the schedule is still being worked out; try again in a moment"

enum { LONGEST_CLOSURE_DAYS = 366 };

static const struct task *selected(const struct app *app)
{
    return app_plan(app)->tasks[app->task];
}

/* With a step to follow, the selected task is under way, and that step asks what is left of it. */
static bool accept_today(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    document_await(&app->document);
    const struct outcome *outcome = document_outcome(&app->document);
    if (!outcome && !app->document.stuck && document_is_searching(&app->document)) {
        return fail(error, STILL_SEARCHING);
    }
    struct plan *draft =
        field_try(SITE_FIELD(now), document_snapshot(&app->document), subject.target, typed, error);
    if (!draft) {
        return false;
    }
    if (outcome && draft->site->now.kind &&
        catch_up_count(outcome,
                       moment_tick(draft->site->now, &outcome->problem->base, DAY_START))) {
        checklist_open(app, draft, subject.then);
        if (subject.then) {
            checklist_ask_left(app, app->task);
        }
        return true;
    }
    plan_free(draft);
    const bool set = field_commit(app, SITE_FIELD(now), subject.target, typed, error);
    if (set && subject.then) {
        subject.then(app);
    }
    return set;
}

/* The computer's day; or, if the plan is ahead of that, its next working day. */
static struct label likely_day(const struct app *app)
{
    const struct site *site = app_plan(app)->site;
    const struct outcome *outcome = document_outcome(&app->document);
    if (!site->start.kind) {
        return label_of("%s", "");
    }
    if (site->now.kind ? date_day_of(date_now()) * DAY >= site->now.value
                       : date_now() >= site->start.value) {
        return label_of("today");
    }
    const int64_t from = date_day_of(site->now.kind ? site->now.value : site->start.value);
    for (int days = 1; outcome && days <= LONGEST_CLOSURE_DAYS; days++) {
        if (day_is_open(outcome->problem, from - date_day_of(site->start.value) + days)) {
            return label_of("+%dd", days);
        }
    }
    return label_of("+1d");
}

static void ask_today(struct app *app, const char *title, app_step *then)
{
    static const struct prompt_kind kind = {.accept = accept_today, .preview = field_preview};
    prompt_open(app, &kind, (struct subject){SITE_FIELD(now), {0}, then},
                (struct prompt_words){title, SITE_FIELD(now)->help, likely_day(app).text, false});
}

void progress_ask_today(struct app *app)
{
    ask_today(app, SITE_FIELD(now)->name, NULL);
}

/* A task that was not scheduled to have begun has no start to keep. */
static void ask_start_if_unknown(struct app *app)
{
    const struct progress *progress = &selected(app)->progress;
    if (progress->stage == STAGE_STARTED &&
        progress->start.value == app_plan(app)->site->now.value) {
        field_prompt_open(app, TASK_FIELD(progress.start), (struct target){.index = app->task},
                          NULL);
    }
}

static void ask_left(struct app *app)
{
    if (app_plan(app)->site->now.kind) {
        field_prompt_open(app, TASK_FIELD(progress.left), (struct target){.index = app->task},
                          ask_start_if_unknown);
    }
}

void progress_mark_under_way(struct app *app)
{
    if (app_plan(app)->site->now.kind) {
        ask_left(app);
    } else {
        ask_today(app, "First, what day is it?", ask_left);
    }
}

/* The plan with the selected task done at the time typed, or NULL. */
static struct plan *draft_done_at(struct app *app, const char *typed, struct error *error)
{
    const struct outcome *outcome = document_outcome(&app->document);
    struct plan *draft = app_draft(app);
    struct progress record;
    if (outcome ? reading_done(draft, outcome, app->task, typed, &record, error)
                : fail(error, STILL_SEARCHING)) {
        plan_change_task(draft, app->task)->progress = record;
        if (record_check(draft, app->task, error)) {
            return draft;
        }
    }
    plan_free(draft);
    return NULL;
}

static bool preview_done_at(struct app *app, struct subject subject, const char *typed,
                            struct text *reading, struct error *error)
{
    (void)subject;
    struct plan *draft = draft_done_at(app, typed, error);
    if (!draft) {
        return false;
    }
    const struct timebase base = plan_timebase(draft);
    reading_tell(&draft->tasks[app->task]->progress, &base, reading);
    plan_free(draft);
    return true;
}

static bool accept_done_at(struct app *app, struct subject subject, const char *typed,
                           struct error *error)
{
    (void)subject;
    struct plan *draft = draft_done_at(app, typed, error);
    if (draft) {
        app_commit(app, draft, EDIT_CHANGES, "%s: done", selected(app)->name);
    }
    return draft != NULL;
}

static void settle_when(struct app *app, struct subject subject, int key)
{
    static const struct prompt_kind kind = {.accept = accept_done_at, .preview = preview_done_at};
    const struct outcome *outcome = document_outcome(&app->document);
    if (key == 't') {
        struct text title = {0};
        text_addf(&title, "%s: done when?", selected(app)->name);
        prompt_open(app, &kind, subject,
                    (struct prompt_words){text_string(&title), checklist_done_help, "", false});
        text_free(&title);
    } else if (outcome && catch_up_count(outcome, outcome->slots[app->task].end)) {
        struct plan *draft = app_draft(app);
        plan_change_site(draft)->now =
            moment_from_tick(outcome->slots[app->task].end, &outcome->problem->base);
        checklist_open(app, draft, NULL);
    } else {
        app_say(app, WARNING, "Not ticked off: %s.",
                outcome ? "there is nothing to catch up on by then" : STILL_SEARCHING);
    }
}

static void ask_when(struct app *app, const struct outcome *outcome, const char *objection)
{
    struct text question = {0};
    struct text options = {0};
    text_addf(&question, "%s. When was it done?", objection);
    text_addf(&options, "s as scheduled: catch up to %s|t at another time",
              tick_label(outcome->slots[app->task].end, &outcome->problem->base).text);
    choice_open(app, text_string(&question), text_string(&options), settle_when,
                (struct subject){0});
    text_free(&question);
    text_free(&options);
}

static void tick_off(struct app *app, struct subject subject, int key)
{
    (void)subject;
    (void)key;
    const struct outcome *outcome = document_outcome(&app->document);
    if (!outcome) {
        app_say(app, WARNING, "Not ticked off: " STILL_SEARCHING ".");
        return;
    }
    struct plan *draft = app_draft(app);
    struct error error;
    if (progress_tick_off(draft, outcome, app->task, &error)) {
        app_commit(app, draft, EDIT_CHANGES, "%s: done", selected(app)->name);
        return;
    }
    plan_free(draft);
    if (app_plan(app)->site->now.kind) {
        ask_when(app, outcome, error.message);
    } else {
        app_say(app, BAD, "%s.", error.message);
    }
}

/* A task that must end before the selected one starts, and has not begun; or NULL. */
static const struct task *find_unbegun(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    const struct task *task = selected(app);
    for (int i = 0; plan->site->now.kind && !task->progress.stage && i < task->link_count; i++) {
        const struct task *other = plan->tasks[plan_task_index(plan, task->links[i].task)];
        if (task->links[i].type == LINK_FS && !other->progress.stage &&
            task_is_assumed(plan, other)) {
            return other;
        }
    }
    return NULL;
}

void progress_toggle_done(struct app *app)
{
    const struct task *unbegun = find_unbegun(app);
    if (selected(app)->progress.stage == STAGE_DONE) {
        struct plan *draft = app_draft(app);
        plan_change_task(draft, app->task)->progress = (struct progress){0};
        app_commit(app, draft, EDIT_CHANGES, "%s: not done after all", selected(app)->name);
    } else if (progress_awaits_finding(app_plan(app), app->task)) {
        app_say(app, WARNING, "First say whether it is needed: F records what was found.");
    } else if (unbegun) {
        struct text question = {0};
        text_addf(&question, "%s waits for %s, which has not begun. Was it really done by %s?",
                  selected(app)->name, unbegun->name,
                  spoken_moment_label(app_plan(app)->site->now).text);
        choice_open(app, text_string(&question), "y yes, tick it off", tick_off,
                    (struct subject){0});
        text_free(&question);
    } else {
        tick_off(app, (struct subject){0}, 'y');
    }
}

const char *progress_needs_missed(const struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    return outcome && rebook_count(outcome) ? NULL : "No appointment has been missed.";
}

void progress_rebook(struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    struct plan *draft = app_draft(app);
    app->task = rebook_next(outcome, app->task);
    rebook(draft, outcome, app->task);
    app_commit(app, draft, EDIT_CHANGES, "Rebooked %s for %s", selected(app)->name,
               tick_label(outcome->slots[app->task].start, &outcome->problem->base).text);
}
