#include "io/text/decode.h"
#include "io/text/syntax.h"

#include <cJSON.h>
#include <string.h>

/* cJSON keeps neither positions nor the spelling of numbers, so a cursor follows it through the
 * text. */
struct cursor {
    const char *at;
    struct position position;
};

static void advance(struct cursor *cursor, size_t length)
{
    for (; length && *cursor->at; length--, cursor->at++) {
        if (*cursor->at == '\n') {
            cursor->position = (struct position){cursor->position.line + 1, 1};
        } else {
            cursor->position.column += (*cursor->at & 0xC0) != 0x80;
        }
    }
}

static size_t token_length(const char *at)
{
    size_t length = 1;
    if (*at == '"') {
        while (at[length] && at[length] != '"') {
            length += at[length] == '\\' && at[length + 1] ? 2 : 1;
        }
        return length + (at[length] == '"');
    }
    return strchr("[]{},: \t\r\n", *at) ? 1 : strcspn(at, "[]{},: \t\r\n\"");
}

static void skip_punctuation(struct cursor *cursor)
{
    advance(cursor, strspn(cursor->at, "]},: \t\r\n"));
}

/* Finds what cJSON would let through, or be slow or greedy over. */
static bool screen(const char *text, struct error *error)
{
    struct cursor cursor = {text, {1, 1}};
    int depth = 0;
    long values = 0;
    while (*cursor.at) {
        const char *token = cursor.at;
        const size_t length = token_length(token);
        depth += (*token == '[' || *token == '{') - (*token == ']' || *token == '}');
        values += *token == ',' || *token == '[' || *token == '{';
        if (!syntax_within_limits(depth, values, cursor.position, error)) {
            return false;
        }
        for (size_t i = 0; i < length; i++) {
            if (*token != '"' && (token[i] == '#' || string_starts(token + i, "//") ||
                                  string_starts(token + i, "/*"))) {
                advance(&cursor, i);
                return fail_at(error, cursor.position,
                               "bad JSON: this is a comment, which JSON does not have; delete it, "
                               "or write the plan as YAML, where # begins one");
            }
            const bool escape = token[i] == '\\' && token[i + 1] == 'u';
            if (((unsigned char)token[i] < ' ' && (*token == '"' || !strchr("\t\r\n", token[i]))) ||
                (escape && (strspn(token + i + 2, "0123456789abcdefABCDEF") < 4 ||
                            string_starts(token + i + 2, "0000")))) {
                advance(&cursor, i);
                return fail_at(error, cursor.position, "bad JSON: %s",
                               escape ? "this escape is not allowed"
                                      : "a string is not closed, or holds a raw control character");
            }
            i += token[i] == '\\';
        }
        advance(&cursor, length);
    }
    return true;
}

static struct node *convert(const cJSON *item, struct node *parent, struct cursor *cursor,
                            struct arena *arena)
{
    const char *key = item->string ? arena_text(arena, item->string, strlen(item->string)) : NULL;
    struct node *node = node_add(arena, parent, key, NODE_NULL);
    skip_punctuation(cursor);
    if (key) {
        node->key_at = cursor->position;
        advance(cursor, token_length(cursor->at));
        skip_punctuation(cursor);
    }
    const char *token = cursor->at;
    node->at = cursor->position;
    advance(cursor, token_length(token));
    if (cJSON_IsArray(item) || cJSON_IsObject(item)) {
        node->kind = cJSON_IsArray(item) ? NODE_LIST : NODE_MAP;
        for (const cJSON *child = item->child; child; child = child->next) {
            convert(child, node, cursor, arena);
        }
    } else if (cJSON_IsString(item)) {
        node->kind = NODE_TEXT;
        node->text = arena_text(arena, item->valuestring, strlen(item->valuestring));
    } else if (!cJSON_IsNull(item)) {
        node->kind = NODE_LITERAL;
        node->text = arena_text(arena, token, (size_t)(cursor->at - token));
    }
    return node;
}

struct node *json_parse(const struct text *text, struct arena *arena, struct error *error)
{
    const char *string = text_string(text);
    if (!screen(string, error)) {
        return NULL;
    }
    const char *end = string;
    cJSON *root = cJSON_ParseWithLengthOpts(string, text->length + 1, &end, true);
    if (!root) {
        fail_at(error, decode_position(string, (size_t)(end - string)), "bad JSON: %s",
                *end ? "look for a missing or extra comma, quote or bracket just before here"
                     : "the file ends too soon");
        return NULL;
    }
    struct node *node = convert(root, NULL, &(struct cursor){string, {1, 1}}, arena);
    cJSON_Delete(root);
    return node;
}

static void print_string(const char *string, struct text *out)
{
    cJSON *item = cJSON_CreateStringReference(string);
    char *printed = item ? cJSON_PrintUnformatted(item) : NULL;
    if (!printed) {
        memory_exhausted();
    }
    text_add(out, printed);
    cJSON_free(printed);
    cJSON_Delete(item);
}

/* A negative depth keeps everything on one line. */
static void print_node(const struct node *node, int depth, struct text *out)
{
    if (node->kind == NODE_TEXT || node->kind == NODE_WORD) {
        print_string(node->text, out);
        return;
    }
    if (node->kind == NODE_LITERAL || node->kind == NODE_NULL) {
        text_add(out, node->text ? node->text : "null");
        return;
    }
    const bool one_line = depth < 0 || node->compact || !node->first;
    text_add(out, node->kind == NODE_LIST ? "[" : "{");
    EACH_CHILD (child, node) {
        text_add(out, child == node->first ? "" : one_line ? ", " : ",");
        if (!one_line) {
            text_addf(out, "\n%*s", 2 * depth + 2, "");
        }
        if (node->kind == NODE_MAP) {
            print_string(child->key, out);
            text_add(out, ": ");
        }
        print_node(child, one_line ? -1 : depth + 1, out);
    }
    if (!one_line) {
        text_addf(out, "\n%*s", 2 * depth, "");
    }
    text_add(out, node->kind == NODE_LIST ? "]" : "}");
}

void json_print(const struct node *root, struct text *out)
{
    print_node(root, 0, out);
    text_add(out, "\n");
}

void json_print_line(const struct node *root, struct text *out)
{
    print_node(root, -1, out);
    text_add(out, "\n");
}
