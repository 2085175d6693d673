#include "io/text/decode.h"
#include "io/text/syntax.h"

#include <string.h>
#include <strings.h>
#include <yaml.h>

/* Built from events, because libyaml's own loader is quadratic in nesting and follows aliases. */
struct builder {
    struct arena *arena;
    struct node *root;
    struct node *open[NODE_DEPTH_LIMIT + 1];
    int depth;
    long values;
    const char *key; /* read, and waiting for its value */
    struct position key_at;
};

static struct position position_of(yaml_mark_t mark)
{
    return (struct position){(int)mark.line + 1, (int)mark.column + 1};
}

static bool wants_key(const struct builder *builder)
{
    return builder->depth && builder->open[builder->depth - 1]->kind == NODE_MAP && !builder->key;
}

static struct node *add_value(struct builder *builder, enum node_kind kind, struct position at)
{
    struct node *parent = builder->depth ? builder->open[builder->depth - 1] : NULL;
    struct node *node = node_add(builder->arena, parent, builder->key, kind);
    node->at = at;
    node->key_at = builder->key_at;
    builder->key = NULL;
    builder->values++;
    builder->root = parent ? builder->root : node;
    return node;
}

static bool take_scalar(struct builder *builder, const yaml_event_t *event, struct error *error)
{
    const struct position at = position_of(event->start_mark);
    const size_t length = event->data.scalar.length;
    const char *text = arena_text(builder->arena, (const char *)event->data.scalar.value, length);
    if (strlen(text) != length) {
        return fail_at(error, at, "this text holds a NUL character; remove it");
    }
    if (wants_key(builder)) {
        builder->key = text;
        builder->key_at = at;
    } else if (!length && event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE) {
        add_value(builder, NODE_NULL, at);
    } else {
        add_value(builder, NODE_TEXT, at)->text = text;
    }
    return syntax_within_limits(0, builder->values, at, error);
}

static bool take_event(struct builder *builder, const yaml_event_t *event, struct error *error)
{
    const struct position at = position_of(event->start_mark);
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        return !builder->root ||
               fail_at(error, at, "a second document starts here; keep one plan to a file");
    case YAML_ALIAS_EVENT:
        return fail_at(error, at,
                       "aliases such as *name are not read; write the value out, or quote it");
    case YAML_SCALAR_EVENT:
        return take_scalar(builder, event, error);
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT: {
        if (wants_key(builder)) {
            return fail_at(error, at, "a key must be plain text; quote it");
        }
        const bool list = event->type == YAML_SEQUENCE_START_EVENT;
        struct node *node = add_value(builder, list ? NODE_LIST : NODE_MAP, at);
        node->compact = list ? event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE
                             : event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
        builder->open[builder->depth++] = node;
        return syntax_within_limits(builder->depth, builder->values, at, error);
    }
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        builder->depth--;
        return true;
    default:
        return true;
    }
}

static bool is_indented_with_tab(const char *text, size_t line)
{
    for (; line && *text; text++) {
        line -= *text == '\n';
    }
    return text[strspn(text, " ")] == '\t';
}

static bool fail_syntax(const yaml_parser_t *parser, const struct text *text, struct error *error)
{
    const char *problem = parser->problem ? parser->problem : "cannot be read";
    if (parser->error == YAML_READER_ERROR) {
        return fail_at(error, decode_position(text_string(text), parser->problem_offset),
                       "bad YAML: %s", problem);
    }
    if (is_indented_with_tab(text_string(text), parser->problem_mark.line)) {
        return fail_at(error, position_of(parser->problem_mark),
                       "bad YAML: %s; this line is indented with a tab, so use spaces", problem);
    }
    if (!parser->context) {
        return fail_at(error, position_of(parser->problem_mark),
                       "bad YAML: %s; check the indentation, and quote text that holds ': '",
                       problem);
    }
    return fail_at(error, position_of(parser->problem_mark),
                   "bad YAML: %s %s that starts on line %d; check brackets, quotes and indentation",
                   problem, parser->context, position_of(parser->context_mark).line);
}

struct node *yaml_parse(const struct text *text, struct arena *arena, struct error *error)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        fail(error, "out of memory");
        return NULL;
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)text_string(text), text->length);
    struct builder builder = {.arena = arena};
    bool good = true;
    for (bool ended = false; good && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            good = fail_syntax(&parser, text, error);
            break;
        }
        ended = event.type == YAML_STREAM_END_EVENT;
        good = take_event(&builder, &event, error);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    if (good && !builder.root) {
        add_value(&builder, NODE_NULL, (struct position){1, 1});
    }
    return good ? builder.root : NULL;
}

/* Other readers take bare No, 007 and 1e3 for truths and numbers. */
static bool could_be_misread(const char *text)
{
    static const char *const words[] = {"y",   "n",    "yes",   "no",  "on",
                                        "off", "true", "false", "null"};
    for (int i = 0; i < COUNT(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            return true;
        }
    }
    return !*text || strchr("0123456789+-.~<=", *text) || strpbrk(text, "\n\r\t");
}

/* Text is valid UTF-8 by now, so only a lack of memory fails; a part-written plan must not be
 * saved. */
static void require(int succeeded)
{
    if (!succeeded) {
        memory_exhausted();
    }
}

static void emit_scalar(yaml_emitter_t *emitter, const char *text, bool quoted)
{
    yaml_event_t event;
    require(yaml_scalar_event_initialize(&event, NULL, NULL, (const yaml_char_t *)text, -1, 1, 1,
                                         quoted ? YAML_DOUBLE_QUOTED_SCALAR_STYLE
                                                : YAML_ANY_SCALAR_STYLE));
    require(yaml_emitter_emit(emitter, &event));
}

static void emit_node(yaml_emitter_t *emitter, const struct node *node)
{
    if (node->key) {
        emit_scalar(emitter, node->key, could_be_misread(node->key));
    }
    if (node->kind != NODE_LIST && node->kind != NODE_MAP) {
        /* A null is left empty, since the word could be someone's name. */
        emit_scalar(emitter, node->text ? node->text : "",
                    node->kind == NODE_TEXT && node->text && could_be_misread(node->text));
        return;
    }
    yaml_event_t event;
    if (node->kind == NODE_LIST) {
        yaml_sequence_start_event_initialize(&event, NULL, NULL, 1,
                                             node->compact ? YAML_FLOW_SEQUENCE_STYLE
                                                           : YAML_BLOCK_SEQUENCE_STYLE);
    } else {
        yaml_mapping_start_event_initialize(&event, NULL, NULL, 1,
                                            node->compact ? YAML_FLOW_MAPPING_STYLE
                                                          : YAML_BLOCK_MAPPING_STYLE);
    }
    require(yaml_emitter_emit(emitter, &event));
    EACH_CHILD (child, node) {
        emit_node(emitter, child);
    }
    if (node->kind == NODE_LIST) {
        yaml_sequence_end_event_initialize(&event);
    } else {
        yaml_mapping_end_event_initialize(&event);
    }
    require(yaml_emitter_emit(emitter, &event));
}

static int collect(void *out, unsigned char *bytes, size_t length)
{
    text_add_bytes(out, (const char *)bytes, length);
    return 1;
}

void yaml_print(const struct node *root, struct text *out)
{
    yaml_emitter_t emitter;
    yaml_event_t event;
    require(yaml_emitter_initialize(&emitter));
    yaml_emitter_set_output(&emitter, collect, out);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING);
    require(yaml_emitter_emit(&emitter, &event));
    yaml_document_start_event_initialize(&event, NULL, NULL, NULL, 1);
    require(yaml_emitter_emit(&emitter, &event));
    emit_node(&emitter, root);
    yaml_document_end_event_initialize(&event, 1);
    require(yaml_emitter_emit(&emitter, &event));
    yaml_stream_end_event_initialize(&event);
    require(yaml_emitter_emit(&emitter, &event));
    yaml_emitter_delete(&emitter);
}
