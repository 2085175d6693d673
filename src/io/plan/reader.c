#include "io/plan/reader.h"

#include "plan/validate.h"

#include <string.h>
#include <strings.h>

static bool fail_key(struct reader *reader, const struct node *entry, const char *what,
                     const char *const *keys)
{
    struct suggestion suggestion = {.word = entry->key};
    struct text advice = {0};
    text_addf(&advice, "%s can have", what);
    for (int i = 0; keys[i]; i++) {
        suggestion_offer(&suggestion, keys[i]);
        text_addf(&advice, "%s %s", i ? "," : "", keys[i]);
    }
    fail_unknown(reader->error, "key", &suggestion, text_string(&advice));
    text_free(&advice);
    return fail_placed(reader->error, entry->key_at);
}

bool read_keys(struct reader *reader, const struct node *map, const char *what,
               const char *const *keys, const struct node **values)
{
    if (map->kind != NODE_MAP) {
        return fail_at(reader->error, map->at, "%s must be keys with values, such as {%s: ...}",
                       what, keys[0]);
    }
    uint32_t given = 0;
    EACH_CHILD (entry, map) {
        int i = 0;
        while (keys[i] && strcmp(keys[i], entry->key) != 0) {
            i++;
        }
        if (!keys[i]) {
            return fail_key(reader, entry, what, keys);
        }
        if (given >> i & 1) {
            return fail_at(reader->error, entry->key_at, "'%s' is given twice; keep one", keys[i]);
        }
        given |= 1U << i;
        values[i] = entry->kind == NODE_NULL ? NULL : entry;
    }
    return true;
}

bool read_scalar(struct reader *reader, const struct node *node, const char *what)
{
    return node_is_scalar(node) || fail_at(reader->error, node->at, "%s belongs here, not %s", what,
                                           node->kind == NODE_NULL   ? "an empty value"
                                           : node->kind == NODE_LIST ? "a list"
                                                                     : "keys with values");
}

static bool placed(struct reader *reader, const struct node *node, bool succeeded)
{
    return succeeded || fail_placed(reader->error, node->at);
}

bool read_name(struct reader *reader, const struct node *node, char **name)
{
    if (!node) {
        return true;
    }
    if (!read_scalar(reader, node, "a name") ||
        !placed(reader, node, !*node->text || name_validate(node->text, reader->error))) {
        return false;
    }
    string_replace(name, node->text);
    return true;
}

bool read_number(struct reader *reader, const struct node *node, decimal *number)
{
    return !node ||
           (read_scalar(reader, node, "a number") &&
            placed(reader, node, decimal_parse(node->text, number, reader->error)) &&
            (*number >= 0 || fail_at(reader->error, node->at,
                                     "'%s' is negative; it must be 0 or more", node->text)));
}

bool read_length(struct reader *reader, const struct node *node, struct amount *amount)
{
    return !node || (read_scalar(reader, node, "an amount") &&
                     placed(reader, node,
                            amount_parse_length(node->text, &reader->base, amount, reader->error)));
}

bool read_moment(struct reader *reader, const struct node *node, struct moment *moment)
{
    return !node ||
           (read_scalar(reader, node, reader->base.dated ? "a date" : "a number") &&
            placed(reader, node, moment_parse(node->text, &reader->base, moment, reader->error)));
}

bool read_choice(struct reader *reader, const struct node *node, const char *const *words,
                 int *choice)
{
    if (!node || !read_scalar(reader, node, "a word")) {
        return !node;
    }
    struct label list = {""};
    for (int i = 0; words[i]; i++) {
        if (strcasecmp(words[i], node->text) == 0) {
            *choice = i;
            return true;
        }
        list = label_of("%s%s%s", list.text, !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    return fail_at(reader->error, node->at, "'%s' must be %s, not '%.40s'", node->key, list.text,
                   node->text);
}

bool read_task(struct reader *reader, const struct node *node, int *id)
{
    if (!read_scalar(reader, node, "a task's name")) {
        return false;
    }
    *id = names_find(&reader->tasks, node->text);
    if (*id >= 0) {
        return true;
    }
    struct suggestion suggestion = {.word = node->text};
    for (int i = 0; i < reader->plan->task_count; i++) {
        suggestion_offer(&suggestion, reader->plan->tasks[i]->name);
    }
    return placed(reader, node,
                  fail_unknown(reader->error, "task", &suggestion, "add it to 'tasks'"));
}

bool read_member_named(struct reader *reader, const char *name, struct position at,
                       bool resources_too, int *id)
{
    const struct plan *plan = reader->plan;
    *id = names_find(&reader->members, name);
    if (*id >= 0) {
        return resources_too || plan_member_index(plan, &plan->workers, *id) >= 0 ||
               fail_at(reader->error, at, "'%s' is a resource, not a worker; put it in 'needs'",
                       name);
    }
    struct suggestion suggestion = {.word = name};
    for (int i = 0; i < plan->workers.count; i++) {
        suggestion_offer(&suggestion, plan->workers.items[i]->name);
    }
    for (int i = 0; resources_too && i < plan->resources.count; i++) {
        suggestion_offer(&suggestion, plan->resources.items[i]->name);
    }
    fail_unknown(reader->error, resources_too ? "worker or resource" : "worker", &suggestion,
                 resources_too ? "add it to 'resources'" : "add them to 'workers'");
    if (*name && !name[strspn(name, "0123456789")]) {
        fail_within(reader->error, "inside braces a comma ends a number, so write 1.5 for 1,5: ");
    }
    return fail_placed(reader->error, at);
}

bool read_worker(struct reader *reader, const struct node *node, int *id)
{
    return !node || (read_scalar(reader, node, "a worker's name") &&
                     (!*node->text || read_member_named(reader, node->text, node->at, false, id)));
}
