/*
 * Handing over work that is under way. A subject's target is the task, and the worker or the trade
 * that leaves it. Its `thing` is the field of leave, if that was the occasion.
 */
#include "ui/actions/handing.h"

#include "base/sort.h"
#include "plan/counted.h"
#include "plan/edit_ways.h"
#include "progress/cover.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"

#include <stdlib.h>

enum { WHOEVER_IS_BEST = 0, IT_WAITS = -1 };

static void offer_after_leave(struct app *app, int whose, int first_task);

static bool is_stopped_by_leave(const struct plan *plan, int task, int worker)
{
    return plan->tasks[task]->progress.stage == STAGE_STARTED &&
           record_has_worker(plan->tasks[task], worker) &&
           split_work_before_leave(plan, worker) < split_length(plan, task);
}

/* That worker, or one of that trade and the lead if possible, whose leave stops the task; or 0. */
static int find_leaver(const struct plan *plan, int task, int whose)
{
    if (!plan_member(plan, whose)->is_trade) {
        return is_stopped_by_leave(plan, task, whose) ? whose : 0;
    }
    int *workers = NEW(int, plan->workers.count);
    const int count = counted_members(plan, whose, workers);
    int found = 0;
    for (int i = 0; i < count; i++) {
        const int id = plan->workers.items[workers[i]]->id;
        if ((!found || id == plan->tasks[task]->progress.worker) &&
            is_stopped_by_leave(plan, task, id)) {
            found = id;
        }
    }
    free(workers);
    return found;
}

static struct handover handover_of(const struct app *app, struct subject subject, int to)
{
    const struct plan *plan = app_plan(app);
    struct handover handover = {subject.target.index, subject.target.member, to, 0};
    if (subject.thing) {
        handover.from = find_leaver(plan, handover.task, subject.target.member);
        handover.kept = split_work_before_leave(plan, handover.from);
    }
    return handover;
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
    return task_need_of(task, record_way(task), worker) > 0;
}

enum part { AS_LEAD, AS_STAND_IN, AS_HELPER };

/* A stand-in leads work for which they have no time of their own. */
static bool can_take(const struct records *records, struct handover handover, enum part part)
{
    const struct task *task = records->plan->tasks[handover.task];
    const struct member *worker = plan_member(records->plan, handover.to);
    const struct way way = task_way(task, record_way(task));
    tick work = 0;
    if (handover.to == handover.from || worker->out || is_named_helper(task, handover.to)) {
        return false;
    }
    return part == AS_HELPER ? !record_has_worker(task, handover.to)
                             : way_work(&way, worker, &records->base, &work) == (part == AS_LEAD);
}

static void add_candidate(struct picker *picker, const struct records *records,
                          struct handover handover, enum part part)
{
    const struct timebase *base = &records->base;
    const struct cover cover = cover_of(records, handover);
    struct text detail = {0};
    text_add(&detail, part == AS_STAND_IN ? "not their trade; " : "");
    text_add(&detail, cover.is_away ? "away; " : cover.is_busy ? "busy; " : "");
    text_addf(&detail, "%s %s, free %s", part == AS_HELPER ? "helps for" : "takes",
              length_label(cover.work, base, WORKING_TIME).text,
              tick_label(cover.span.start, base).text);
    if (cover.leaves != TICK_NEVER) {
        text_addf(&detail, "; away %s",
                  base->dated ? date_day_label(date_day_of(base->origin + cover.leaves)).text
                              : label_of("from %s", tick_label(cover.leaves, base).text).text);
    }
    picker_add(picker, handover.to, plan_member(records->plan, handover.to)->name,
               text_string(&detail), part == AS_STAND_IN || cover.is_away ? FAINT : PLAIN);
    text_free(&detail);
}

/* Whoever could finish it soonest comes first. Returns how many there are. */
static int add_candidates(struct picker *picker, const struct records *records,
                          struct handover handover, enum part part)
{
    const struct members *workers = &records->plan->workers;
    struct keyed *order = NEW(struct keyed, workers->count);
    int count = 0;
    for (int w = 0; w < workers->count; w++) {
        handover.to = workers->items[w]->id;
        if (can_take(records, handover, part)) {
            order[count++] = (struct keyed){cover_of(records, handover).span.end, w, handover.to};
        }
    }
    sort_keyed(order, count);
    for (int i = 0; i < count; i++) {
        handover.to = order[i].item;
        add_candidate(picker, records, handover, part);
    }
    free(order);
    return count;
}

static void add_waiting(struct picker *picker, const struct records *records,
                        struct handover handover)
{
    handover.to = handover.from;
    const struct cover cover = cover_of(records, handover);
    struct text detail = {0};
    text_addf(&detail, "it waits for %s", plan_member(records->plan, handover.from)->name);
    if (cover.is_away) {
        text_addf(&detail, " until %s", tick_label(cover.span.start, &records->base).text);
    }
    picker_add(picker, IT_WAITS, "Nobody", text_string(&detail), PLAIN);
    text_free(&detail);
}

static void open_picker(struct app *app, struct subject subject)
{
    const struct plan *plan = app_plan(app);
    struct records records = records_of(plan);
    const struct handover handover = handover_of(app, subject, 0);
    const struct task *task = plan->tasks[handover.task];
    const tick rest = split_length(plan, handover.task) - handover.kept;
    const bool leads = handover.from == task->progress.worker;
    struct text title = {0};
    text_addf(&title, "Who takes over the last %s of %s?",
              length_label(rest, &records.base, WORKING_TIME).text, task->name);
    struct picker *picker = picker_open(app, text_string(&title), take_choice, subject);
    if (!leads && is_named_helper(task, handover.from)) {
        add_candidates(picker, &records, handover, AS_HELPER);
    } else if (!leads || add_candidates(picker, &records, handover, AS_LEAD)) {
        picker_add(picker, WHOEVER_IS_BEST, "Whoever is best", leads ? "" : "helps with the rest",
                   PLAIN);
    }
    add_waiting(picker, &records, handover);
    if (leads) {
        add_candidates(picker, &records, handover, AS_STAND_IN);
    }
    text_free(&title);
    records_free(&records);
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

static void offer_after_leave(struct app *app, int whose, int first_task)
{
    const struct plan *plan = app_plan(app);
    for (int t = first_task; t < plan->task_count; t++) {
        if (find_leaver(plan, t, whose)) {
            open_picker(app, (struct subject){.thing = &worker_leave_field,
                                              .target = {.index = t, .member = whose}});
            return;
        }
    }
}

static bool accept_leave(struct app *app, struct subject subject, const char *typed,
                         struct error *error)
{
    const struct target whose = subject.target;
    document_await(&app->document);
    const int revision = app->document.revision;
    if (!field_commit(app, subject.thing, whose, typed, error)) {
        return false;
    }
    /* A cell that is left as it was makes no edit for a hand-over to complete. */
    if (app->document.revision != revision) {
        offer_after_leave(
            app, whose.member ? whose.member : app_plan(app)->workers.items[whose.index]->id, 0);
    }
    return true;
}

void handing_ask_leave(struct app *app, struct target whose)
{
    static const struct prompt_kind kind = {.accept = accept_leave, .preview = field_preview};
    field_prompt_open_as(app, &kind, &worker_leave_field, whose);
}

void handing_edit_leave(struct app *app, struct target whose)
{
    static const struct prompt_kind kind = {
        .accept = accept_leave, .preview = field_preview, .in_grid = true};
    field_prompt_open_as(app, &kind, WORKER_FIELD(away), whose);
}
