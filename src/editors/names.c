#include "editors/names.h"

#include "editors/phrase.h"
#include "plan/counted.h"
#include "plan/edit.h"
#include "plan/field_list.h"
#include "plan/headcount.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

static void show_name(const struct plan *plan, struct field_ref target, struct text *out)
{
    text_add(out, plan_record_name(plan, target.field->owner, target.index));
}

static bool set_name(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    const void *record = plan_record(plan, target.field->owner, target.index);
    const bool free_to_use =
        target.field->owner == OF_TASK
            ? edit_check_task_name(plan, typed, ((const struct task *)record)->id, error)
            : edit_check_member_name(plan, typed, ((const struct member *)record)->id, error);
    if (free_to_use) {
        string_replace(editor_place(plan, target), typed);
    }
    return free_to_use;
}

const struct editor name_editor = {.show = show_name, .set = set_name};

static bool add_task(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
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

const struct editor new_task_editor = {.set = add_task, .tell = show_name};

static bool add_units(struct plan *plan, const struct member *known, const char *name, int count,
                      struct error *error)
{
    struct members *resources = &plan->resources;
    if (!known || !known->is_resource || known->people || known->has_stock) {
        const bool named = edit_check_member_name(plan, name, 0, error);
        plan_insert_member(plan, resources, resources->count, name)->capacity = count;
        return named;
    }
    struct member *more =
        plan_change_member(resources, plan_member_index(plan, resources, known->id));
    more->capacity = count + (more->capacity ? more->capacity : 1);
    return true;
}

static bool add_people(struct plan *plan, const struct member *known, const char *name, int count,
                       struct error *error)
{
    if (!known || known->is_resource) {
        if (!edit_check_member_name(plan, name, 0, error)) {
            return false;
        }
        if (count == 1) {
            return plan_insert_member(plan, &plan->workers, plan->workers.count, name) != NULL;
        }
    }
    const int trade = !known            ? trade_find_or_add(plan, name, error)
                      : known->is_trade ? known->id
                                        : headcount_make_trade(plan, known->id, error);
    return trade && headcount_set(plan, trade, trade_headcount(plan, trade) + count, error);
}

/* "3 labourers" adds three, to any that there are. */
static bool add_entry(struct plan *plan, bool people, const char *entry, struct error *error)
{
    struct members *members = people ? &plan->workers : &plan->resources;
    decimal number = 0;
    const char *plural = phrase_count(entry, &number);
    int count = 0;
    if (!plural) {
        const char *rest = list_skip_quoted(entry);
        decimal unused = 0;
        char *quoted = list_name(entry, strlen(entry));
        const char *name = !*rest && phrase_count(quoted, &unused) ? quoted : entry;
        const bool added = edit_check_member_name(plan, name, 0, error) &&
                           plan_insert_member(plan, members, members->count, name);
        free(quoted);
        return added;
    }
    if (!phrase_whole(decimal_label(number).text, people ? WORKER_LIMIT : CAPACITY_LIMIT, &count,
                      error)) {
        return false;
    }
    struct text name = {0};
    phrase_add_singular(&name, plural);
    const struct member *known = edit_member_matching(plan, plural, 0);
    known = known ? known : edit_member_matching(plan, text_string(&name), 0);
    const bool added =
        (people ? add_people : add_units)(plan, known, text_string(&name), count, error);
    text_free(&name);
    return added;
}

/* A line that begins with a count may go on: "2 joiners, 3 labourers and a plumber". */
static bool add_member(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    const bool people = target.field->owner == OF_WORKER;
    decimal count = 0;
    if (!phrase_count(typed, &count)) {
        return add_entry(plan, people, typed, error);
    }
    char *line = string_copy(typed);
    for (char *word = phrase_find(line, " and "); word; word = phrase_find(word + 1, " and ")) {
        if (phrase_count(word + strlen(" and "), &count)) {
            memset(word, ',', strlen(" and"));
        }
    }
    struct pieces entries = list_split(line);
    bool added = true;
    for (int i = 0; added && i < entries.count; i++) {
        added = add_entry(plan, people, entries.items[i], error);
    }
    pieces_free(&entries);
    free(line);
    return added;
}

/* Those whose ids are from the target's `member` on, which are the new ones. */
static void tell_new_people(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct member *const *workers = plan->workers.items;
    for (int w = 0; w < plan->workers.count; w++) {
        if (workers[w]->id < target.member) {
            continue;
        }
        const struct member *trade = counted_trade(plan, workers[w]);
        const int first = w;
        while (trade && w + 1 < plan->workers.count && workers[w + 1]->id >= target.member &&
               counted_number(workers[w + 1], trade)) {
            w++;
        }
        text_separate(out, ", ");
        text_add(out, workers[first]->name);
        if (w > first) {
            text_addf(out, " %s %d", w > first + 1 ? "to" : "and",
                      counted_number(workers[w], trade));
        }
    }
}

/* More of a thing that was there has no new id, so then all that are counted are told. */
static void tell_new_things(const struct plan *plan, struct field_ref target, struct text *out)
{
    const bool any_new = plan->id_count > target.member;
    for (int i = 0; i < plan->resources.count; i++) {
        const struct member *thing = plan->resources.items[i];
        if (any_new ? thing->id >= target.member : thing->capacity > 1) {
            text_separate(out, ", ");
            text_add(out, thing->capacity > 1 ? label_of("%d x ", thing->capacity).text : "");
            text_add(out, thing->name);
        }
    }
}

static void tell_new(const struct plan *plan, struct field_ref target, struct text *out)
{
    (target.field->owner == OF_WORKER ? tell_new_people : tell_new_things)(plan, target, out);
}

const struct editor new_member_editor = {.set = add_member, .tell = tell_new};
