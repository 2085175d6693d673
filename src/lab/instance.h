#ifndef CREWPLAN_LAB_INSTANCE_H
#define CREWPLAN_LAB_INSTANCE_H

#include "base/error.h"
#include "base/node.h"

/* An instance is the tree of its file. It is checked against its model's keys before any use. */

enum lab_type { LAB_REAL, LAB_WHOLE, LAB_FLAG, LAB_NAME, LAB_CHOICE, LAB_LIST, LAB_RECORD };

struct lab_key {
    const char *name; /* NULL for a list's item; a zeroed key ends a record's */
    enum lab_type type;
    bool is_optional;
    double least, most;         /* of a number, or of a list's length */
    const struct lab_key *of;   /* a list's item, or a record's keys */
    const char *const *choices; /* ends with NULL */
};

/* `keys` are those of the record at the root. A fault gets its place and its cause. */
bool lab_check_keys(const struct node *root, const struct lab_key *keys, struct error *error);

/* Makes a checked tree print as a generated one does: numbers bare, and short lists on one line. */
void lab_tidy(struct node *node, const struct lab_key *key, struct arena *arena);

/* These read a checked tree. With a NULL key they read the node itself; what is absent is 0. */
double lab_real(const struct node *record, const char *key);
int lab_whole(const struct node *record, const char *key);
bool lab_flag(const struct node *record, const char *key);
const char *lab_name(const struct node *record, const char *key);
int lab_count(const struct node *record, const char *key);
/* A list of numbers, or with a key that number of each record in the list. */
double *lab_reals(struct arena *arena, const struct node *list, const char *key);

/* For generators and solutions: a list on one line. */
void lab_add_reals(struct arena *arena, struct node *parent, const char *key, const double *values,
                   int count);
/* Adds 1 to each index, as people count. */
void lab_add_indexes(struct arena *arena, struct node *parent, const char *key, const int *indexes,
                     int count);

#define LAB_NEW(arena, type, count) ((type *)lab_zeroed((arena), (size_t)(count) * sizeof(type)))
void *lab_zeroed(struct arena *arena, size_t size) __attribute__((returns_nonnull));

#endif
