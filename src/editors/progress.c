#include "editors/progress.h"

#include "editors/calendar.h"
#include "plan/edit.h"
#include "plan/spoken.h"

#include <string.h>

static void show_worker(const struct plan *plan, struct field_ref target, struct text *out)
{
    const int *id = editor_value(plan, target);
    text_add(out, *id ? plan_member(plan, *id)->name : "");
}

static bool read_worker(const struct plan *plan, const struct task *task, const char *typed,
                        int *id, struct error *error)
{
    int worker = 0;
    if (*typed && task->staffing == STAFF_NOBODY) {
        return fail(error, "'%s' needs nobody from the crew", task->name);
    }
    if (*typed && !edit_find_worker(plan, typed, &worker, error)) {
        return false;
    }
    *id = *typed ? plan->workers.items[worker]->id : 0;
    return true;
}

static void offer_workers(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->workers, words);
}

static bool set_pin_worker(struct plan *plan, struct field_ref target, const char *typed,
                           struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct amount amount;
    return read_worker(plan, task, typed, &task->pin_worker, error) &&
           (!task->pin_worker || task_time(task, task->pin_worker, &amount) ||
            fail(error, "%s cannot do it; give them a time first",
                 plan_member(plan, task->pin_worker)->name));
}

const struct editor pin_worker_editor = {
    .show = show_worker, .set = set_pin_worker, .offer = offer_workers};

/* Opens a record of progress, with the worker and the start that were planned. */
static bool begin_record(const struct plan *plan, struct task *task, struct error *error)
{
    struct progress *progress = &task->progress;
    if (progress->stage != STAGE_WAITING) {
        return true;
    }
    *progress = (struct progress){.stage = STAGE_STARTED, .left = task->amount};
    for (int i = 0; plan->schedule && i < plan->schedule->count; i++) {
        const struct booking *booking = &plan->schedule->items[i];
        if (booking->task == task->id) {
            progress->start = booking->start;
            progress->worker = plan_member(plan, booking->worker) ? booking->worker : 0;
        }
    }
    if (task->staffing == STAFF_NOBODY) {
        progress->worker = 0;
        return true;
    }
    for (int w = 0; w < plan->workers.count; w++) {
        if (task_time(task, progress->worker, &progress->left) && progress->worker) {
            break;
        }
        progress->worker = plan->workers.items[w]->id;
    }
    return (progress->worker && task_time(task, progress->worker, &progress->left)) ||
           fail(error, "first give a worker a time for '%s'", task->name);
}

/* A start that was only planned cannot lie after what is known. */
static void start_no_later_than(struct progress *progress, struct moment limit)
{
    if (limit.kind && (!progress->start.kind || progress->start.value > limit.value)) {
        progress->start = limit;
    }
}

/* What has happened lies behind `now`, so weekdays count from a week before it. */
static bool read_past(const struct plan *plan, const char *typed, struct moment *moment,
                      struct error *error)
{
    struct speaker speaker = spoken_speaker(plan);
    if (speaker.base.dated && plan->site->now.kind && !(*typed == '+' || *typed == '-')) {
        const bool weekday =
            date_weekday_named(typed, 3) >= 0 && !typed[strcspn(typed, "123456789")];
        speaker.anchor = weekday ? speaker.anchor - (int64_t)6 * DAY : plan->site->start.value;
    }
    return spoken_moment(typed, &speaker, moment, error);
}

static bool set_started(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    if (!*typed) {
        task->progress = (struct progress){0};
        return true;
    }
    return begin_record(plan, task, error) && read_past(plan, typed, &task->progress.start, error);
}

const struct editor started_editor = {.show = editor_show_moment, .set = set_started};

static void show_ended(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct progress *progress = &plan->tasks[target.index]->progress;
    text_add(out, progress->stage == STAGE_DONE ? spoken_moment_label(progress->end).text : "");
}

static bool set_ended(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct progress *progress = &task->progress;
    const bool planned = progress->stage == STAGE_WAITING;
    if (!*typed) {
        *progress = progress->stage == STAGE_DONE ? (struct progress){0} : *progress;
        return true;
    }
    if (!begin_record(plan, task, error) || !read_past(plan, typed, &progress->end, error)) {
        return false;
    }
    progress->stage = STAGE_DONE;
    progress->left = (struct amount){0};
    if (planned) {
        start_no_later_than(progress, progress->end);
    }
    return true;
}

const struct editor ended_editor = {.show = show_ended, .set = set_ended};

static void show_left(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct progress *progress = &plan->tasks[target.index]->progress;
    text_add(out, progress->stage == STAGE_STARTED ? amount_label(progress->left).text : "");
}

static bool set_left(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct task *task = plan_change_task(plan, target.index);
    struct progress *progress = &task->progress;
    if (!*typed) {
        *progress = progress->stage == STAGE_STARTED ? (struct progress){0} : *progress;
        return true;
    }
    if (!begin_record(plan, task, error)) {
        return false;
    }
    progress->stage = STAGE_STARTED;
    progress->end = (struct moment){0};
    start_no_later_than(progress, plan->site->now);
    return amount_parse_length(typed, &base, &progress->left, error);
}

const struct editor left_editor = {.show = show_left, .set = set_left};

static bool set_done_by(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    if (task->progress.stage == STAGE_WAITING) {
        return fail(error, "first say when it started or ended");
    }
    return (*typed || task->staffing == STAFF_NOBODY || fail(error, "name the worker")) &&
           read_worker(plan, task, typed, &task->progress.worker, error);
}

const struct editor done_by_editor = {
    .show = show_worker, .set = set_done_by, .offer = offer_workers};
