#include "io/plan/scenario_entry.h"

#include <string.h>

const char *const scenario_sections[SCENARIO_SECTIONS] = {"resources", "workers", "tasks"};

const char *scenario_part_name(const struct node *part)
{
    const struct node *name = part->kind == NODE_MAP ? node_find(part, "name") : part;
    return name && node_is_scalar(name) ? name->text : NULL;
}

const char *scenario_name(const struct node *entry)
{
    return scenario_part_name(entry);
}

static bool is_section(const char *key)
{
    bool found = false;
    for (int i = 0; i < SCENARIO_SECTIONS; i++) {
        found |= string_equal(key, scenario_sections[i]);
    }
    return found;
}

static bool check_kind(const struct node *node, enum node_kind kind, struct error *error)
{
    return !node || node->kind == kind ||
           fail_at(error, node->at, "in a scenario, '%s' must be %s", node->key,
                   kind == NODE_LIST ? "a list" : "keys with values");
}

static bool check_changes(const struct node *map, struct error *error)
{
    const struct node *more = node_find(map, "more");
    bool sound =
        check_kind(more, NODE_MAP, error) && check_kind(node_find(map, "clear"), NODE_LIST, error);
    for (const struct node *list = sound && more ? more->first : NULL; sound && list;
         list = list->next) {
        const struct field *field = field_keyed(list->key);
        sound = field && field->type == FIELD_PERIODS
                    ? check_kind(list, NODE_LIST, error)
                    : fail_at(error, list->key_at,
                              "'more' can have away, extra and holidays, but not '%s'", list->key);
    }
    return sound;
}

static bool check_section(const struct node *list, struct error *error)
{
    if (!check_kind(list, NODE_LIST, error)) {
        return false;
    }
    EACH_CHILD (part, list) {
        if (!scenario_part_name(part)) {
            return fail_at(error, part->at, "in a scenario, each of the %s needs a 'name'",
                           list->key);
        }
        if (!check_changes(part, error)) {
            return false;
        }
    }
    return true;
}

static bool check_verb(const struct node *verb, struct error *error)
{
    if (!check_kind(verb, NODE_MAP, error) || !check_changes(verb, error)) {
        return false;
    }
    EACH_CHILD (child, verb) {
        if (!is_section(child->key) && !string_equal(verb->key, "set")) {
            return fail_at(error, child->key_at,
                           "unknown key '%s'; '%s' can have resources, workers and tasks",
                           child->key, verb->key);
        }
        if (is_section(child->key) && !check_section(child, error)) {
            return false;
        }
    }
    return true;
}

bool scenario_check(const struct node *entry, struct error *error)
{
    static const char *const keys[] = {"name", "set", "add", "remove"};
    if (entry->kind != NODE_MAP || !scenario_name(entry) || !*scenario_name(entry)) {
        return fail_at(error, entry->at, "a scenario is keys with values, and needs a 'name'");
    }
    EACH_CHILD (child, entry) {
        struct suggestion suggestion = {.word = child->key};
        bool known = false;
        for (int i = 0; i < COUNT(keys); i++) {
            known |= string_equal(child->key, keys[i]);
            suggestion_offer(&suggestion, keys[i]);
        }
        if (!known) {
            fail_unknown(error, "key", &suggestion, "a scenario can have name, set, add, remove");
            return fail_placed(error, child->key_at);
        }
        if (!string_equal(child->key, "name") && !check_verb(child, error)) {
            return false;
        }
    }
    return true;
}

/* YAML gives only text, so the spelling decides. An entry is then the same however it was made. */
static enum node_kind kind_of(const char *text)
{
    static const char digits[] = "0123456789";
    const size_t whole = strspn(text, digits);
    const size_t fraction = text[whole] == '.' ? strspn(text + whole + 1, digits) : 0;
    if (string_equal(text, "true") ||
        (whole && (whole == 1 || *text != '0') && !text[whole + (fraction ? fraction + 1 : 0)])) {
        return NODE_LITERAL;
    }
    return whole && text[whole] && !text[strspn(text, "0123456789-:. mhdw")] ? NODE_WORD
                                                                             : NODE_TEXT;
}

struct copier {
    const struct plan *before, *after;
    struct arena *arena;
};

enum naming { NAMES_NOTHING, NAMES_TASK, NAMES_MEMBER };

static const char *keep_renamed(const struct copier *copier, const char *name, enum naming naming)
{
    if (copier->before && naming == NAMES_TASK) {
        const int was = plan_task_named(copier->before, name);
        const int is =
            was < 0 ? -1 : plan_task_index(copier->after, copier->before->tasks[was]->id);
        name = is < 0 ? name : copier->after->tasks[is]->name;
    } else if (copier->before && naming == NAMES_MEMBER) {
        const struct member *was = plan_member_called(copier->before, name);
        const struct member *is = was ? plan_member(copier->after, was->id) : NULL;
        /* A worker who became a trade has left it the name. */
        name = is && !plan_member_called(copier->before, is->name) ? is->name : name;
    }
    return arena_text(copier->arena, name, strlen(name));
}

/* What the text under a key names. */
static enum naming naming_under(const struct field *field)
{
    switch (field ? field->type : FIELD_TEXT) {
    case FIELD_TASKS:
    case FIELD_LINKS:
    case FIELD_TASK:
        return NAMES_TASK;
    case FIELD_MEMBERS:
    case FIELD_NEEDS:
    case FIELD_SKILLS:
    case FIELD_WORKER:
    case FIELD_HELPERS:
        return NAMES_MEMBER;
    default:
        return NAMES_NOTHING;
    }
}

/* `field` is that of the nearest key of the schema above the node, or NULL. */
static struct node *copy_node(const struct copier *copier, const struct node *node,
                              const struct field *field, struct node *parent, const char *key)
{
    if (node->kind != NODE_LIST && node->kind != NODE_MAP) {
        const char *text = keep_renamed(copier, node->text ? node->text : "", naming_under(field));
        struct node *copy = node_add(copier->arena, parent, key, kind_of(text));
        copy->text = text;
        return copy;
    }
    struct node *copy = node_add(copier->arena, parent, key, node->kind);
    const bool by_member = field && field_type_maps_members(field->type);
    /* A line for each part, and for each of the plan's own keys. */
    copy->compact = field && !(field_is_section(field) && node->kind == NODE_LIST);
    EACH_CHILD (child, node) {
        if (node->kind == NODE_LIST) {
            copy_node(copier, child, field, copy, NULL);
        } else if (by_member) {
            copy_node(copier, child, NULL, copy, keep_renamed(copier, child->key, NAMES_MEMBER));
        } else {
            /* A part's name is of the kind that its list holds. */
            copy_node(copier, child,
                      string_equal(child->key, "name") ? field : field_keyed(child->key), copy,
                      keep_renamed(copier, child->key, NAMES_NOTHING));
        }
    }
    return copy;
}

static bool has_renames(const struct plan *before, const struct plan *after)
{
    bool found = false;
    for (int id = 1; !found && id < before->id_count; id++) {
        const int was = plan_task_index(before, id);
        const int is = plan_task_index(after, id);
        const struct member *old = plan_member(before, id);
        const struct member *member = plan_member(after, id);
        found = was >= 0 && is >= 0
                    ? !string_equal(before->tasks[was]->name, after->tasks[is]->name)
                    : old && member && !string_equal(old->name, member->name);
    }
    return found;
}

struct node *scenario_copy(const struct node *entry, const struct plan *before,
                           const struct plan *after, struct arena *arena, struct node *list)
{
    const struct copier copier = {before && has_renames(before, after) ? before : NULL, after,
                                  arena};
    return copy_node(&copier, entry, NULL, list, NULL);
}

void scenario_rename(struct node *entry, const char *name, struct arena *arena)
{
    for (struct node *child = entry->first; child; child = child->next) {
        if (string_equal(child->key, "name")) {
            child->kind = kind_of(name);
            child->text = arena_text(arena, name, strlen(name));
        }
    }
}
