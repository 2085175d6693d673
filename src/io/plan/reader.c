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
    return read_scalar(reader, node, "a worker's name") &&
           (!*node->text || read_member_named(reader, node->text, node->at, false, id));
}
