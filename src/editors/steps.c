#include "editors/steps.h"

#include "base/memory.h"
#include "editors/needs.h"
#include "editors/phrase.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/field_list.h"
#include "plan/spoken.h"

#include <stdlib.h>
#include <string.h>

/* Named "SUBJECT WORD", with a number if that is taken. */
static struct task *add_step(struct plan *plan, int task, const char *subject, const char *word,
                             struct error *error)
{
    struct text name = {0};
    text_addf(&name, "%s %s", subject, word);
    for (int number = 2; plan_task_named(plan, text_string(&name)) >= 0; number++) {
        text_clear(&name);
        text_addf(&name, "%s %s %d", subject, word, number);
    }
    struct task *step = NULL;
    if (edit_check_task_name(plan, text_string(&name), 0, error)) {
        step = plan_insert_task(plan, task + 1, text_string(&name));
        step->group = string_copy(plan->tasks[task]->group);
        step->staffing = STAFF_NOBODY;
        step->only_if = string_copy(plan->tasks[task]->only_if);
        step->unless = string_copy(plan->tasks[task]->unless);
    }
    text_free(&name);
    return step;
}

/* A plain link from the task moves to the step. One with rules of its own stays beside it. */
static void put_after(struct plan *plan, int task, struct task *step)
{
    const int id = plan->tasks[task]->id;
    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; !plan->tasks[t]->progress.stage && i < plan->tasks[t]->link_count; i++) {
            const struct link link = plan->tasks[t]->links[i];
            if (link.task != id || link.type != LINK_FS) {
                continue;
            }
            struct task *follower = plan_change_task(plan, t);
            if (link.gap == GAP_NONE && !link.has_within) {
                follower->links[i].task = step->id;
            } else {
                PUSH(follower->links, follower->link_count, (struct link){.task = step->id});
            }
            break;
        }
    }
    PUSH(step->links, step->link_count, (struct link){.task = id});
}

static bool add_delivery(struct plan *plan, struct field_ref target, const char *typed,
                         struct error *error)
{
    const char *comma = strrchr(typed, ',');
    const char *when = comma ? string_skip_blanks(comma + 1) : typed;
    char *goods = string_trimmed(typed, comma ? (size_t)(comma - typed) : 0);
    struct task *task = plan_change_task(plan, target.index);
    struct task *step =
        add_step(plan, target.index, *goods ? goods : task->name, "delivery", error);
    free(goods);
    if (!step) {
        return false;
    }
    PUSH(task->links, task->link_count, (struct link){.task = step->id});
    plan_move_task(plan, target.index + 1, target.index);
    return (*when || fail(error, "say when it comes")) &&
           editor_read_moment(plan, when, &step->not_before, error);
}

static bool add_inspection(struct plan *plan, struct field_ref target, const char *typed,
                           struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    const size_t length = strcspn(typed, ",");
    struct task *step =
        add_step(plan, target.index, plan->tasks[target.index]->name, "inspection", error);
    if (!step) {
        return false;
    }
    put_after(plan, target.index, step);
    char *time = string_trimmed(typed, length);
    const bool read = phrase_length(time, &base, &step->amount, error);
    free(time);
    return read &&
           editor_read_moment(plan, string_skip_blanks(typed + length + (typed[length] != 0)),
                              &step->pin_start, error);
}

/* What there are several of, or a stock of, is used meanwhile. Anything else is closed. */
static bool take_while_drying(struct plan *plan, int task, struct task *step, const char *entry,
                              struct error *error)
{
    struct need need;
    if (!needs_read(plan, entry, &need, error)) {
        return false;
    }
    const struct member *thing = plan_member(plan, need.member);
    if (!thing->is_resource) {
        return fail(error, "drying holds rooms and equipment, but not people");
    }
    if (thing->capacity || thing->has_stock) {
        needs_set(&step->needs, &step->need_count, need.member, need.amount);
        return true;
    }
    return needs_close(plan, task, (struct closing){thing->id, step->amount}, error);
}

static bool add_drying(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    struct task *step =
        add_step(plan, target.index, plan->tasks[target.index]->name, "drying", error);
    if (!step) {
        return false;
    }
    step->staffing = STAFF_ELAPSED;
    put_after(plan, target.index, step);
    struct pieces entries = list_split(typed);
    bool read = entries.count ? phrase_length(entries.items[0], &base, &step->amount, error)
                              : fail(error, "say how long it takes to dry");
    for (int i = 1; read && i < entries.count; i++) {
        read = take_while_drying(plan, target.index, step, entries.items[i], error);
    }
    pieces_free(&entries);
    return read;
}

static void tell_step(const struct plan *plan, struct field_ref target, struct text *out)
{
    const bool is_above = plan->tasks[target.index]->id > plan->tasks[target.index + 1]->id;
    const struct task *task = plan->tasks[target.index + is_above];
    const struct task *step = plan->tasks[target.index + !is_above];
    const struct moment when = step->pin_start.kind ? step->pin_start : step->not_before;
    text_add(out, step->name);
    if (step->amount.value) {
        text_addf(out, ", %s", amount_label(step->amount).text);
    }
    if (when.kind) {
        text_addf(out, ", %s", spoken_moment_label(when).text);
    }
    for (int i = 0; i < step->need_count; i++) {
        text_add(out, ", using ");
        needs_show(plan, step->needs[i], out);
    }
    for (int i = 0; step->staffing == STAFF_ELAPSED && i < task->closing_count; i++) {
        text_addf(out, ", %s closed", plan_member(plan, task->closings[i].resource)->name);
    }
}

const struct editor delivery_editor = {.set = add_delivery, .tell = tell_step, .is_step = true};
const struct editor inspection_editor = {.set = add_inspection, .tell = tell_step, .is_step = true};
const struct editor drying_editor = {.set = add_drying,
                                     .tell = tell_step,
                                     .offer = editor_offer_resources,
                                     .has_phrases = true,
                                     .is_step = true};
