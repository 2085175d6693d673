#include "io/plan/reader.h"

#include "plan/checks.h"

#include <string.h>

bool read_scalar(struct reader *reader, const struct node *node, const char *what)
{
    return node_is_scalar(node) || fail_at(reader->error, node->at, "%s belongs here, not %s", what,
                                           node->kind == NODE_NULL   ? "an empty value"
                                           : node->kind == NODE_LIST ? "a list"
                                                                     : "keys with values");
}

bool read_placed(struct reader *reader, const struct node *node, bool succeeded)
{
    return succeeded || fail_placed(reader->error, node->at);
}

bool read_name(struct reader *reader, const struct node *node, char **name)
{
    if (!read_scalar(reader, node, "a name") ||
        !read_placed(reader, node, !*node->text || name_validate(node->text, reader->error))) {
        return false;
    }
    string_replace(name, node->text);
    return true;
}

bool read_number(struct reader *reader, const struct node *node, decimal *number)
{
    return read_scalar(reader, node, "a number") &&
           read_placed(reader, node, decimal_parse(node->text, number, reader->error)) &&
           (*number >= 0 ||
            fail_at(reader->error, node->at, "'%s' is negative; it must be 0 or more", node->text));
}

bool read_length(struct reader *reader, const struct node *node, struct amount *amount)
{
    return read_scalar(reader, node, "an amount") &&
           read_placed(reader, node,
                       amount_parse_length(node->text, &reader->base, amount, reader->error));
}

bool read_moment(struct reader *reader, const struct node *node, struct moment *moment)
{
    return read_scalar(reader, node, reader->base.dated ? "a date" : "a number") &&
           read_placed(reader, node,
                       moment_parse(node->text, &reader->base, moment, reader->error));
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
    return read_placed(reader, node,
                       fail_unknown(reader->error, "task", &suggestion, "add it to 'tasks'"));
}

static void offer_members(struct suggestion *suggestion, const struct members *members)
{
    for (int i = 0; i < members->count; i++) {
        suggestion_offer(suggestion, members->items[i]->name);
    }
}

static bool is_wanted(struct reader *reader, const struct member *member, struct position at,
                      enum wanted wanted)
{
    if (member->is_resource && wanted != WANT_ANY) {
        return fail_at(reader->error, at, "'%s' is a resource, not a worker; put it in 'needs'",
                       member->name);
    }
    return !member->is_trade || wanted != WANT_WORKER ||
           fail_at(reader->error, at, "'%s' is a trade; name one of its workers here",
                   member->name);
}

bool read_member_named(struct reader *reader, const char *name, struct position at,
                       enum wanted wanted, int *id)
{
    const struct plan *plan = reader->plan;
    *id = names_find(&reader->members, name);
    if (*id >= 0) {
        return is_wanted(reader, plan_member(plan, *id), at, wanted);
    }
    struct suggestion suggestion = {.word = name};
    if (wanted != WANT_WORKER) {
        offer_members(&suggestion, &plan->trades);
    }
    offer_members(&suggestion, &plan->workers);
    if (wanted == WANT_ANY) {
        offer_members(&suggestion, &plan->resources);
    }
    fail_unknown(reader->error, wanted == WANT_ANY ? "worker or resource" : "worker", &suggestion,
                 wanted == WANT_ANY ? "add it to 'resources'" : "add them to 'workers'");
    if (*name && !name[strspn(name, "0123456789")]) {
        fail_within(reader->error, "inside braces a comma ends a number, so write 1.5 for 1,5: ");
    }
    return fail_placed(reader->error, at);
}

bool read_worker(struct reader *reader, const struct node *node, int *id)
{
    return read_scalar(reader, node, "a worker's name") &&
           (!*node->text || read_member_named(reader, node->text, node->at, WANT_WORKER, id));
}

bool read_tallies(struct reader *reader, const struct node *node, struct tally **tallies,
                  int *count)
{
    EACH_ITEM (item, node) {
        if (item->kind != NODE_MAP) {
            if (!read_scalar(reader, item, "a name")) {
                return false;
            }
            PUSH(*tallies, *count, (struct tally){item->text, item->at, DECIMAL_ONE, item->at});
            continue;
        }
        EACH_CHILD (entry, item) {
            struct tally tally = {entry->key, entry->key_at, DECIMAL_ONE, entry->at};
            if (entry->kind != NODE_NULL && !read_number(reader, entry, &tally.number)) {
                return false;
            }
            PUSH(*tallies, *count, tally);
        }
    }
    return true;
}

const struct node *read_item_name(struct reader *reader, const struct node *item, const char *what)
{
    const struct node *name = item->kind == NODE_MAP ? node_find(item, "name") : item;
    if (!name) {
        struct suggestion slip = {.word = "name"};
        EACH_CHILD (entry, item) {
            suggestion_offer(&slip, entry->key);
        }
        if (slip.best) {
            fail_at(reader->error, item->at, "unknown key '%s'; did you mean 'name'?", slip.best);
        } else {
            fail_at(reader->error, item->at, "this %s needs a 'name'", what);
        }
        return NULL;
    }
    return read_scalar(reader, name, "a name") &&
                   read_placed(reader, name, name_validate(name->text, reader->error))
               ? name
               : NULL;
}

bool read_list(struct reader *reader, const struct node *node, int limit)
{
    if (node && node->kind != NODE_LIST) {
        return fail_at(reader->error, node->at, "'%s' must be a list, in [ ] or with - before each",
                       node->key);
    }
    return !node || count_validate(node_count(node), limit, node->key, reader->error) ||
           fail_placed(reader->error, node->key_at);
}
