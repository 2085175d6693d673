/* A task's form: its words, its dates and its progress. */
#include "base/memory.h"
#include "base/names.h"
#include "plan/edit.h"
#include "plan/field.h"
#include "plan/spoken.h"
#include "plan/validate.h"

#include <string.h>

static bool set_new(struct plan *plan, struct target target, const char *typed, struct error *error)
{
    if (!edit_check_task_name(plan, typed, 0, error)) {
        return false;
    }
    struct task *task = plan_insert_task(plan, target.index, typed);
    if (target.index) {
        task->group = string_copy(plan->tasks[target.index - 1]->group);
    }
    return true;
}

static void show_name(const struct plan *plan, struct target target, struct text *out)
{
    text_add(out, plan->tasks[target.index]->name);
}

const struct field task_new_field = {
    .name = "New task", .help = "What is it called?", .set = set_new, .tell = show_name};

static bool set_name(struct plan *plan, struct target target, const char *typed,
                     struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    const bool free_to_use = edit_check_task_name(plan, typed, task->id, error);
    if (free_to_use) {
        string_replace(&task->name, typed);
    }
    return free_to_use;
}

const struct field task_name_field = {.name = "Name",
                                      .help = "No two tasks share a name.",
                                      .owner = OF_TASK,
                                      .show = show_name,
                                      .set = set_name,
                                      .is_cosmetic = true};

static void show_group(const struct plan *plan, struct target target, struct text *out)
{
    const char *group = plan->tasks[target.index]->group;
    text_add(out, group ? group : "");
}

static bool set_group(struct plan *plan, struct target target, const char *typed,
                      struct error *error)
{
    string_replace(&plan_change_task(plan, target.index)->group, typed);
    return !*typed || name_validate(typed, error);
}

static void offer_groups(const struct plan *plan, struct target target, struct pieces *words)
{
    (void)target;
    struct names seen = {0};
    for (int t = 0; t < plan->task_count; t++) {
        const char *group = plan->tasks[t]->group;
        if (group && names_find(&seen, group) < 0) {
            names_add(&seen, group, t);
            field_offer(words, group);
        }
    }
    names_free(&seen);
}

static const struct field group_field = {.name = "Group",
                                         .help = "Tasks of one group share a colour, and fold.",
                                         .owner = OF_TASK,
                                         .show = show_group,
                                         .set = set_group,
                                         .offer = offer_groups,
                                         .is_cosmetic = true};

static void show_note(const struct plan *plan, struct target target, struct text *out)
{
    const char *note = plan->tasks[target.index]->note;
    text_add(out, note ? note : "");
}

static bool set_note(struct plan *plan, struct target target, const char *typed,
                     struct error *error)
{
    (void)error;
    string_replace(&plan_change_task(plan, target.index)->note, typed);
    return true;
}

static const struct field note_field = {.name = "Note",
                                        .help = "Anything worth remembering.",
                                        .owner = OF_TASK,
                                        .show = show_note,
                                        .set = set_note,
                                        .is_cosmetic = true};

static void show_pause(const struct plan *plan, struct target target, struct text *out)
{
    text_add(out, pause_name(plan->tasks[target.index]->pause));
}

static bool set_pause(struct plan *plan, struct target target, const char *typed,
                      struct error *error)
{
    for (int pause = PAUSE_ANY; pause <= PAUSE_NEVER; pause++) {
        if (string_starts_folded(pause_name((enum pause)pause), typed)) {
            plan_change_task(plan, target.index)->pause = (enum pause)pause;
            return true;
        }
    }
    return fail(error, "write any, breaks or never");
}

static void offer_pauses(const struct plan *plan, struct target target, struct pieces *words)
{
    (void)plan;
    (void)target;
    for (int pause = PAUSE_ANY; pause <= PAUSE_NEVER; pause++) {
        field_offer(words, pause_name((enum pause)pause));
    }
}

static const struct field pause_field = {
    .name = "Pause",
    .help = "any: it may stop overnight. breaks: it ends the day it starts. never: one stretch.",
    .owner = OF_TASK,
    .show = show_pause,
    .set = set_pause,
    .offer = offer_pauses};

/* The three fields that are one moment each differ only in the member. */
#define MOMENT_FIELD(member, title, words)                                                         \
    static void show_##member(const struct plan *plan, struct target target, struct text *out)     \
    {                                                                                              \
        text_add(out, spoken_moment_label(plan->tasks[target.index]->member).text);                \
    }                                                                                              \
    static bool set_##member(struct plan *plan, struct target target, const char *typed,           \
                             struct error *error)                                                  \
    {                                                                                              \
        return field_read_moment(plan, typed, &plan_change_task(plan, target.index)->member,       \
                                 error);                                                           \
    }                                                                                              \
    const struct field task_##member##_field = {.name = (title),                                   \
                                                .help = (words),                                   \
                                                .owner = OF_TASK,                                  \
                                                .show = show_##member,                             \
                                                .set = set_##member}

MOMENT_FIELD(not_before, "Not before", "The earliest start: mon, +3d, 8 Mar or 8 Mar 13:00.");
MOMENT_FIELD(due, "Due", "When it should have ended: fri, +2w or 19 Mar. A miss is shown as late.");
MOMENT_FIELD(pin_start, "Pinned start", "It starts exactly then: mon, +3d or 8 Mar 13:00.");

static void show_worker(const struct plan *plan, int id, struct text *out)
{
    text_add(out, id ? plan_member(plan, id)->name : "");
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

static void offer_workers(const struct plan *plan, struct target target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->workers, words);
}

static void show_pin_worker(const struct plan *plan, struct target target, struct text *out)
{
    show_worker(plan, plan->tasks[target.index]->pin_worker, out);
}

static bool set_pin_worker(struct plan *plan, struct target target, const char *typed,
                           struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct amount amount;
    return read_worker(plan, task, typed, &task->pin_worker, error) &&
           (!task->pin_worker || task_time(task, task->pin_worker, &amount) ||
            fail(error, "%s cannot do it; give them a time first",
                 plan_member(plan, task->pin_worker)->name));
}

static const struct field pin_worker_field = {.name = "Pinned worker",
                                              .help = "Only this worker gets it.",
                                              .owner = OF_TASK,
                                              .show = show_pin_worker,
                                              .set = set_pin_worker,
                                              .offer = offer_workers};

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

static void show_started(const struct plan *plan, struct target target, struct text *out)
{
    text_add(out, spoken_moment_label(plan->tasks[target.index]->progress.start).text);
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

static bool set_started(struct plan *plan, struct target target, const char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    if (!*typed) {
        task->progress = (struct progress){0};
        return true;
    }
    return begin_record(plan, task, error) && read_past(plan, typed, &task->progress.start, error);
}

const struct field task_started_field = {.name = "Started",
                                         .help = "When work really began. Empty: not begun.",
                                         .owner = OF_TASK,
                                         .show = show_started,
                                         .set = set_started};

static void show_ended(const struct plan *plan, struct target target, struct text *out)
{
    const struct progress *progress = &plan->tasks[target.index]->progress;
    text_add(out, progress->stage == STAGE_DONE ? spoken_moment_label(progress->end).text : "");
}

static bool set_ended(struct plan *plan, struct target target, const char *typed,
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

static const struct field ended_field = {.name = "Ended",
                                         .help = "When it was really done.",
                                         .owner = OF_TASK,
                                         .show = show_ended,
                                         .set = set_ended};

static void show_left(const struct plan *plan, struct target target, struct text *out)
{
    const struct progress *progress = &plan->tasks[target.index]->progress;
    text_add(out, progress->stage == STAGE_STARTED ? amount_label(progress->left).text : "");
}

static bool set_left(struct plan *plan, struct target target, const char *typed,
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

const struct field task_left_field = {.name = "Work left",
                                      .help = "What remains of a task under way, from today on.",
                                      .owner = OF_TASK,
                                      .show = show_left,
                                      .set = set_left};

static void show_done_by(const struct plan *plan, struct target target, struct text *out)
{
    show_worker(plan, plan->tasks[target.index]->progress.worker, out);
}

static bool set_done_by(struct plan *plan, struct target target, const char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    if (task->progress.stage == STAGE_WAITING) {
        return fail(error, "first say when it started or ended");
    }
    return (*typed || task->staffing == STAFF_NOBODY || fail(error, "name the worker")) &&
           read_worker(plan, task, typed, &task->progress.worker, error);
}

static const struct field done_by_field = {.name = "Worked by",
                                           .help = "Who really did it, or is doing it.",
                                           .owner = OF_TASK,
                                           .show = show_done_by,
                                           .set = set_done_by,
                                           .offer = offer_workers};

static const struct field *const fields[] = {
    &task_name_field,      &task_times_field,      &task_after_field,  &task_needs_field,
    &pause_field,          &task_not_before_field, &task_due_field,    &pin_worker_field,
    &task_pin_start_field, &task_started_field,    &task_left_field,   &ended_field,
    &done_by_field,        &group_field,           &note_field,        &task_range_field,
    &task_only_if_field,   &task_unless_field,     &task_change_field, &task_grows_field,
};

const struct form_fields task_fields = {fields, COUNT(fields)};
