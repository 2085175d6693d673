#include "plan/edit.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "plan/checks.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool edit_check_task_name(const struct plan *plan, const char *name, int self, struct error *error)
{
    const int other = plan_task_named(plan, name);
    if (other >= 0 && plan->tasks[other]->id != self) {
        return fail(error, "there is already a task called '%s'", name);
    }
    return name_validate(name, error);
}

bool edit_check_member_name(const struct plan *plan, const char *name, int self,
                            struct error *error)
{
    for (int i = 0; i < plan->workers.count + plan->resources.count; i++) {
        const bool worker = i < plan->workers.count;
        const struct member *other =
            worker ? plan->workers.items[i] : plan->resources.items[i - plan->workers.count];
        /* Typed names are matched whatever their case, so two must differ in more than that. */
        if (other->id != self && strlen(other->name) == strlen(name) &&
            string_starts_folded(other->name, name)) {
            return fail(error, "there is already a %s called '%s'", worker ? "worker" : "resource",
                        other->name);
        }
    }
    return name_validate(name, error);
}

enum match { MATCH_NONE, MATCH_PART, MATCH_START, MATCH_BUT_CASE, MATCH_EXACT };

struct lookup {
    struct suggestion suggestion;
    enum match match;
    int index;
    const char *first, *second;
};

static void lookup_offer(struct lookup *lookup, const char *candidate, int index)
{
    const char *word = lookup->suggestion.word;
    enum match match = MATCH_NONE;
    if (strcasecmp(candidate, word) == 0) {
        match = strcmp(candidate, word) == 0 ? MATCH_EXACT : MATCH_BUT_CASE;
    } else if (*word && string_contains_folded(candidate, word)) {
        match = string_starts_folded(candidate, word) ? MATCH_START : MATCH_PART;
    }
    if (match > lookup->match) {
        *lookup = (struct lookup){lookup->suggestion, match, index, candidate, NULL};
    } else if (match && match == lookup->match) {
        lookup->second = candidate;
    } else if (!lookup->match) {
        suggestion_offer(&lookup->suggestion, candidate);
    }
}

static bool lookup_result(const struct lookup *lookup, const char *kind, int *index,
                          struct error *error)
{
    if (!lookup->match) {
        return fail_unknown(error, kind, &lookup->suggestion, "check the spelling");
    }
    *index = lookup->index;
    return !lookup->second || fail(error, "'%s' could be '%s' or '%s'", lookup->suggestion.word,
                                   lookup->first, lookup->second);
}

bool edit_find_task(const struct plan *plan, const char *name, int *index, struct error *error)
{
    struct lookup lookup = {.suggestion.word = name};
    for (int i = 0; i < plan->task_count; i++) {
        lookup_offer(&lookup, plan->tasks[i]->name, i);
    }
    return lookup_result(&lookup, "task", index, error);
}

bool edit_find_worker(const struct plan *plan, const char *name, int *index, struct error *error)
{
    struct lookup lookup = {.suggestion.word = name};
    for (int i = 0; i < plan->workers.count; i++) {
        lookup_offer(&lookup, plan->workers.items[i]->name, i);
    }
    return lookup_result(&lookup, "worker", index, error);
}

void edit_set_staffing(struct plan *plan, int task, enum staffing staffing, struct amount amount)
{
    struct task *changed = plan_change_task(plan, task);
    changed->staffing = staffing;
    changed->amount = amount;
    changed->time_count = 0;
    if (staffing == STAFF_NOBODY) {
        changed->pin_worker = 0;
    }
}

static void remove_time(struct task *task, int worker)
{
    int kept = 0;
    for (int i = 0; i < task->time_count; i++) {
        if (task->times[i].worker != worker) {
            task->times[kept++] = task->times[i];
        }
    }
    task->time_count = kept;
    if (task->pin_worker == worker) {
        task->pin_worker = 0;
    }
}

void edit_set_time(struct plan *plan, int task, int worker, const struct amount *amount)
{
    const int id = plan->workers.items[worker]->id;
    if (!amount && plan->tasks[task]->staffing == STAFF_NOBODY) {
        return;
    }
    struct task *changed = plan_change_task(plan, task);
    for (int i = 0; changed->staffing == STAFF_ANYONE && i < plan->workers.count; i++) {
        PUSH(changed->times, changed->time_count,
             (struct worker_time){plan->workers.items[i]->id, changed->amount});
    }
    changed->staffing = STAFF_LISTED;
    changed->amount = (struct amount){0};
    if (!amount) {
        remove_time(changed, id);
        return;
    }
    for (int i = 0; i < changed->time_count; i++) {
        if (changed->times[i].worker == id) {
            changed->times[i].amount = *amount;
            return;
        }
    }
    PUSH(changed->times, changed->time_count, (struct worker_time){id, *amount});
}

static bool scale(struct amount *amount, decimal factor, struct error *error)
{
    const int64_t value = divide_up(amount->value * factor, DECIMAL_ONE);
    if (value > (int64_t)DECIMAL_LIMIT * DECIMAL_ONE) {
        return fail(error, "that is over the limit of 1,000,000 for an amount");
    }
    amount->value = (int32_t)value;
    return true;
}

bool edit_scale_task(struct plan *plan, int task, decimal factor, struct error *error)
{
    struct task *changed = plan_change_task(plan, task);
    if (changed->progress.stage == STAGE_DONE) {
        return fail(error, "'%s' is done, so its time cannot change", changed->name);
    }
    if (changed->progress.stage == STAGE_STARTED) {
        return scale(&changed->progress.left, factor, error);
    }
    bool scaled = scale(&changed->amount, factor, error);
    for (int i = 0; scaled && i < changed->time_count; i++) {
        scaled = scale(&changed->times[i].amount, factor, error);
    }
    return scaled;
}

static bool waits_for(const struct task *task, int other)
{
    for (int i = 0; i < task->link_count; i++) {
        if (task->links[i].task == other) {
            return true;
        }
    }
    return false;
}

static void bypass_deleted(struct task *task, const struct task *deleted)
{
    int kept = 0;
    bool followed = false;
    for (int i = 0; i < task->link_count; i++) {
        if (task->links[i].task != deleted->id) {
            task->links[kept++] = task->links[i];
        } else if (task->links[i].type == LINK_FS) {
            followed = true;
        }
    }
    task->link_count = kept;
    for (int i = 0; followed && i < deleted->link_count; i++) {
        if (deleted->links[i].type == LINK_FS && !waits_for(task, deleted->links[i].task)) {
            PUSH(task->links, task->link_count, deleted->links[i]);
        }
    }
}

void edit_delete_task(struct plan *plan, int task)
{
    const struct task *deleted = plan->tasks[task];
    for (int i = 0; i < plan->task_count; i++) {
        if (waits_for(plan->tasks[i], deleted->id)) {
            bypass_deleted(plan_change_task(plan, i), deleted);
        }
    }
    plan_drop_task(plan, task);
}

static void remove_need(struct task *task, int member)
{
    int kept = 0;
    for (int i = 0; i < task->need_count; i++) {
        if (task->needs[i].member != member) {
            task->needs[kept++] = task->needs[i];
        }
    }
    task->need_count = kept;
}

bool edit_delete_member(struct plan *plan, struct members *members, int index, struct error *error)
{
    const struct member *member = members->items[index];
    for (int i = 0; i < plan->task_count; i++) {
        const struct task *task = plan->tasks[i];
        struct amount amount;
        if (task->progress.stage != STAGE_WAITING && task->progress.worker == member->id) {
            return fail(error, "'%s' is on record for '%s'; take them out instead", member->name,
                        task->name);
        }
        if (task_needs(task, member->id) || task->pin_worker == member->id ||
            (task->staffing == STAFF_LISTED && task_time(task, member->id, &amount))) {
            struct task *changed = plan_change_task(plan, i);
            remove_time(changed, member->id);
            remove_need(changed, member->id);
        }
    }
    plan_drop_member(plan, members, index);
    return true;
}

void edit_clone_worker(struct plan *plan, int worker)
{
    const struct member *first = plan->workers.items[worker];
    const int stem = (int)utf8_wrap(first->name, NAME_LIMIT / 2);
    struct text name = {0};
    struct error taken;
    int number = 2;
    do {
        text_clear(&name);
        text_addf(&name, "%.*s %d", stem, first->name, number++);
    } while (!edit_check_member_name(plan, text_string(&name), 0, &taken) &&
             number < 2 * WORKER_LIMIT + 3);
    struct member *second =
        plan_insert_member(plan, &plan->workers, worker + 1, text_string(&name));
    text_free(&name);
    EACH_FIELD (field, OF_WORKER) {
        if (!field->is_personal) {
            value_copy(field, second, first);
        }
    }
    for (int i = 0; i < plan->task_count; i++) {
        struct amount amount;
        if (plan->tasks[i]->staffing == STAFF_LISTED &&
            task_time(plan->tasks[i], first->id, &amount)) {
            edit_set_time(plan, i, worker + 1, &amount);
        }
    }
}
