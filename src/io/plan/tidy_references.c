#include "base/names.h"
#include "io/plan/tidy.h"
#include "io/text/spelling.h"

#include <stdlib.h>
#include <string.h>

/* The names of tasks, or of workers and resources, by their own spelling and folded. */
struct roll {
    struct names exact, folded;
    const char **names;
    int count;
};

struct matcher {
    struct arena *arena;
    struct roll tasks, members;
    struct text key;
    bool changed;
};

static const char *fold(struct matcher *matcher, const char *name)
{
    text_clear(&matcher->key);
    spelling_fold(&matcher->key, name);
    return text_string(&matcher->key);
}

static void enrol(struct matcher *matcher, struct roll *roll, const struct node *list)
{
    for (const struct node *item = list && list->kind == NODE_LIST ? list->first : NULL; item;
         item = item->next) {
        const struct node *name = item->kind == NODE_MAP ? node_find(item, "name") : item;
        if (!name || !node_is_scalar(name) || names_find(&roll->exact, name->text) >= 0) {
            continue;
        }
        const char *key = fold(matcher, name->text);
        const int alike = names_find(&roll->folded, key);
        if (alike < 0) {
            names_add(&roll->folded, arena_text(matcher->arena, key, strlen(key)), roll->count);
        } else {
            roll->names[alike] = NULL;
        }
        names_add(&roll->exact, name->text, roll->count);
        PUSH(roll->names, roll->count, name->text);
    }
}

static void match(struct matcher *matcher, const struct roll *roll, const char **name)
{
    const int alike =
        names_find(&roll->exact, *name) < 0 ? names_find(&roll->folded, fold(matcher, *name)) : -1;
    if (alike >= 0 && roll->names[alike]) {
        *name = roll->names[alike];
        matcher->changed = true;
    }
}

static void match_node(struct matcher *matcher, struct node *node, const char *key)
{
    if (node_is_scalar(node) && spelling_among(key, "after task")) {
        match(matcher, &matcher->tasks, &node->text);
    } else if (node_is_scalar(node) && spelling_among(key, "needs worker")) {
        match(matcher, &matcher->members, &node->text);
    }
    for (struct node *child = node->kind == NODE_LIST || node->kind == NODE_MAP ? node->first
                                                                                : NULL;
         child; child = child->next) {
        if (node->kind == NODE_MAP && string_equal(key, "times")) {
            match(matcher, &matcher->members, &child->key);
        } else {
            match_node(matcher, child, node->kind == NODE_MAP ? child->key : key);
        }
    }
}

static void free_roll(struct roll *roll)
{
    names_free(&roll->exact);
    names_free(&roll->folded);
    free(roll->names);
}

bool tidy_references(struct node *root, struct arena *arena)
{
    struct matcher matcher = {.arena = arena};
    enrol(&matcher, &matcher.tasks, node_find(root, "tasks"));
    enrol(&matcher, &matcher.members, node_find(root, "workers"));
    enrol(&matcher, &matcher.members, node_find(root, "resources"));
    match_node(&matcher, root, "");
    free_roll(&matcher.tasks);
    free_roll(&matcher.members);
    text_free(&matcher.key);
    return matcher.changed;
}
