#include "base/node.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

struct node *node_add(struct arena *arena, struct node *parent, const char *key,
                      enum node_kind kind)
{
    struct node *node = arena_alloc(arena, sizeof *node);
    node->key = key;
    node->kind = kind;
    if (parent) {
        *(parent->last ? &parent->last->next : &parent->first) = node;
        parent->last = node;
    }
    return node;
}

struct node *node_add_compact(struct arena *arena, struct node *parent, const char *key,
                              enum node_kind kind)
{
    struct node *node = node_add(arena, parent, key, kind);
    node->compact = true;
    return node;
}

static const char *kept(struct arena *arena, const char *string)
{
    return string ? arena_text(arena, string, strlen(string)) : NULL;
}

void node_add_text(struct arena *arena, struct node *parent, const char *key, const char *string)
{
    node_add(arena, parent, key, string ? NODE_TEXT : NODE_NULL)->text = kept(arena, string);
}

void node_add_literal(struct arena *arena, struct node *parent, const char *key,
                      const char *spelling)
{
    node_add(arena, parent, key, NODE_LITERAL)->text = kept(arena, spelling);
}

void node_add_word(struct arena *arena, struct node *parent, const char *key, const char *word)
{
    node_add(arena, parent, key, NODE_WORD)->text = kept(arena, word);
}

void node_add_integer(struct arena *arena, struct node *parent, const char *key, int64_t value)
{
    node_add_literal(arena, parent, key, label_of("%" PRId64, value).text);
}

void node_add_real(struct arena *arena, struct node *parent, const char *key, double value)
{
    if (isfinite(value)) {
        node_add_literal(arena, parent, key, label_of("%.15g", value).text);
    } else {
        node_add(arena, parent, key, NODE_NULL);
    }
}

void node_add_bool(struct arena *arena, struct node *parent, const char *key, bool value)
{
    node_add_literal(arena, parent, key, value ? "true" : "false");
}

struct node *node_add_copy(struct arena *arena, struct node *parent, const char *key,
                           const struct node *source)
{
    struct node *copy = node_add(arena, parent, kept(arena, key), source->kind);
    copy->compact = source->compact;
    if (node_is_scalar(source)) {
        copy->text = kept(arena, source->text);
    } else if (source->kind != NODE_NULL) {
        EACH_CHILD (child, source) {
            node_add_copy(arena, copy, child->key, child);
        }
    }
    return copy;
}

bool node_is_scalar(const struct node *node)
{
    return node->kind == NODE_TEXT || node->kind == NODE_LITERAL || node->kind == NODE_WORD;
}

const struct node *node_find(const struct node *map, const char *key)
{
    if (map && map->kind == NODE_MAP) {
        EACH_CHILD (child, map) {
            if (strcmp(child->key, key) == 0) {
                return child;
            }
        }
    }
    return NULL;
}

int node_count(const struct node *parent)
{
    int count = 0;
    EACH_CHILD (child, parent) {
        count++;
    }
    return count;
}

bool node_equal(const struct node *a, const struct node *b)
{
    if (!a || !b || a->kind != b->kind) {
        return a == b;
    }
    if (a->kind != NODE_LIST && a->kind != NODE_MAP) {
        return string_equal(a->text, b->text);
    }
    for (a = a->first, b = b->first; a && b; a = a->next, b = b->next) {
        if (!string_equal(a->key, b->key) || !node_equal(a, b)) {
            return false;
        }
    }
    return a == b;
}
