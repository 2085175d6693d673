#include "plan/edit.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "plan/checks.h"
#include "plan/counted.h"
#include "plan/edit_ways.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>

bool edit_check_task_name(const struct plan *plan, const char *name, int self, struct error *error)
{
    const int other = plan_task_named(plan, name);
    if (other >= 0 && plan->tasks[other]->id != self) {
        return fail(error, "there is already a task called '%s'", name);
    }
    return name_validate(name, error);
}

bool edit_names_match(const char *a, const char *b)
{
    struct text first = {0};
    struct text second = {0};
    text_add_folded(&first, a);
    text_add_folded(&second, b);
    const bool same = string_equal(text_string(&first), text_string(&second));
    text_free(&first);
    text_free(&second);
    return same;
}

const struct member *edit_member_matching(const struct plan *plan, const char *name, int self)
{
    const struct members *const lists[] = {&plan->workers, &plan->resources, &plan->trades};
    const struct member *found = NULL;
    struct text sought = {0};
    struct text folded = {0};
    text_add_folded(&sought, name);
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; !found && i < lists[k]->count; i++) {
            const struct member *other = lists[k]->items[i];
            text_clear(&folded);
            text_add_folded(&folded, other->name);
            if (other->id != self && string_equal(text_string(&folded), text_string(&sought))) {
                found = other;
            }
        }
    }
    text_free(&sought);
    text_free(&folded);
    return found;
}

bool edit_check_member_name(const struct plan *plan, const char *name, int self,
                            struct error *error)
{
    /* Typed names are matched whatever their case, so two must differ in more than that. */
    const struct member *other = edit_member_matching(plan, name, self);
    return other ? fail(error, "there is already a %s called '%s'", member_kind(other), other->name)
                 : name_validate(name, error);
}

enum match { MATCH_NONE, MATCH_PART, MATCH_START, MATCH_BUT_CASE, MATCH_EXACT };

struct lookup {
    struct suggestion suggestion;
    enum match match;
    int index;
    const char *first, *second;
};

static enum match match_of(const char *candidate, const char *word)
{
    if (!*word || !string_contains_folded(candidate, word)) {
        /* An ASCII word is sought byte for byte, so this may still fold to it. */
        return utf8_length(candidate) != strlen(candidate) && edit_names_match(candidate, word)
                   ? MATCH_BUT_CASE
                   : MATCH_NONE;
    }
    if (!string_starts_folded(candidate, word)) {
        return MATCH_PART;
    }
    return string_equal(candidate, word)       ? MATCH_EXACT
           : edit_names_match(candidate, word) ? MATCH_BUT_CASE
                                               : MATCH_START;
}

static void lookup_offer(struct lookup *lookup, const char *candidate, int index)
{
    const enum match match = match_of(candidate, lookup->suggestion.word);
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

/* "lab" means the trade Labourer, and is not torn between it and Labourer 1. */
static bool stands_behind_trade(const struct plan *plan, const struct member *worker,
                                const char *name)
{
    const struct member *trade = counted_trade(plan, worker);
    return trade && match_of(trade->name, name);
}

bool edit_find_member(const struct plan *plan, const char *name, unsigned kinds, int *id,
                      struct error *error)
{
    const struct members *const lists[] = {&plan->trades, &plan->workers, &plan->resources};
    struct lookup lookup = {.suggestion.word = name};
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; kinds & (1U << k) && i < lists[k]->count; i++) {
            const struct member *member = lists[k]->items[i];
            if (!(kinds & FIND_TRADES) || !stands_behind_trade(plan, member, name)) {
                lookup_offer(&lookup, member->name, member->id);
            }
        }
    }
    return lookup_result(&lookup,
                         kinds == FIND_RESOURCES ? "room or equipment"
                         : kinds == FIND_TRADES  ? "trade"
                                                 : "worker",
                         id, error);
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
    bool scaled = true;
    for (int k = 0; scaled && k < task_way_count(changed); k++) {
        struct way way = task_way(changed, k);
        scaled = scale(&way.amount, factor, error);
        for (int i = 0; scaled && i < way.time_count; i++) {
            scaled = scale(&way.times[i].amount, factor, error);
        }
        task_put_way(changed, k, way);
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
            struct link link = deleted->links[i];
            /* The greatest gap was a rule of the deleted task's own. */
            link.has_within = false;
            link.within = (struct amount){0};
            PUSH(task->links, task->link_count, link);
        }
    }
}

void edit_delete_task(struct plan *plan, int task)
{
    const struct task *deleted = plan->tasks[task];
    /* Tasks that shared its lead go on sharing one. */
    int heir = deleted->same_as;
    for (int i = 0; i < plan->task_count; i++) {
        const int id = plan->tasks[i]->id;
        if (waits_for(plan->tasks[i], deleted->id)) {
            bypass_deleted(plan_change_task(plan, i), deleted);
        }
        if (plan->tasks[i]->same_as == deleted->id) {
            plan_change_task(plan, i)->same_as = heir == id ? 0 : heir;
            heir = heir ? heir : id;
        }
    }
    plan_drop_task(plan, task);
    trades_drop_unused(plan);
}

const struct task *edit_task_recording(const struct plan *plan, int worker)
{
    for (int t = 0; t < plan->task_count; t++) {
        const struct progress *progress = &plan->tasks[t]->progress;
        bool named = progress->worker == worker;
        for (int i = 0; i < progress->helpers.count; i++) {
            named |= progress->helpers.ids[i] == worker;
        }
        if (named && progress->stage != STAGE_WAITING) {
            return plan->tasks[t];
        }
    }
    return NULL;
}

static bool way_lists(const struct way *way, int member, struct amount *amount)
{
    return way->staffing == STAFF_LISTED && way_listed_time(way, member, amount);
}

bool edit_task_names(const struct task *task, int member)
{
    for (int i = 0; i < task_way_count(task); i++) {
        const struct way way = task_way(task, i);
        struct amount amount;
        if (task_need_of(task, i, member) || way_lists(&way, member, &amount)) {
            return true;
        }
    }
    return false;
}

void edit_drop_loose_closings(struct task *task)
{
    int kept = 0;
    for (int i = 0; i < task->closing_count; i++) {
        bool needed = false;
        for (int way = 0; way < task_way_count(task); way++) {
            needed |= task_need_of(task, way, task->closings[i].resource) > 0;
        }
        if (needed) {
            task->closings[kept++] = task->closings[i];
        }
    }
    task->closing_count = kept;
}

static void forget_member(struct plan *plan, int index, int member)
{
    struct task *task = plan_change_task(plan, index);
    needs_set(&task->needs, &task->need_count, member, 0);
    for (int i = 0; i < task->way_count; i++) {
        needs_set(&task->ways[i].needs, &task->ways[i].need_count, member, 0);
    }
    edit_drop_loose_closings(task);
    for (int i = task_way_count(task) - 1; i >= 0; i--) {
        const struct way way = task_way(task, i);
        struct amount amount;
        struct error kept; /* the last way stays, to be given a time */
        if (way_lists(&way, member, &amount)) {
            ways_set_time(plan, index, i, member, NULL);
            if (way.time_count == 1) {
                ways_remove(plan, index, i, &kept);
            }
        }
    }
    task->pin_worker = task->pin_worker == member ? 0 : task->pin_worker;
}

/* Those numbered after it go with it, and the others only lose it. */
static bool disband(struct plan *plan, const struct member *trade, struct error *error)
{
    for (int w = plan->workers.count - 1; w >= 0; w--) {
        const struct member *worker = plan->workers.items[w];
        if (counted_number(worker, trade)) {
            if (!edit_delete_member(plan, &plan->workers, w, error)) {
                return false;
            }
        } else if (trade_speed(worker, trade->id)) {
            trade_set_speed(plan_change_member(&plan->workers, w), trade->id, 0);
        }
    }
    return true;
}

bool edit_delete_member(struct plan *plan, struct members *members, int index, struct error *error)
{
    const struct member *member = members->items[index];
    const struct task *recorded = edit_task_recording(plan, member->id);
    if (recorded) {
        return fail(error, "'%s' is on record for '%s'; take them out instead", member->name,
                    recorded->name);
    }
    for (int i = 0; i < plan->task_count; i++) {
        if (plan->tasks[i]->pin_worker == member->id ||
            edit_task_names(plan->tasks[i], member->id)) {
            forget_member(plan, i, member->id);
        }
    }
    if (member->is_trade) {
        /* Its last member takes the trade itself along. */
        struct member trade = {.id = member->id, .name = string_copy(member->name)};
        const bool gone = disband(plan, &trade, error);
        free(trade.name);
        trades_drop_unused(plan);
        return gone;
    }
    plan_drop_member(plan, members, index);
    trades_drop_unused(plan);
    return true;
}

struct member *edit_add_numbered(struct plan *plan, int index, const char *stem, int number,
                                 const struct member *model)
{
    struct text name = {0};
    do {
        text_clear(&name);
        trade_add_numbered(&name, stem, number++);
    } while (plan_member_called(plan, text_string(&name)) ||
             edit_member_matching(plan, text_string(&name), 0));
    struct member *worker = plan_insert_member(plan, &plan->workers, index, text_string(&name));
    text_free(&name);
    EACH_FIELD (field, OF_WORKER) {
        if (model && field->size && !field->is_personal) {
            value_copy(field, worker, model);
        }
    }
    return worker;
}

void edit_clone_worker(struct plan *plan, int worker)
{
    const struct member *first = plan->workers.items[worker];
    const struct member *trade = counted_trade(plan, first);
    const char *name = trade ? trade->name : first->name;
    char *stem = string_trimmed(name, utf8_wrap(name, trade ? NAME_LIMIT - 6 : NAME_LIMIT / 2));
    const int place = (trade ? counted_last(plan, trade->id) : worker) + 1;
    const int second = edit_add_numbered(plan, place, stem, 2, first)->id;
    free(stem);
    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < task_way_count(plan->tasks[t]); i++) {
            const struct way way = task_way(plan->tasks[t], i);
            struct amount amount;
            if (way_lists(&way, first->id, &amount)) {
                ways_set_time(plan, t, i, second, &amount);
            }
        }
    }
}

void edit_replace_member(struct task *task, int old, int member)
{
    for (int i = 0; i < task->need_count; i++) {
        task->needs[i].member = task->needs[i].member == old ? member : task->needs[i].member;
    }
    for (int i = 0; i < task->closing_count; i++) {
        struct closing *closing = &task->closings[i];
        closing->resource = closing->resource == old ? member : closing->resource;
    }
    for (int k = 0; k < task_way_count(task); k++) {
        const struct way way = task_way(task, k);
        for (int i = 0; i < way.need_count; i++) {
            way.needs[i].member = way.needs[i].member == old ? member : way.needs[i].member;
        }
        for (int i = 0; i < way.time_count; i++) {
            way.times[i].worker = way.times[i].worker == old ? member : way.times[i].worker;
        }
    }
}
