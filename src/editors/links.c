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
    if (link->has_within) {
        text_addf(&entry, " within %s", amount_label(link->within).text);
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

/* The amount that follows the word, if a number does. */
static const char *amount_after(const char *word)
{
    const char *amount = word ? string_skip_blanks(word + 1 + strcspn(word + 1, " ")) : "";
    return *amount && strchr("-.0123456789", *amount) ? amount : NULL;
}

/* Reads the last of wait, lag and within, if it is still to be read, and cuts it off. */
static bool take_gap(const struct plan *plan, char *rules, struct link *link, struct error *error)
{
    const struct timebase base = plan_timebase(plan);
    char *wait = link->gap ? NULL : find_last_word(rules, "wait");
    char *lag = link->gap ? NULL : find_last_word(rules, "lag");
    char *within = link->has_within ? NULL : find_last_word(rules, "within");
    char *word = wait && (!lag || wait > lag) ? wait : lag;
    word = within && (!word || within > word) ? within : word;
    const char *amount = amount_after(word);
    if (!amount) {
        return true;
    }
    *word = '\0';
    if (word == within) {
        link->has_within = true;
        return amount_parse_length(amount, &base, &link->within, error);
    }
    link->gap = word == wait ? GAP_WAIT : GAP_LAG;
    return (word == wait ? amount_parse_length : amount_parse)(amount, &base, &link->amount, error);
}

/* Reads the type and the gaps from the end of an entry, and cuts them off. */
static bool take_link_rules(const struct plan *plan, char *rules, struct link *link,
                            struct error *error)
{
    for (int gaps = 0; gaps < 2; gaps++) {
        if (!take_gap(plan, rules, link, error)) {
            return false;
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
        return fail(error, "'%.40s' is not a link's type, wait, lag or within",
                    string_skip_blanks(rules));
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

static void show_same_as(const struct plan *plan, struct field_ref target, struct text *out)
{
    const int other = plan_task_index(plan, plan->tasks[target.index]->same_as);
    text_add(out, other >= 0 ? plan->tasks[other]->name : "");
}

static bool set_same_as(struct plan *plan, struct field_ref target, const char *typed,
                        struct error *error)
{
    int other = 0;
    if (*typed && !edit_find_task(plan, typed, &other, error)) {
        return false;
    }
    plan_change_task(plan, target.index)->same_as = *typed ? plan->tasks[other]->id : 0;
    return !*typed || other != target.index || fail(error, "name another task than this one");
}

const struct editor same_as_editor = {
    .show = show_same_as, .set = set_same_as, .offer = offer_tasks};
