/* Recording what has really happened, and replanning from there. */
#include "ui/actions/progress.h"

#include "plan/chance.h"
#include "plan/spoken.h"
#include "study/progress.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/prompt.h"

enum { NAMES_SHOWN = 5 };

static const struct task *selected(const struct app *app)
{
    return app_plan(app)->tasks[app->task];
}

/* The schedule from before the day was set, or NULL. */
static const struct outcome *old_schedule(const struct app *app)
{
    const struct outcome *before = app->document.before;
    return before && before->problem->task_count == app_plan(app)->task_count ? before : NULL;
}

/* The plan with that schedule stored, so that work is recorded where it was planned. */
static struct plan *draft_as_planned(struct app *app)
{
    const struct outcome *before = old_schedule(app);
    struct plan *draft = app_draft(app);
    if (before) {
        bookings_replace(&draft->schedule, schedule_to_bookings(before->problem, before->slots));
    }
    return draft;
}

/* With a step to follow, the selected task is the one that did not go to plan. */
static void settle_past(struct app *app, struct subject subject, int key)
{
    const struct outcome *before = old_schedule(app);
    if (before && key == 'y') {
        struct plan *draft = draft_as_planned(app);
        for (int t = 0; t < draft->task_count; t++) {
            if (progress_is_due(draft, before, t) && progress_awaits_finding(draft, t)) {
                app_say(app, WARNING, "Is '%s' needed? F records what was found.",
                        draft->tasks[t]->name);
            }
            if (!subject.then || t != app->task) {
                progress_catch_up(draft, before, t);
            }
        }
        app_amend(app, draft);
    }
    if (subject.then) {
        subject.then(app);
    }
}

static bool is_asked_about(const struct app *app, const struct outcome *before, int task)
{
    return progress_is_due(app_plan(app), before, task) &&
           !progress_awaits_finding(app_plan(app), task);
}

static void ask_about_past(struct app *app, const struct outcome *before, struct subject subject)
{
    const struct plan *plan = app_plan(app);
    const int marked = subject.then ? app->task : -1;
    int count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        count += t != marked && is_asked_about(app, before, t);
    }
    if (!count) {
        settle_past(app, subject, 'n');
        return;
    }
    const int shown = count > NAMES_SHOWN ? NAMES_SHOWN - 1 : count;
    struct text question = {0};
    for (int t = 0, listed = 0; listed < shown; t++) {
        if (t != marked && is_asked_about(app, before, t)) {
            text_add_listed(&question, plan->tasks[t]->name, listed++, shown + (shown < count));
        }
    }
    if (shown < count) {
        text_addf(&question, " and %d more", count - shown);
    }
    text_add(&question, " should have begun by then. Did that go to plan? Afterwards, x and i put "
                        "single tasks right.");
    choice_open(app, text_string(&question), "y yes, record them|n no, schedule them again",
                settle_past, subject);
    text_free(&question);
}

static bool accept_today(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    document_await(&app->document);
    const bool scheduled = app->document.fresh;
    const struct plan *old = app_plan(app);
    if (!field_commit(app, SITE_FIELD(now), subject.target, typed, error)) {
        return false;
    }
    if (scheduled && app_plan(app) != old && old_schedule(app)) {
        ask_about_past(app, old_schedule(app), subject);
    } else if (subject.then) {
        subject.then(app);
    }
    return true;
}

static void ask_today(struct app *app, const char *title, app_step *then)
{
    static const struct prompt_kind kind = {.accept = accept_today, .preview = field_preview};
    const struct moment start = app_plan(app)->site->start;
    prompt_open(app, &kind, (struct subject){SITE_FIELD(now), {0}, then},
                (struct prompt_words){title, SITE_FIELD(now)->help,
                                      !start.kind                ? ""
                                      : date_now() < start.value ? "+1w"
                                                                 : "today",
                                      false});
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

/* It completes the edit that set the day, so that the two show one difference. */
static bool accept_left_too(struct app *app, struct subject subject, const char *typed,
                            struct error *error)
{
    struct plan *planned = draft_as_planned(app);
    struct plan *draft =
        field_try(TASK_FIELD(progress.left), planned, subject.target, typed, error);
    plan_free(planned);
    if (!draft) {
        return false;
    }
    app_amend(app, draft);
    ask_start_if_unknown(app);
    return true;
}

static void ask_left_too(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_left_too, .preview = field_preview};
    if (app_plan(app)->site->now.kind) {
        struct text title = {0};
        text_addf(&title, "%s: work left", selected(app)->name);
        prompt_open(
            app, &kind, (struct subject){TASK_FIELD(progress.left), {.index = app->task}, NULL},
            (struct prompt_words){text_string(&title), TASK_FIELD(progress.left)->help, "", false});
        text_free(&title);
    }
}

void progress_mark_under_way(struct app *app)
{
    if (app_plan(app)->site->now.kind) {
        field_prompt_open(app, TASK_FIELD(progress.left), (struct target){.index = app->task},
                          ask_start_if_unknown);
    } else {
        ask_today(app, "First, what day is it?", ask_left_too);
    }
}

static void tick_off(struct app *app, struct subject subject, int key)
{
    (void)subject;
    (void)key;
    const struct outcome *outcome = document_outcome(&app->document);
    if (outcome) {
        struct plan *draft = app_draft(app);
        progress_mark_done(draft, outcome, app->task);
        app_commit(app, draft, EDIT_CHANGES, "%s: done", selected(app)->name);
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
