#include "editors/progress.h"

#include "editors/calendar.h"
#include "editors/phrase.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/field_list.h"
#include "plan/spoken.h"

#include <stdlib.h>
#include <string.h>

static void show_worker(const struct plan *plan, struct field_ref target, struct text *out)
{
    const int *id = editor_value(plan, target);
    text_add(out, *id ? plan_member(plan, *id)->name : "");
}

static bool read_worker(const struct plan *plan, const struct task *task, int way,
                        const char *typed, int *id, struct error *error)
{
    int worker = 0;
    if (*typed && !task_may_have_lead(task, way)) {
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
    return read_worker(plan, task, task->pin_way, typed, &task->pin_worker, error) &&
           (!task->pin_worker || task_can_be_led(plan, task, task->pin_way, task->pin_worker) ||
            fail(error, "%s cannot do it; give them a time first",
                 plan_member(plan, task->pin_worker)->name));
}

const struct editor pin_worker_editor = {
    .show = show_worker, .set = set_pin_worker, .offer = offer_workers};

static void record_as_booked(const struct plan *plan, struct task *task,
                             const struct booking *booking)
{
    struct progress *progress = &task->progress;
    progress->start = booking->start;
    progress->worker = plan_member(plan, booking->worker) ? booking->worker : 0;
    progress->way = booking->way && booking->way <= task->way_count ? booking->way : progress->way;
    progress->helpers.count = 0;
    for (int i = 0; i < booking->helpers.count; i++) {
        if (plan_member(plan, booking->helpers.ids[i])) {
            progress->helpers.ids[progress->helpers.count++] = booking->helpers.ids[i];
        }
    }
}

/* A helper who turns out to have led changes places with the lead. */
static void put_in_the_lead(struct progress *progress, int worker)
{
    struct helpers *helpers = &progress->helpers;
    for (int i = 0; i < helpers->count; i++) {
        if (helpers->ids[i] == worker) {
            helpers->ids[i] = progress->worker ? progress->worker : helpers->ids[--helpers->count];
        }
    }
    progress->worker = worker;
}

/* Keeps the recorded lead if they can do it that way, and gives their time. */
static bool find_lead(const struct plan *plan, struct task *task, struct amount *time,
                      struct error *error)
{
    struct progress *progress = &task->progress;
    const struct way way = task_way(task, progress->way ? progress->way - 1 : 0);
    *time = way.amount;
    if (!way_has_lead(&way)) {
        progress->worker = 0;
        return true;
    }
    if (progress->worker && way_time(plan, &way, plan_member(plan, progress->worker), time)) {
        return true;
    }
    for (int w = 0; w < plan->workers.count; w++) {
        if (way_time(plan, &way, plan->workers.items[w], time)) {
            put_in_the_lead(progress, plan->workers.items[w]->id);
            return true;
        }
    }
    return fail(error, "first give a worker a time for '%s'", task->name);
}

/* Opens a record of progress, with the people, the way and the start that were planned. */
static bool begin_record(const struct plan *plan, struct task *task, struct error *error)
{
    if (task->progress.stage != STAGE_WAITING) {
        return true;
    }
    task->progress = (struct progress){.stage = STAGE_STARTED,
                                       .way = task->pin_way ? task->pin_way : task->way_count > 0};
    for (int i = 0; plan->schedule && i < plan->schedule->count; i++) {
        if (plan->schedule->items[i].task == task->id) {
            record_as_booked(plan, task, &plan->schedule->items[i]);
        }
    }
    return find_lead(plan, task, &task->progress.left, error);
}

/* A start that was only planned cannot lie after what is known. */
static void start_no_later_than(struct progress *progress, struct moment limit)
{
    if (limit.kind && (!progress->start.kind || progress->start.value > limit.value)) {
        progress->start = limit;
    }
}

static bool read_past(const struct plan *plan, const char *typed, struct moment *moment,
                      struct error *error)
{
    const struct speaker speaker = spoken_past_speaker(plan, typed);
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
    if (!phrase_length(typed, &base, &progress->left, error)) {
        return false;
    }
    /* A day of drying has 24 hours, but a day in `left` is a working day. */
    if (task->staffing == STAFF_ELAPSED) {
        progress->left =
            amount_from_clock_ticks(amount_ticks(progress->left, &base, CLOCK_TIME), &base);
    }
    return true;
}

const struct editor left_editor = {.show = show_left, .set = set_left};

static bool set_done_by(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    if (task->progress.stage == STAGE_WAITING) {
        return fail(error, "first say when it started or ended");
    }
    const int way = task->progress.way;
    int worker = 0;
    const bool read = (*typed || !task_has_lead(task, way) || fail(error, "name the worker")) &&
                      read_worker(plan, task, way, typed, &worker, error);
    put_in_the_lead(&task->progress, worker);
    return read;
}

const struct editor done_by_editor = {
    .show = show_worker, .set = set_done_by, .offer = offer_workers};

static void show_helpers(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct helpers *helpers = &plan->tasks[target.index]->progress.helpers;
    for (int i = 0; i < helpers->count; i++) {
        text_add(out, i ? ", " : "");
        list_add_name(out, plan_member(plan, helpers->ids[i])->name);
    }
}

static bool add_helper(const struct plan *plan, struct progress *progress, const char *entry,
                       struct error *error)
{
    struct helpers *helpers = &progress->helpers;
    char *name = list_name(entry, strlen(entry));
    int index = 0;
    const bool found = edit_find_worker(plan, name, &index, error);
    free(name);
    if (!found) {
        return false;
    }
    const struct member *worker = plan->workers.items[index];
    bool repeated = worker->id == progress->worker;
    for (int i = 0; i < helpers->count; i++) {
        repeated |= helpers->ids[i] == worker->id;
    }
    if (repeated || helpers->count == HELPER_LIMIT) {
        return repeated ? fail(error, "%s is on it already", worker->name)
                        : fail(error, "that is over the limit of %d helpers", HELPER_LIMIT);
    }
    helpers->ids[helpers->count++] = worker->id;
    return true;
}

static bool set_helpers(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    struct progress *progress = &plan_change_task(plan, target.index)->progress;
    struct pieces entries = list_split(typed);
    bool read = !*typed || progress->stage != STAGE_WAITING ||
                fail(error, "first say when it started or ended");
    progress->helpers = (struct helpers){0};
    for (int i = 0; read && i < entries.count; i++) {
        read = add_helper(plan, progress, entries.items[i], error);
    }
    pieces_free(&entries);
    return read;
}

const struct editor helpers_editor = {
    .show = show_helpers, .set = set_helpers, .offer = offer_workers, .is_list = true};

static void show_way_name(const struct plan *plan, struct field_ref target, struct text *out)
{
    const int *way = editor_value(plan, target);
    text_add(out, *way ? plan->tasks[target.index]->ways[*way - 1].name : "");
}

static bool read_way_name(const struct task *task, const char *typed, int *way, struct error *error)
{
    *way = task_way_named(task, typed);
    for (int i = 0; *typed && !*way && i < task->way_count; i++) {
        *way = string_starts_folded(task->ways[i].name, typed) ? i + 1 : 0;
    }
    return !*typed || *way ||
           (task->way_count ? fail(error, "it has no way called '%.60s'", typed)
                            : fail(error, "there is only one way to do it"));
}

static bool set_way_name(struct plan *plan, struct field_ref target, const char *typed,
                         struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    int *way = editor_place(plan, target);
    struct amount time;
    if (!read_way_name(task, typed, way, error)) {
        return false;
    }
    if (way == &task->pin_way) {
        return !task->pin_worker || task_can_be_led(plan, task, *way, task->pin_worker) ||
               fail(error, "it is given to %s, who cannot do it that way",
                    plan_member(plan, task->pin_worker)->name);
    }
    if (task->progress.stage == STAGE_WAITING) {
        return !*way || fail(error, "first say when it started or ended");
    }
    return *way ? find_lead(plan, task, &time, error)
                : !task->way_count || fail(error, "name the way");
}

static void offer_ways(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    for (int i = 0; i < plan->tasks[target.index]->way_count; i++) {
        field_offer(words, plan->tasks[target.index]->ways[i].name);
    }
}

const struct editor way_name_editor = {
    .show = show_way_name, .set = set_way_name, .offer = offer_ways};
