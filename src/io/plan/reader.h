#ifndef CREWPLAN_IO_PLAN_READER_H
#define CREWPLAN_IO_PLAN_READER_H

#include "base/names.h"
#include "base/node.h"
#include "plan/plan.h"

/*
 * Typed values out of a tree, each refused with its place. A NULL node is an absent key: it reads
 * as success and leaves the result alone.
 */
struct reader {
    struct plan *plan;
    struct timebase base;
    struct names tasks, members; /* to ids */
    int *seen;                   /* by id: the list that last named this member */
    int list;
    struct error *error;
};

/* Finds the values of `keys`, which ends with NULL. An empty value counts as absent. */
bool read_keys(struct reader *reader, const struct node *map, const char *what,
               const char *const *keys, const struct node **values);

/* The items of a list. A single value may stand for a list of one. */
#define EACH_ITEM(item, list)                                                                      \
    for (const struct node *item = (list) && (list)->kind == NODE_LIST ? (list)->first : (list);   \
         (item); (item) = (item) == (list) ? NULL : (item)->next)

bool read_scalar(struct reader *reader, const struct node *node, const char *what);
bool read_name(struct reader *reader, const struct node *node, char **name);
bool read_number(struct reader *reader, const struct node *node, decimal *number);
bool read_length(struct reader *reader, const struct node *node, struct amount *amount);
bool read_moment(struct reader *reader, const struct node *node, struct moment *moment);
/* `words` ends with NULL. */
bool read_choice(struct reader *reader, const struct node *node, const char *const *words,
                 int *choice);

/* These give ids. An empty name is no worker. */
bool read_task(struct reader *reader, const struct node *node, int *id);
bool read_worker(struct reader *reader, const struct node *node, int *id);
bool read_member_named(struct reader *reader, const char *name, struct position at,
                       bool resources_too, int *id);

bool read_range(struct reader *reader, const struct node *node, struct range *range);
bool read_events(struct reader *reader, const struct node *node);
/* The name of one of those. */
bool read_event(struct reader *reader, const struct node *node, char **name);
bool read_variation(struct reader *reader, const struct node *change, const struct node *grows,
                    struct task *task);

/* All of a task but its name. */
bool read_task_rules(struct reader *reader, const struct node *node, struct task *task);

#endif
