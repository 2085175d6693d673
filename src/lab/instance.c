#include "lab/instance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 60 };

static bool check_value(const struct node *node, const struct lab_key *key, const char *what,
                        struct error *error);

static bool is_yes(const char *text)
{
    return !strcasecmp(text, "true") || !strcasecmp(text, "yes");
}

static bool check_number(const struct node *node, const struct lab_key *key, const char *what,
                         struct error *error)
{
    char *end = NULL;
    const char *text = node_is_scalar(node) ? node->text : "";
    const double value = strtod(text, &end);
    if (end != text && !*end && !strpbrk(text, "xX") && value >= key->least && value <= key->most &&
        (key->type == LAB_REAL || value == floor(value))) {
        return true;
    }
    return fail_at(error, node->at, "%s must be a %snumber from %.12g to %.12g%s", what,
                   key->type == LAB_WHOLE ? "whole " : "", key->least, key->most,
                   *text ? label_of(", not '%.40s'%s", text,
                                    strchr(text, ',') ? "; decimals follow a point" : "")
                               .text
                         : "");
}

static bool check_choice(const struct node *node, const struct lab_key *key, const char *what,
                         struct error *error)
{
    struct label list = {""};
    for (int i = 0; key->choices[i]; i++) {
        if (node_is_scalar(node) && string_equal(node->text, key->choices[i])) {
            return true;
        }
        list = label_of("%s%s%s", list.text,
                        !i                    ? ""
                        : key->choices[i + 1] ? ", "
                                              : " or ",
                        key->choices[i]);
    }
    return fail_at(error, node->at, "%s must be %s", what, list.text);
}

static bool check_list(const struct node *node, const struct lab_key *key, const char *what,
                       struct error *error)
{
    if (node->kind != NODE_LIST) {
        return fail_at(error, node->at,
                       "%s must be a list, in [brackets] or with a dash before each item", what);
    }
    const int count = node_count(node);
    if (count < key->least || count > key->most) {
        return key->least == key->most
                   ? fail_at(error, node->at, "%s has %s, and must have %.0f", what,
                             label_count(count, "item").text, key->least)
                   : fail_at(error, node->at, "%s has %s, and must have %.0f to %.0f", what,
                             label_count(count, "item").text, key->least, key->most);
    }
    const struct label each = label_of("an item of %s", what);
    EACH_CHILD (item, node) {
        if (!check_value(item, key->of, each.text, error)) {
            return false;
        }
    }
    return true;
}

static struct label list_keys(const struct lab_key *keys)
{
    struct label list = {""};
    for (const struct lab_key *key = keys; key->name; key++) {
        list = label_of("%s%s%s", list.text, key == keys ? "" : ", ", key->name);
    }
    return list;
}

static bool check_record(const struct node *node, const struct lab_key *keys, const char *what,
                         struct error *error)
{
    if (node->kind != NODE_MAP) {
        return fail_at(error, node->at, "%s must have the keys %s", what, list_keys(keys).text);
    }
    EACH_CHILD (child, node) {
        struct suggestion suggestion = {.word = child->key};
        const struct lab_key *key = keys;
        for (; key->name && !string_equal(key->name, child->key); key++) {
            suggestion_offer(&suggestion, key->name);
        }
        if (!key->name) {
            fail_unknown(error, "key", &suggestion,
                         label_of("the keys are %s", list_keys(keys).text).text);
            return fail_placed(error, child->key_at);
        }
        if (node_find(node, child->key) != child) {
            return fail_at(error, child->key_at, "'%s' is given twice; delete one", child->key);
        }
        if (!check_value(child, key, label_of("'%s'", key->name).text, error)) {
            return false;
        }
    }
    for (const struct lab_key *key = keys; key->name; key++) {
        if (!key->is_optional && !node_find(node, key->name)) {
            return fail_at(error, node->at, "%s needs '%s'", what, key->name);
        }
    }
    return true;
}

static bool check_value(const struct node *node, const struct lab_key *key, const char *what,
                        struct error *error)
{
    const char *text = node_is_scalar(node) ? node->text : "";
    switch (key->type) {
    case LAB_REAL:
    case LAB_WHOLE:
        return check_number(node, key, what, error);
    case LAB_FLAG:
        return is_yes(text) || !strcasecmp(text, "false") || !strcasecmp(text, "no") ||
               fail_at(error, node->at, "%s must be true or false", what);
    case LAB_NAME:
        for (const char *at = text; *at; at++) {
            text = (unsigned char)*at < ' ' || *at == 0x7F ? "" : text;
        }
        return (*text && strlen(text) <= LONGEST_NAME) ||
               fail_at(error, node->at, "%s must be a name on one line, of at most %d bytes", what,
                       LONGEST_NAME);
    case LAB_CHOICE:
        return check_choice(node, key, what, error);
    case LAB_LIST:
        return check_list(node, key, what, error);
    case LAB_RECORD:
        break;
    }
    return check_record(node, key->of, what, error);
}

bool lab_check_keys(const struct node *root, const struct lab_key *keys, struct error *error)
{
    return check_record(root, keys, "the instance", error);
}

void lab_tidy(struct node *node, const struct lab_key *key, struct arena *arena)
{
    if (key->type == LAB_REAL || key->type == LAB_WHOLE) {
        const struct label digits = label_of("%.15g", lab_real(node, NULL));
        node->kind = NODE_LITERAL;
        node->text = arena_text(arena, digits.text, strlen(digits.text));
    } else if (key->type == LAB_FLAG) {
        node->kind = NODE_LITERAL;
        node->text = is_yes(node->text) ? "true" : "false";
    } else if (key->type == LAB_LIST || key->type == LAB_RECORD) {
        node->compact = key->type == LAB_LIST && key->of->type < LAB_LIST;
        for (struct node *child = node->first; child; child = child->next) {
            const struct lab_key *own = key->of;
            while (key->type == LAB_RECORD && !string_equal(own->name, child->key)) {
                own++;
            }
            lab_tidy(child, own, arena);
            child->compact |= key->type == LAB_LIST && own->type >= LAB_LIST;
        }
    }
}

const char *lab_name(const struct node *record, const char *key)
{
    const struct node *node = key ? node_find(record, key) : record;
    return node ? node->text : "";
}

double lab_real(const struct node *record, const char *key)
{
    return strtod(lab_name(record, key), NULL);
}

int lab_whole(const struct node *record, const char *key)
{
    return (int)lab_real(record, key);
}

bool lab_flag(const struct node *record, const char *key)
{
    return is_yes(lab_name(record, key));
}

int lab_count(const struct node *record, const char *key)
{
    const struct node *list = key ? node_find(record, key) : record;
    return list ? node_count(list) : 0;
}

void *lab_zeroed(struct arena *arena, size_t size)
{
    return memset(arena_alloc(arena, size + 1), 0, size);
}

double *lab_reals(struct arena *arena, const struct node *list, const char *key)
{
    double *values = LAB_NEW(arena, double, lab_count(list, NULL));
    int count = 0;
    for (const struct node *item = list ? list->first : NULL; item; item = item->next) {
        values[count++] = lab_real(item, key);
    }
    return values;
}

void lab_add_reals(struct arena *arena, struct node *parent, const char *key, const double *values,
                   int count)
{
    struct node *list = node_add_compact(arena, parent, key, NODE_LIST);
    for (int i = 0; i < count; i++) {
        node_add_real(arena, list, NULL, values[i]);
    }
}

void lab_add_indexes(struct arena *arena, struct node *parent, const char *key, const int *indexes,
                     int count)
{
    struct node *list = node_add_compact(arena, parent, key, NODE_LIST);
    for (int i = 0; i < count; i++) {
        node_add_integer(arena, list, NULL, indexes[i] + 1);
    }
}
