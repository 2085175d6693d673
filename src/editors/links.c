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

static bool waits_for(const struct task *task, int id)
{
    for (int i = 0; i < task->link_count; i++) {
        if (task->links[i].task == id) {
            return true;
        }
    }
    return false;
}

static void show_followers(const struct plan *plan, struct field_ref target, struct text *out)
{
    for (int t = 0, shown = 0; t < plan->task_count; t++) {
        if (waits_for(plan->tasks[t], plan->tasks[target.index]->id)) {
            text_add(out, shown++ ? ", " : "");
            list_add_name(out, plan->tasks[t]->name);
        }
    }
}

static void stop_waiting(struct task *task, int id)
{
    int kept = 0;
    for (int i = 0; i < task->link_count; i++) {
        if (task->links[i].task != id) {
            task->links[kept++] = task->links[i];
        }
    }
    task->link_count = kept;
}

/* One that waits for it already keeps its link as it is, with any gap. */
static bool add_follower(struct plan *plan, int task, int follower, struct error *error)
{
    const int id = plan->tasks[task]->id;
    if (waits_for(plan->tasks[follower], id)) {
        return true;
    }
    if (follower == task) {
        return fail(error, "name another task than this one");
    }
    if (plan->tasks[follower]->progress.stage != STAGE_WAITING) {
        return fail(error, "'%s' has already begun", plan->tasks[follower]->name);
    }
    struct task *changed = plan_change_task(plan, follower);
    PUSH(changed->links, changed->link_count, (struct link){.task = id});
    return true;
}

static bool set_followers(struct plan *plan, struct field_ref target, const char *typed,
                          struct error *error)
{
    const int id = plan->tasks[target.index]->id;
    struct pieces entries = list_split(typed);
    bool *is_listed = NEW(bool, plan->task_count);
    bool read = true;
    for (int i = 0; read && i < entries.count; i++) {
        char *name = list_name(entries.items[i], strlen(entries.items[i]));
        int follower = 0;
        read = edit_find_task(plan, name, &follower, error) &&
               add_follower(plan, target.index, follower, error);
        if (read) {
            is_listed[follower] = true;
        }
        free(name);
    }
    for (int t = 0; read && t < plan->task_count; t++) {
        if (!is_listed[t] && waits_for(plan->tasks[t], id)) {
            stop_waiting(plan_change_task(plan, t), id);
        }
    }
    free(is_listed);
    pieces_free(&entries);
    return read;
}

static bool share_a_room(const struct plan *plan, const struct task *a, const struct task *b)
{
    for (int i = 0; i < a->need_count; i++) {
        if (plan_member(plan, a->needs[i].member)->is_resource &&
            task_needs(b, a->needs[i].member)) {
            return true;
        }
    }
    return false;
}

/* What is still to be done in the same room is the likeliest to be held up. */
static void offer_followers(const struct plan *plan, struct field_ref target, struct pieces *words)
{
    const struct task *own = plan->tasks[target.index];
    for (int is_near = 1; is_near >= 0; is_near--) {
        for (int t = 0; t < plan->task_count; t++) {
            const struct task *other = plan->tasks[t];
            if (other != own && other->progress.stage == STAGE_WAITING &&
                !waits_for(own, other->id) && share_a_room(plan, own, other) == is_near) {
                field_offer(words, other->name);
            }
        }
    }
}

const struct editor followers_editor = {
    .show = show_followers, .set = set_followers, .offer = offer_followers, .is_list = true};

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
