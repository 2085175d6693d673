/* Handing over work that is under way. A subject's target is the task, and who leaves it. */
#include "ui/actions/handing.h"

#include "plan/edit_ways.h"
#include "progress/record.h"
#include "progress/split.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/prompt.h"

enum { WHOEVER_IS_BEST = 0, IT_WAITS = -1 };

static void offer_after_leave(struct app *app, int worker, int first_task);

/* The subject's `thing` is the field of leave, if that was the occasion. */
static struct handover handover_of(const struct app *app, struct subject subject, int to)
{
    const int from = subject.target.member;
    return (struct handover){subject.target.index, from, to,
                             subject.thing ? split_work_before_leave(app_plan(app), from) : 0};
}

static void hand_over(struct app *app, struct subject subject, int to)
{
    const struct outcome *before = app->document.before;
    const struct handover handover = handover_of(app, subject, to);
    struct plan *draft = app_draft(app);
    struct error error;
    if (!split_hand_over(draft, handover, &error)) {
        plan_free(draft);
        app_say(app, BAD, "%s", error.message);
        return;
    }
    struct text news = {0};
    text_addf(&news, "%s takes over %s from %s",
              to ? plan_member(draft, to)->name : "Whoever is best",
              draft->tasks[handover.task]->name, plan_member(draft, handover.from)->name);
    if (subject.thing) {
        /* The leave and its cover are one edit, which disturbs the old schedule least. */
        if (before) {
            bookings_replace(&draft->schedule,
                             schedule_to_bookings(before->problem, before->slots));
        }
        app_say(app, GOOD, "%s.", text_string(&news));
        app_amend(app, draft);
    } else {
        app_commit(app, draft, EDIT_CHANGES, "%s", text_string(&news));
    }
    app->task = MIN(handover.task + 1, app_plan(app)->task_count - 1);
    text_free(&news);
}

static void take_choice(struct app *app, struct subject subject, int to)
{
    if (to != IT_WAITS) {
        hand_over(app, subject, to);
    }
    if (subject.thing) {
        offer_after_leave(app, subject.target.member, subject.target.index + 1);
    }
}

static bool is_named_helper(const struct task *task, int worker)
{
    return task_need_of(task, MAX(task->progress.way - 1, 0), worker) > 0;
}

/* Adds those who have a time for the task, or else those who have none. Returns how many. */
static int add_leads(struct picker *picker, const struct plan *plan, struct handover handover,
                     bool able)
{
    const struct timebase base = plan_timebase(plan);
    const struct task *task = plan->tasks[handover.task];
    const struct way way = task_way(task, MAX(task->progress.way - 1, 0));
    const tick rest = split_length(plan, handover.task) - handover.kept;
    const tick expected = record_expected_work(plan, task);
    int count = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        tick work = 0;
        if (worker->id == handover.from || worker->out || is_named_helper(task, worker->id) ||
            way_work(&way, worker, &base, &work) != able) {
            continue;
        }
        work = able && expected ? (work * rest + expected / 2) / expected : rest;
        picker_add(picker, worker->id, worker->name,
                   label_of("%stakes %s", able ? "" : "not their trade; ",
                            length_label(work, &base, WORKING_TIME).text)
                       .text,
                   able ? PLAIN : FAINT);
        count++;
    }
    return count;
}

static void add_helpers(struct picker *picker, const struct plan *plan, struct handover handover)
{
    const struct task *task = plan->tasks[handover.task];
    if (!is_named_helper(task, handover.from)) {
        picker_add(picker, WHOEVER_IS_BEST, "Whoever is best", "helps with the rest", PLAIN);
        return;
    }
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        if (!worker->out && !record_has_worker(task, worker->id)) {
            picker_add(picker, worker->id, worker->name, "helps with the rest", PLAIN);
        }
    }
}

static void open_picker(struct app *app, struct subject subject)
{
    const struct plan *plan = app_plan(app);
    const struct timebase base = plan_timebase(plan);
    const struct handover handover = handover_of(app, subject, 0);
    const struct task *task = plan->tasks[handover.task];
    const tick rest = split_length(plan, handover.task) - handover.kept;
    struct text words = {0};
    text_addf(&words, "Who takes over the last %s of %s?",
              length_label(rest, &base, WORKING_TIME).text, task->name);
    struct picker *picker = picker_open(app, text_string(&words), take_choice, subject);
    const bool leads = handover.from == task->progress.worker;
    if (!leads) {
        add_helpers(picker, plan, handover);
    } else if (add_leads(picker, plan, handover, true)) {
        picker_add(picker, WHOEVER_IS_BEST, "Whoever is best", "", PLAIN);
    }
    text_clear(&words);
    text_addf(&words, "it waits for %s", plan_member(plan, handover.from)->name);
    picker_add(picker, IT_WAITS, "Nobody", text_string(&words), PLAIN);
    if (leads) {
        add_leads(picker, plan, handover, false);
    }
    text_free(&words);
}

void handing_ask(struct app *app)
{
    const int lead = app_plan(app)->tasks[app->task]->progress.worker;
    open_picker(app, (struct subject){.target = {.index = app->task, .member = lead}});
}

const char *handing_needs_started(const struct app *app)
{
    if (needs_task(app)) {
        return needs_task(app);
    }
    const struct progress *progress = &app_plan(app)->tasks[app->task]->progress;
    return progress->stage != STAGE_STARTED ? "Only work that is under way can be handed over."
           : !progress->worker              ? "That task needs nobody from the crew."
           : !progress->left.value          ? "That task has no work left."
                                            : NULL;
}

static void offer_after_leave(struct app *app, int worker, int first_task)
{
    const struct plan *plan = app_plan(app);
    for (int t = first_task; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        if (task->progress.stage == STAGE_STARTED && record_has_worker(task, worker) &&
            split_work_before_leave(plan, worker) < split_length(plan, t)) {
            open_picker(app, (struct subject){.thing = &worker_leave_field,
                                              .target = {.index = t, .member = worker}});
            return;
        }
    }
}

static bool accept_leave(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    document_await(&app->document);
    if (!field_commit(app, subject.thing, subject.target, typed, error)) {
        return false;
    }
    offer_after_leave(app, app_plan(app)->workers.items[subject.target.index]->id, 0);
    return true;
}

void handing_ask_leave(struct app *app, int worker)
{
    static const struct prompt_kind kind = {.accept = accept_leave, .preview = field_preview};
    struct text title = {0};
    text_addf(&title, "%s: away", app_plan(app)->workers.items[worker]->name);
    prompt_open(app, &kind, (struct subject){&worker_leave_field, {.index = worker}, NULL},
                (struct prompt_words){text_string(&title), worker_leave_field.help, "", false});
    text_free(&title);
}
