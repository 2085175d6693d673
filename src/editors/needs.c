#include "editors/needs.h"

#include "base/memory.h"
#include "editors/phrase.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/field_list.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

void needs_show(const struct plan *plan, struct need need, struct text *out)
{
    if (need.amount != DECIMAL_ONE) {
        text_addf(out, "%s x ", decimal_label(need.amount).text);
    }
    phrase_add_name(out, plan_member(plan, need.member)->name);
}

static void show_needs(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    for (int i = 0; i < task->need_count; i++) {
        text_add(out, i ? ", " : "");
        needs_show(plan, task->needs[i], out);
    }
}

static bool find_known(const struct plan *plan, const char *name, unsigned kinds, int *id,
                       struct error *error)
{
    struct text singular = {0};
    struct error ignored;
    phrase_add_singular(&singular, name);
    const bool found = edit_find_member(plan, name, kinds, id, error) ||
                       edit_find_member(plan, text_string(&singular), kinds, id, &ignored);
    text_free(&singular);
    return found;
}

bool needs_find(struct plan *plan, const char *entry, unsigned kinds, int *id, struct error *error)
{
    const bool is_new = *entry == '+' && kinds & FIND_RESOURCES;
    char *name = list_name(entry + is_new, strlen(entry + is_new));
    bool found = false;
    *id = 0;
    if (is_new) {
        found = edit_check_member_name(plan, name, 0, error);
        *id =
            found ? plan_insert_member(plan, &plan->resources, plan->resources.count, name)->id : 0;
    } else {
        found = find_known(plan, name, kinds, id, error);
    }
    /* With an id, the name fits several, and the message says which. */
    if (!found && !is_new && !*id && kinds & FIND_RESOURCES) {
        fail(error, "no %sroom or equipment is called '%.60s'; +%.60s adds it",
             kinds & FIND_WORKERS ? "worker, trade, " : "", name, name);
    }
    free(name);
    return found;
}

static bool check_amount(const struct member *member, decimal amount, struct error *error)
{
    if (amount <= 0 || (amount % DECIMAL_ONE && !member->has_stock)) {
        return fail(error, "the number of %s must be %sabove 0", member->name,
                    member->has_stock ? "" : "whole, and ");
    }
    return amount == DECIMAL_ONE || member->is_trade || member->is_resource ||
           fail(error, "%s is one person; add more first, with w", member->name);
}

bool needs_read(struct plan *plan, const char *entry, struct need *need, struct error *error)
{
    struct error ignored;
    char *name = string_copy(entry);
    const char *rest = NULL;
    *need = (struct need){.amount = DECIMAL_ONE};
    if (!edit_member_matching(plan, entry, 0)) {
        rest = phrase_count(entry, &need->amount);
        need->amount = rest ? need->amount : DECIMAL_ONE;
    }
    bool read = needs_find(plan, rest ? rest : entry, FIND_ANY, &need->member, error);
    const char *number = read || rest ? NULL : phrase_find_length(entry);
    if (number && number > entry && decimal_parse(number, &need->amount, &ignored)) {
        /* Only a stock is counted afterwards, since "Labourer 4" is a person. */
        name[number - entry] = '\0';
        read = needs_find(plan, name, FIND_RESOURCES, &need->member, &ignored) &&
               (plan_member(plan, need->member)->has_stock ||
                plan_member(plan, need->member)->capacity);
    }
    free(name);
    return read && check_amount(plan_member(plan, need->member), need->amount, error);
}

static bool set_needs(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct pieces entries = list_split(typed);
    bool read = true;
    task->need_count = 0;
    for (int i = 0; read && i < entries.count; i++) {
        struct need need;
        read = needs_read(plan, entries.items[i], &need, error);
        if (read) {
            needs_set(&task->needs, &task->need_count, need.member, need.amount);
        }
    }
    pieces_free(&entries);
    edit_drop_loose_closings(task);
    trades_drop_unused(plan);
    return read;
}

static void offer_members(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->resources, words);
    field_offer_members(&plan->trades, words);
    field_offer_members(&plan->workers, words);
}

const struct editor needs_editor = {.show = show_needs,
                                    .set = set_needs,
                                    .offer = offer_members,
                                    .is_list = true,
                                    .has_phrases = true};

static void show_closings(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    for (int i = 0; i < task->closing_count; i++) {
        text_add(out, i ? ", " : "");
        list_add_name(out, plan_member(plan, task->closings[i].resource)->name);
        text_addf(out, " %s", amount_label(task->closings[i].length).text);
    }
}

bool needs_close(struct plan *plan, int task, struct closing closing, struct error *error)
{
    struct task *changed = plan_change_task(plan, task);
    const struct member *room = plan_member(plan, closing.resource);
    if (room->has_stock) {
        return fail(error, "%s is a stock, which cannot be closed", room->name);
    }
    bool needed = false;
    for (int way = 0; way < task_way_count(changed); way++) {
        needed |= task_need_of(changed, way, room->id) > 0;
    }
    if (!needed) {
        needs_set(&changed->needs, &changed->need_count, room->id, DECIMAL_ONE);
    }
    for (int i = 0; i < changed->way_count; i++) {
        if (!task_need_of(changed, i, room->id)) {
            needs_set(&changed->ways[i].needs, &changed->ways[i].need_count, room->id, DECIMAL_ONE);
        }
    }
    for (int i = 0; i < changed->closing_count; i++) {
        if (changed->closings[i].resource == room->id) {
            changed->closings[i] = closing;
            return true;
        }
    }
    PUSH(changed->closings, changed->closing_count, closing);
    return true;
}

static bool read_closing(struct plan *plan, int task, const char *entry, struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    const char *length = phrase_find_length(entry);
    if (!length || length == entry || edit_member_matching(plan, entry, 0)) {
        return fail(error, "give the room and then for how long, as in 'Bathroom 3d'");
    }
    char *name = string_trimmed(entry, (size_t)(length - entry));
    struct closing closing = {0};
    const bool read = needs_find(plan, name, FIND_RESOURCES, &closing.resource, error) &&
                      phrase_length(length, &base, &closing.length, error);
    free(name);
    return read && needs_close(plan, task, closing, error);
}

static bool set_closings(struct plan *plan, struct field_ref target, const char *typed,
                         struct error *error)
{
    struct pieces entries = list_split(typed);
    bool read = true;
    plan_change_task(plan, target.index)->closing_count = 0;
    for (int i = 0; read && i < entries.count; i++) {
        read = read_closing(plan, target.index, entries.items[i], error);
    }
    pieces_free(&entries);
    return read;
}

const struct editor closings_editor = {
    .show = show_closings, .set = set_closings, .offer = editor_offer_resources, .is_list = true};
