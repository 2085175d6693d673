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
/* The name of a list item, which is the item itself or its `name`; or NULL. */
const struct node *read_item_name(struct reader *reader, const struct node *item, const char *what);
/* Whether a section is absent, or a list within the limit. */
bool read_list(struct reader *reader, const struct node *node, int limit);

/* These give ids. An empty name is no worker. */
bool read_task(struct reader *reader, const struct node *node, int *id);
bool read_worker(struct reader *reader, const struct node *node, int *id);
enum wanted { WANT_WORKER, WANT_LEAD /* or a trade */, WANT_ANY };
bool read_member_named(struct reader *reader, const char *name, struct position at,
                       enum wanted wanted, int *id);

/* A name with its number, which is 1 unless given. */
struct tally {
    const char *name;
    struct position at;
    decimal number;
    struct position number_at;
};

/* Reads a list of names, a map of names to numbers, or a list of both. The caller frees it. */
bool read_tallies(struct reader *reader, const struct node *node, struct tally **tallies,
                  int *count);

#endif
