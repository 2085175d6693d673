#ifndef CREWPLAN_IO_PLAN_READER_H
#define CREWPLAN_IO_PLAN_READER_H

#include "base/names.h"
#include "base/node.h"
#include "plan/plan.h"

/* Single values out of a tree, each refused with its place. */
struct reader {
    struct plan *plan;
    struct timebase base;
    struct names tasks, members; /* to ids */
    int *seen;                   /* by id: the list that last named this member */
    int list;
    struct error *error;
};

/* The items of a list. A single value may stand for a list of one. */
#define EACH_ITEM(item, list)                                                                      \
    for (const struct node *item = (list) && (list)->kind == NODE_LIST ? (list)->first : (list);   \
         (item); (item) = (item) == (list) ? NULL : (item)->next)

/* Gives a failure the node's place. */
bool read_placed(struct reader *reader, const struct node *node, bool succeeded);
bool read_scalar(struct reader *reader, const struct node *node, const char *what);
bool read_name(struct reader *reader, const struct node *node, char **name);
bool read_number(struct reader *reader, const struct node *node, decimal *number);
bool read_length(struct reader *reader, const struct node *node, struct amount *amount);
bool read_moment(struct reader *reader, const struct node *node, struct moment *moment);

/* These give ids. An empty name is no worker. */
bool read_task(struct reader *reader, const struct node *node, int *id);
bool read_worker(struct reader *reader, const struct node *node, int *id);
bool read_member_named(struct reader *reader, const char *name, struct position at,
                       bool resources_too, int *id);

#endif
