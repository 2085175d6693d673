#include "io/plan/scenario.h"

#include "base/names.h"
#include "io/plan/read_plan.h"
#include "io/plan/write_plan.h"
#include "plan/edit.h"

#include <stdlib.h>

static struct node *child_named(struct node *map, const char *key)
{
    struct node *child = map->first;
    while (child && !string_equal(child->key, key)) {
        child = child->next;
    }
    return child;
}

static struct node *child_or_new(struct arena *arena, struct node *map, const char *key,
                                 enum node_kind kind)
{
    struct node *child = child_named(map, key);
    return child ? child : node_add(arena, map, key, kind);
}

static void drop_key(struct node *map, const char *key)
{
    map->last = NULL;
    for (struct node **link = &map->first; *link;) {
        if (string_equal((*link)->key, key)) {
            *link = (*link)->next;
        } else {
            map->last = *link;
            link = &(*link)->next;
        }
    }
}

static void spell_out(struct arena *arena, struct node *part)
{
    if (part->kind != NODE_MAP) {
        const char *name = part->text;
        part->kind = NODE_MAP;
        part->first = part->last = NULL;
        node_add_text(arena, part, "name", name);
    }
    part->compact = true;
}

/* The plan's own keys, with every section present, and a map of its own for each part. */
static struct node *tree_of(const struct plan *plan, struct arena *arena)
{
    struct plan *bare = plan_fork(plan);
    struct plan *empty = plan_new();
    plan_share_records(bare, empty);
    struct node *root = schema_write(bare, arena);
    drop_key(root, "format");
    drop_key(root, "workers");
    struct node *workers = node_add(arena, root, "workers", NODE_LIST);
    for (int w = 0; w < plan->workers.count; w++) {
        schema_write_workers(plan, w, 0, arena, workers);
    }
    schema_write_vacant_trades(plan, arena, workers);
    for (int i = 0; i < SCENARIO_SECTIONS; i++) {
        for (struct node *part = child_or_new(arena, root, scenario_sections[i], NODE_LIST)->first;
             part; part = part->next) {
            spell_out(arena, part);
        }
    }
    plan_free(empty);
    plan_free(bare);
    return root;
}

/* The parts of one section, by name. */
struct part_index {
    struct names names;
    struct node **parts;
    int count;
};

static struct part_index index_section(struct node *root, const char *section)
{
    struct part_index index = {0};
    for (struct node *part = child_named(root, section)->first; part; part = part->next) {
        if (names_find(&index.names, scenario_part_name(part)) < 0) {
            names_add(&index.names, scenario_part_name(part), index.count);
            PUSH(index.parts, index.count, part);
        }
    }
    return index;
}

static struct node *namesake(const struct part_index *index, const struct node *part)
{
    const int at = names_find(&index->names, scenario_part_name(part));
    return at < 0 || !index->parts ? NULL : index->parts[at];
}

static void index_free(struct part_index *index)
{
    names_free(&index->names);
    free(index->parts);
}

static bool has_item(const struct node *list, const struct node *item)
{
    EACH_CHILD (other, list) {
        if (node_equal(other, item)) {
            return true;
        }
    }
    return false;
}

/* Leave that is only added is kept as that, so that leave booked later holds as well. */
static bool only_adds_periods(const struct node *was, const struct node *is)
{
    bool adds = field_keyed(is->key)->type == FIELD_PERIODS;
    for (const struct node *item = adds && was ? was->first : NULL; item; item = item->next) {
        adds &= has_item(is, item);
    }
    return adds;
}

static bool is_asked(const char *key)
{
    const struct field *field = field_keyed(key);
    return !field || (!field_is_section(field) && field != SITE_FIELD(now) &&
                      field->type != FIELD_DONE && field->type != FIELD_STARTED);
}

/* More work left on a task is a what-if, unless the day has moved on too. */
static void add_differences(struct arena *arena, const struct node *was, const struct node *is,
                            bool same_day, struct node *changes)
{
    EACH_CHILD (value, is) {
        const struct node *old = node_find(was, value->key);
        const bool restates = same_day && old && string_equal(value->key, "started");
        if (!(is_asked(value->key) || restates) || node_equal(old, value)) {
            continue;
        }
        if (!only_adds_periods(old, value)) {
            node_add_copy(arena, changes, value->key, value);
            continue;
        }
        struct node *more = child_or_new(arena, changes, "more", NODE_MAP);
        struct node *list = node_add_compact(arena, more, value->key, NODE_LIST);
        EACH_CHILD (item, value) {
            if (!old || !has_item(old, item)) {
                node_add_copy(arena, list, NULL, item);
            }
        }
    }
    EACH_CHILD (old, was) {
        if (is_asked(old->key) && !node_find(is, old->key)) {
            node_add_text(arena, child_or_new(arena, changes, "clear", NODE_LIST), NULL, old->key);
        }
    }
}

static struct node *list_of(struct arena *arena, struct node *entry, const char *verb,
                            const char *section)
{
    return child_or_new(arena, child_or_new(arena, entry, verb, NODE_MAP), section, NODE_LIST);
}

static void compare_sections(struct arena *arena, struct node *was, struct node *is,
                             const char *section, struct node *entry)
{
    const bool same_day = node_equal(node_find(was, "now"), node_find(is, "now"));
    struct part_index olds = index_section(was, section);
    struct part_index news = index_section(is, section);
    for (int i = 0; i < news.count; i++) {
        struct node *part = news.parts[i];
        const struct node *old = namesake(&olds, part);
        if (!old) {
            drop_key(part, "done");
            drop_key(part, "started");
            node_add_copy(arena, list_of(arena, entry, "add", section), NULL, part);
        } else if (!node_equal(old, part)) {
            struct node *changes = node_add_compact(arena, NULL, NULL, NODE_MAP);
            node_add_text(arena, changes, "name", scenario_part_name(part));
            add_differences(arena, old, part, same_day, changes);
            if (changes->first != changes->last) {
                node_add_copy(arena, list_of(arena, entry, "set", section), NULL, changes);
            }
        }
    }
    for (int i = 0; i < olds.count; i++) {
        if (!namesake(&news, olds.parts[i])) {
            node_add_text(arena, list_of(arena, entry, "remove", section), NULL,
                          scenario_part_name(olds.parts[i]));
        }
    }
    index_free(&olds);
    index_free(&news);
}

struct node *scenario_between(const struct plan *base, const struct plan *edited, const char *name,
                              struct arena *arena)
{
    struct arena scratch = {0};
    /* A new name is no question, so both are spelt with the old ones. */
    struct node *was = scenario_copy(tree_of(base, &scratch), NULL, NULL, &scratch, NULL);
    struct node *is = scenario_copy(tree_of(edited, &scratch), edited, base, &scratch, NULL);
    struct node *entry = node_add(&scratch, NULL, NULL, NODE_MAP);
    node_add_text(&scratch, entry, "name", name);
    struct node *set = node_add(&scratch, entry, "set", NODE_MAP);
    add_differences(&scratch, was, is, false, set);
    for (int i = 0; i < SCENARIO_SECTIONS; i++) {
        compare_sections(&scratch, was, is, scenario_sections[i], entry);
    }
    if (!set->first) {
        drop_key(entry, "set");
    }
    entry = scenario_copy(entry, NULL, NULL, arena, NULL);
    arena_free(&scratch);
    return entry;
}

static void add_more(struct arena *arena, const struct node *more, struct node *map)
{
    EACH_CHILD (added, more) {
        struct node *list = child_or_new(arena, map, added->key, NODE_LIST);
        EACH_CHILD (item, added) {
            if (list->kind == NODE_LIST && !has_item(list, item)) {
                node_add_copy(arena, list, NULL, item);
            }
        }
    }
}

static void apply_changes(struct arena *arena, const struct node *changes, struct node *map)
{
    for (const struct node *change = changes && changes->kind == NODE_MAP ? changes->first : NULL;
         change; change = change->next) {
        const char *key = change->key;
        if (string_equal(key, "more")) {
            add_more(arena, change, map);
        } else if (string_equal(key, "clear")) {
            EACH_CHILD (cleared, change) {
                if (node_is_scalar(cleared) && is_asked(cleared->text)) {
                    drop_key(map, cleared->text);
                }
            }
        } else if (is_asked(key) || (string_equal(key, "started") && node_find(map, key))) {
            drop_key(map, key);
            node_add_copy(arena, map, key, change);
        }
    }
}

static const struct node *first_part(const struct node *entry, const char *verb,
                                     const char *section)
{
    const struct node *list = node_find(node_find(entry, verb), section);
    return list ? list->first : NULL;
}

static void apply_section(struct arena *arena, const struct node *entry, const char *section,
                          struct node *root)
{
    struct part_index index = index_section(root, section);
    for (const struct node *part = first_part(entry, "set", section); part; part = part->next) {
        if (namesake(&index, part)) {
            apply_changes(arena, part, namesake(&index, part));
        }
    }
    /* What the plan has gained for real is not added again. */
    for (const struct node *part = first_part(entry, "add", section); part; part = part->next) {
        if (!namesake(&index, part)) {
            node_add_copy(arena, child_named(root, section), NULL, part);
        }
    }
    index_free(&index);
}

/* One who has become several leaves the name to their trade, so cannot be read in beside it. */
static bool drop_removed_workers(const struct node *entry, struct node *root)
{
    const struct node *first = first_part(entry, "remove", "workers");
    struct node *workers = child_named(root, "workers");
    for (const struct node *part = first; part; part = part->next) {
        for (struct node *worker = workers->first; worker; worker = worker->next) {
            if (string_equal(scenario_part_name(worker), scenario_part_name(part))) {
                worker->key = "removed";
            }
        }
    }
    drop_key(workers, "removed");
    return first != NULL;
}

static bool remove_members(const struct node *part, struct plan *plan, struct members *members,
                           struct error *error)
{
    bool removed = true;
    for (; removed && part; part = part->next) {
        const int index = plan_member_named(members, scenario_part_name(part));
        removed = index < 0 || edit_delete_member(plan, members, index, error);
    }
    return removed;
}

/* As in the planner, so that what has come to refer to a part lets go of it. */
static bool remove_parts(const struct node *entry, struct plan *plan, struct error *error)
{
    for (const struct node *part = first_part(entry, "remove", "tasks"); part; part = part->next) {
        const int index = plan_task_named(plan, scenario_part_name(part));
        if (index >= 0) {
            edit_delete_task(plan, index);
        }
    }
    return remove_members(first_part(entry, "remove", "workers"), plan, &plan->workers, error) &&
           remove_members(first_part(entry, "remove", "resources"), plan, &plan->resources, error);
}

struct plan *scenario_apply(const struct node *entry, const struct plan *base, struct error *error)
{
    struct arena arena = {0};
    struct node *root = tree_of(base, &arena);
    apply_changes(&arena, node_find(entry, "set"), root);
    for (int i = 0; i < SCENARIO_SECTIONS; i++) {
        apply_section(&arena, entry, scenario_sections[i], root);
    }
    struct plan *plan = schema_read_like(root, base, error);
    if (!plan && drop_removed_workers(entry, root)) {
        plan = schema_read_like(root, base, error);
    }
    arena_free(&arena);
    if (!plan) {
        return NULL;
    }
    plan_share_records(plan, base);
    const bool same_scale = plan_timebase(plan).dated == plan_timebase(base).dated;
    if (!(same_scale || fail(error, "it %s dates; give the plan itself the same start first",
                             base->site->start.kind ? "has no" : "has")) ||
        !remove_parts(entry, plan, error)) {
        plan_free(plan);
        return NULL;
    }
    return plan;
}
