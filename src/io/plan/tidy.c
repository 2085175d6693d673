#include "io/plan/tidy.h"

#include "io/plan/read_plan.h"
#include "io/plan/tidy_references.h"
#include "io/text/spelling.h"

#include <stdlib.h>
#include <string.h>

struct tidier {
    struct arena *arena;
    enum decimal_mark mark;
    struct node **dates; /* those not yet in the schema's spelling */
    int date_count;
    struct error *error;
    bool failed;
};

static const char *keep(const struct tidier *tidier, const char *string)
{
    return arena_text(tidier->arena, string, strlen(string));
}

/* Gives the key's field, or NULL. */
static const struct field *tidy_key(const struct tidier *tidier, struct node *node)
{
    const struct field *field = field_keyed(node->key);
    if (field) {
        return field;
    }
    struct text key = {0};
    spelling_fold(&key, node->key);
    for (size_t i = 0; i < key.length; i++) {
        if (key.bytes[i] == ' ' || key.bytes[i] == '-') {
            key.bytes[i] = '_';
        }
    }
    node->key = keep(tidier, text_string(&key));
    text_free(&key);
    return field_keyed(node->key);
}

static bool is_plain_number(const char *text)
{
    int points = 0;
    for (; (*text >= '0' && *text <= '9') || *text == '.'; text++) {
        points += *text == '.';
    }
    return !*text && points <= 1;
}

static void tidy_amount(struct tidier *tidier, struct node *node)
{
    struct length length;
    const char *unit = node->text + strspn(node->text, " 0123456789.,");
    /* A sum such as 1d 4h is left alone, since it depends on the length of the day. */
    if (tidier->failed || strpbrk(unit, "0123456789") || !spelling_is_length(node->text)) {
        return;
    }
    if (!spelling_length(node->text, tidier->mark, DECIMAL_ONE, &length, tidier->error)) {
        tidier->failed = !fail_placed(tidier->error, node->at);
    } else if (!length.elapsed && !length.percent && !length.rounded &&
               length.amount.unit == unit_named(spelling_word(unit).text)) {
        node->text = keep(tidier, amount_label(length.amount).text);
    }
}

static void drop_unable(struct node *times)
{
    for (struct node **link = &times->first; *link;) {
        if (node_is_scalar(*link) && *(*link)->text && spelling_is_cannot((*link)->text)) {
            *link = (*link)->next;
        } else {
            times->last = *link;
            link = &(*link)->next;
        }
    }
}

static void tidy_scalar(struct tidier *tidier, struct node *node, const struct field *field)
{
    struct moment moment;
    struct error other_spelling;
    switch (field && !field->is_ratio ? field->type : FIELD_TEXT) {
    case FIELD_NUMBER:
    case FIELD_AMOUNT:
    case FIELD_TIMES:
    case FIELD_TAKES:
    case FIELD_ELAPSED:
    case FIELD_CLOSINGS:
    case FIELD_WAIT:
    case FIELD_LAG:
        tidy_amount(tidier, node);
        break;
    case FIELD_START:
    case FIELD_MOMENT:
    case FIELD_PERIODS:
        if (!moment_parse_date(node->text, &moment, &other_spelling)) {
            PUSH(tidier->dates, tidier->date_count, node);
        }
        break;
    default:
        break;
    }
}

/* `field` is that of the nearest key of the schema above the node, or NULL. */
static void tidy_node(struct tidier *tidier, struct node *node, const struct field *field)
{
    if (node_is_scalar(node)) {
        if (!is_plain_number(node->text)) {
            tidy_scalar(tidier, node, field);
        }
        return;
    }
    const enum field_type type = field ? field->type : FIELD_TEXT;
    const bool has_schema_keys = node->kind == NODE_MAP && !field_type_maps_members(type) &&
                                 type != FIELD_WEEK && type != FIELD_EVENTS;
    if (node->kind == NODE_MAP && type == FIELD_TIMES) {
        drop_unable(node);
    }
    for (struct node *child = node->kind == NODE_NULL ? NULL : node->first; child;
         child = child->next) {
        tidy_node(tidier, child, has_schema_keys ? tidy_key(tidier, child) : field);
    }
}

/* The two ends of FROM..TO, or one date. */
static struct pieces ends_of(const char *text)
{
    struct pieces ends = {0};
    const char *dots = strstr(text, "..");
    PUSH(ends.items, ends.count, string_trimmed(text, dots ? (size_t)(dots - text) : strlen(text)));
    if (dots) {
        PUSH(ends.items, ends.count, string_trimmed(dots + 2, strlen(dots + 2)));
    }
    return ends;
}

static enum date_order find_order(const struct tidier *tidier)
{
    enum date_order order = ORDER_UNKNOWN;
    for (int i = 0; !order && i < tidier->date_count; i++) {
        struct pieces ends = ends_of(tidier->dates[i]->text);
        for (int end = 0; !order && end < ends.count; end++) {
            order = spelling_order_shown(ends.items[end]);
        }
        pieces_free(&ends);
    }
    return order;
}

static bool tidy_date(const struct tidier *tidier, struct node *node, enum date_order order,
                      struct error *error)
{
    struct pieces ends = ends_of(node->text);
    struct text respelt = {0};
    bool read = true;
    for (int i = 0; read && i < ends.count; i++) {
        struct moment moment = {0};
        text_add(&respelt, i ? ".." : "");
        if (spelling_is_date(ends.items[i])) {
            read = spelling_date(ends.items[i], order, &moment, error);
            text_add(&respelt, moment_label(moment).text);
        } else {
            text_add(&respelt, ends.items[i]);
        }
    }
    node->text = keep(tidier, text_string(&respelt));
    text_free(&respelt);
    pieces_free(&ends);
    return read || fail_placed(error, node->at);
}

static bool tidy_tree(struct node *root, struct arena *arena, struct import *import,
                      struct error *error)
{
    struct tidier tidier = {.arena = arena,
                            .error = error,
                            .mark = (enum decimal_mark)import_chosen(import, IMPORT_DECIMAL)};
    tidy_node(&tidier, root, NULL);
    enum date_order order = (enum date_order)import_chosen(import, IMPORT_DATES);
    order = order ? order : find_order(&tidier);
    bool read = !tidier.failed;
    for (int i = 0; read && i < tidier.date_count; i++) {
        read = tidy_date(&tidier, tidier.dates[i], order, error);
    }
    free(tidier.dates);
    return read;
}

struct plan *tidy_read(struct node *root, struct arena *arena, struct import *import,
                       struct error *error)
{
    if (!tidy_tree(root, arena, import, error)) {
        return NULL;
    }
    struct plan *plan = schema_read(root, error);
    /* Only after a refusal, so that a clean plan of 2,000,000 times does not pay for it. */
    return !plan && tidy_references(root, arena) ? schema_read(root, error) : plan;
}
