#include "editors/links.h"

#include "base/memory.h"
#include "plan/edit.h"
#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void show_link(const struct plan *plan, const struct link *link, struct text *out)
{
    const char *name = plan->tasks[plan_task_index(plan, link->task)]->name;
    struct text entry = {0};
    text_add(&entry, name);
    if (link->type != LINK_FS) {
        text_addf(&entry, " %s", link_type_name(link->type));
    }
    if (link->gap != GAP_NONE) {
        text_addf(&entry, " %s %s", link->gap == GAP_WAIT ? "wait" : "lag",
                  amount_label(link->amount).text);
    }
    const char *rules = text_string(&entry) + strlen(name);
    if (*rules && plan_task_named(plan, text_string(&entry)) >= 0) {
        list_add_quoted(out, name);
    } else {
        list_add_name(out, name);
    }
    text_add(out, rules);
    text_free(&entry);
}

static void show_after(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    for (int i = 0; i < task->link_count; i++) {
        text_add(out, i ? ", " : "");
        show_link(plan, &task->links[i], out);
    }
}

/* The last place where the word follows a blank, or NULL. */
static char *find_last_word(char *string, const char *word)
{
    char *found = NULL;
    for (char *at = strchr(string, ' '); at; at = strchr(at + 1, ' ')) {
        const size_t length = strlen(word);
        if (strncasecmp(at + 1, word, length) == 0 && strchr(" ", at[1 + length])) {
            found = at;
        }
    }
    return found;
}

/* Reads the type and the gap from the end of an entry, and cuts them off. */
static bool take_link_rules(const struct plan *plan, char *rules, struct link *link,
                            struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    char *wait = find_last_word(rules, "wait");
    char *lag = find_last_word(rules, "lag");
    if (wait || lag) {
        const bool waits = wait && (!lag || wait > lag);
        char *word = waits ? wait : lag;
        const char *amount = word + strlen(waits ? " wait" : " lag");
        if (*string_skip_blanks(amount) && strchr("-.0123456789", *string_skip_blanks(amount))) {
            link->gap = waits ? GAP_WAIT : GAP_LAG;
            if (!(waits ? amount_parse_length : amount_parse)(amount, &base, &link->amount,
                                                              error)) {
                return false;
            }
            *word = '\0';
        }
    }
    for (int type = LINK_FS; type <= LINK_SF; type++) {
        char *word = find_last_word(rules, link_type_name((enum link_type)type));
        if (word && !*string_skip_blanks(word + 3)) {
            link->type = (enum link_type)type;
            *word = '\0';
            break;
        }
    }
    return true;
}

static bool read_link(const struct plan *plan, char *entry, struct link *link, struct error *error)
{
    char *rules = entry + (list_skip_quoted(entry) - entry);
    const bool only_a_name = *entry != '"' && plan_task_named(plan, entry) >= 0;
    if (!only_a_name && !take_link_rules(plan, rules, link, error)) {
        return false;
    }
    if (*entry == '"' && *string_skip_blanks(rules)) {
        return fail(error, "'%.40s' is not a link's type, wait or lag", string_skip_blanks(rules));
    }
    char *name = list_name(entry, strlen(entry));
    int other = 0;
    const bool found = edit_find_task(plan, name, &other, error);
    link->task = found ? plan->tasks[other]->id : 0;
    free(name);
    return found;
}

static bool set_after(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct pieces entries = list_split(typed);
    bool read = true;
    task->link_count = 0;
    for (int i = 0; read && i < entries.count; i++) {
        struct link link = {0};
        read = read_link(plan, entries.items[i], &link, error);
        for (int j = 0; read && j < task->link_count; j++) {
            const struct link *other = &task->links[j];
            read = other->task != link.task || other->type != link.type || other->gap != link.gap ||
                   fail(error, "'%s' is in the list twice",
                        plan->tasks[plan_task_index(plan, link.task)]->name);
        }
        PUSH(task->links, task->link_count, link);
    }
    pieces_free(&entries);
    return read;
}

static void offer_tasks(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    /* Nearest above first, since that is what a task most often follows. */
    for (int i = 1; i < plan->task_count; i++) {
        field_offer(words, plan->tasks[i <= target.index ? target.index - i : i]->name);
    }
}

const struct editor links_editor = {
    .show = show_after, .set = set_after, .offer = offer_tasks, .is_list = true};

static void show_needs(const struct plan *plan, struct field_ref target, struct text *out)
{
    const struct task *task = plan->tasks[target.index];
    for (int i = 0; i < task->need_count; i++) {
        text_add(out, i ? ", " : "");
        list_add_name(out, plan_member(plan, task->needs[i].member)->name);
    }
}

static bool find_need(struct plan *plan, const char *name, bool is_new, int *id,
                      struct error *error)
{
    struct members *resources = &plan->resources;
    if (is_new) {
        if (!edit_check_member_name(plan, name, 0, error)) {
            return false;
        }
        *id = plan_insert_member(plan, resources, resources->count, name)->id;
        return true;
    }
    int found = plan_member_named(&plan->workers, name);
    int resource = plan_member_named(resources, name);
    for (int i = 0; found < 0 && resource < 0 && i < resources->count; i++) {
        resource = string_starts_folded(resources->items[i]->name, name) ? i : -1;
    }
    if (resource < 0 && !edit_find_worker(plan, name, &found, error)) {
        return fail(error, "no one worker, room or equipment is called '%.60s'; +%.60s adds it",
                    name, name);
    }
    *id = resource >= 0 ? resources->items[resource]->id : plan->workers.items[found]->id;
    return true;
}

static bool set_needs(struct plan *plan, struct field_ref target, const char *typed,
                      struct error *error)
{
    struct task *task = plan_change_task(plan, target.index);
    struct pieces entries = list_split(typed);
    bool read = true;
    task->need_count = 0;
    for (int i = 0; read && i < entries.count; i++) {
        const bool is_new = *entries.items[i] == '+';
        char *name = list_name(entries.items[i] + is_new, strlen(entries.items[i] + is_new));
        int id = 0;
        read = find_need(plan, name, is_new, &id, error);
        if (read && !task_needs(task, id)) {
            PUSH(task->needs, task->need_count, (struct need){id, DECIMAL_ONE});
        }
        free(name);
    }
    pieces_free(&entries);
    return read;
}

static void offer_members(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    (void)target;
    field_offer_members(&plan->resources, words);
    field_offer_members(&plan->workers, words);
}

const struct editor needs_editor = {
    .show = show_needs, .set = set_needs, .offer = offer_members, .is_list = true};
