#ifndef CREWPLAN_BASE_NODE_H
#define CREWPLAN_BASE_NODE_H

#include "base/decimal.h"
#include "base/memory.h"

/* The tree that YAML and JSON share. Scalars keep their spelling, so decimals stay exact. */
enum node_kind {
    NODE_TEXT,    /* a string; from YAML, any scalar, since types come from the schema */
    NODE_LITERAL, /* a number, true or false: written without quotes */
    NODE_WORD,    /* a date or an amount such as 2d: a string in JSON, bare in YAML */
    NODE_NULL,
    NODE_LIST,
    NODE_MAP,
};

/* No plan within the other limits has this many values. */
enum { NODE_DEPTH_LIMIT = 32, NODE_LIMIT = 5000000 };

struct node {
    const char *key; /* in a map */
    struct node *next;
    union {
        const char *text;
        struct node *first;
    };
    struct node *last;
    struct position at; /* of the value */
    struct position key_at;
    enum node_kind kind;
    bool compact; /* written on one line */
};

#define EACH_CHILD(child, parent)                                                                  \
    for (const struct node *child = (parent)->first; (child); (child) = (child)->next)

/* Each adds to `parent` unless that is NULL. `key` is borrowed, and NULL in a list. */
struct node *node_add(struct arena *arena, struct node *parent, const char *key,
                      enum node_kind kind);
struct node *node_add_compact(struct arena *arena, struct node *parent, const char *key,
                              enum node_kind kind);
/* A NULL string adds a null. */
void node_add_text(struct arena *arena, struct node *parent, const char *key, const char *string);
void node_add_literal(struct arena *arena, struct node *parent, const char *key,
                      const char *spelling);
void node_add_word(struct arena *arena, struct node *parent, const char *key, const char *word);
void node_add_integer(struct arena *arena, struct node *parent, const char *key, int64_t value);
void node_add_real(struct arena *arena, struct node *parent, const char *key, double value);
void node_add_bool(struct arena *arena, struct node *parent, const char *key, bool value);
/* A deep copy, keys included. */
struct node *node_add_copy(struct arena *arena, struct node *parent, const char *key,
                           const struct node *source);

bool node_is_scalar(const struct node *node);
const struct node *node_find(const struct node *map, const char *key);
int node_count(const struct node *parent);
/* The same values in the same order. Either may be NULL. */
bool node_equal(const struct node *a, const struct node *b);

#endif
