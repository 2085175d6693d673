#include "io/plan/tidy_references.h"

#include "base/names.h"
#include "io/plan/reader.h"
#include "io/text/spelling.h"
#include "plan/trades.h"

#include <stdlib.h>
#include <string.h>

/* The names of tasks, or of workers and resources, by their own spelling and folded. */
struct name_index {
    struct names exact, folded;
    const char **names;
    int count;
};

struct matcher {
    struct arena *arena;
    struct name_index tasks, members;
    struct text key;
    int numbered; /* names made from counts */
    bool changed;
};

static const char *fold(struct matcher *matcher, const char *name)
{
    text_clear(&matcher->key);
    spelling_fold(&matcher->key, name);
    return text_string(&matcher->key);
}

/* The name is borrowed. */
static void add_name(struct matcher *matcher, struct name_index *index, const char *name)
{
    if (names_find(&index->exact, name) >= 0) {
        return;
    }
    const char *key = fold(matcher, name);
    const int alike = names_find(&index->folded, key);
    if (alike < 0) {
        names_add(&index->folded, arena_text(matcher->arena, key, strlen(key)), index->count);
    } else {
        index->names[alike] = NULL;
    }
    names_add(&index->exact, name, index->count);
    PUSH(index->names, index->count, name);
}

/* The trades that a worker's entry names, and the workers that it counts. */
static void add_implied(struct matcher *matcher, const struct node *entry, const char *name)
{
    const struct node *trades = node_find(entry, "trades");
    const struct node *count = node_find(entry, "count");
    EACH_ITEM (item, trades) {
        if (node_is_scalar(item)) {
            add_name(matcher, &matcher->members, item->text);
        } else if (item->kind == NODE_MAP) {
            EACH_CHILD (skill, item) {
                add_name(matcher, &matcher->members, skill->key);
            }
        }
    }
    const long last = count && node_is_scalar(count) ? strtol(count->text, NULL, 10) : 0;
    for (int i = 1;
         i <= last && strlen(name) <= 4 * (size_t)NAME_LIMIT && matcher->numbered++ < WORKER_LIMIT;
         i++) {
        struct text numbered = {0};
        trade_add_numbered(&numbered, name, i);
        add_name(matcher, &matcher->members,
                 arena_text(matcher->arena, numbered.bytes, numbered.length));
        text_free(&numbered);
    }
}

static void add_names(struct matcher *matcher, struct name_index *index, const struct node *list)
{
    for (const struct node *item = list && list->kind == NODE_LIST ? list->first : NULL; item;
         item = item->next) {
        const struct node *name = item->kind == NODE_MAP ? node_find(item, "name") : item;
        if (name && node_is_scalar(name)) {
            add_name(matcher, index, name->text);
            if (item->kind == NODE_MAP && index == &matcher->members) {
                add_implied(matcher, item, name->text);
            }
        }
    }
}

static void match(struct matcher *matcher, const struct name_index *index, const char **name)
{
    const int alike = names_find(&index->exact, *name) < 0
                          ? names_find(&index->folded, fold(matcher, *name))
                          : -1;
    if (alike >= 0 && index->names[alike]) {
        *name = index->names[alike];
        matcher->changed = true;
    }
}

static void match_node(struct matcher *matcher, struct node *node, const struct field *field)
{
    const enum field_type type = field ? field->type : FIELD_TEXT;
    if (node_is_scalar(node) && (type == FIELD_LINKS || type == FIELD_TASK)) {
        match(matcher, &matcher->tasks, &node->text);
    } else if (node_is_scalar(node) &&
               (type == FIELD_NEEDS || type == FIELD_WORKER || type == FIELD_HELPERS)) {
        match(matcher, &matcher->members, &node->text);
    }
    for (struct node *child = node->kind == NODE_LIST || node->kind == NODE_MAP ? node->first
                                                                                : NULL;
         child; child = child->next) {
        if (node->kind == NODE_MAP && field_type_maps_members(type)) {
            match(matcher, &matcher->members, &child->key);
        } else {
            match_node(matcher, child, node->kind == NODE_MAP ? field_keyed(child->key) : field);
        }
    }
}

static void free_index(struct name_index *index)
{
    names_free(&index->exact);
    names_free(&index->folded);
    free(index->names);
}

bool tidy_references(struct node *root, struct arena *arena)
{
    struct matcher matcher = {.arena = arena};
    add_names(&matcher, &matcher.tasks, node_find(root, "tasks"));
    add_names(&matcher, &matcher.members, node_find(root, "workers"));
    add_names(&matcher, &matcher.members, node_find(root, "resources"));
    match_node(&matcher, root, NULL);
    free_index(&matcher.tasks);
    free_index(&matcher.members);
    text_free(&matcher.key);
    return matcher.changed;
}
