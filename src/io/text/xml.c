#include "io/text/xml.h"

#include "io/text/escape.h"
#include "io/text/syntax.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

struct parsing {
    XML_Parser parser;
    struct arena *arena;
    struct error *error;
    const char *skipped;
    struct node *open[NODE_DEPTH_LIMIT + 2];
    int depth, skipping;
    long count;
    struct text text;
    bool keeps_attributes, refused;
};

static struct position here(const struct parsing *parsing)
{
    return (struct position){(int)XML_GetCurrentLineNumber(parsing->parser),
                             (int)XML_GetCurrentColumnNumber(parsing->parser) + 1};
}

static void refuse(struct parsing *parsing)
{
    parsing->refused = true;
    XML_StopParser(parsing->parser, XML_FALSE);
}

static void add_attributes(struct parsing *parsing, struct node *element, const char **attributes)
{
    for (; *attributes; attributes += 2) {
        const struct label key = label_of("@%s", attributes[0]);
        struct node *node =
            node_add(parsing->arena, element,
                     arena_text(parsing->arena, key.text, strlen(key.text)), NODE_TEXT);
        node->text = arena_text(parsing->arena, attributes[1], strlen(attributes[1]));
        node->at = element->at;
        parsing->count++;
    }
}

static void open_element(void *context, const char *name, const char **attributes)
{
    struct parsing *parsing = context;
    name = strchr(name, ':') ? strchr(name, ':') + 1 : name;
    if (!syntax_within_limits(parsing->depth + parsing->skipping + 1, parsing->count, here(parsing),
                              parsing->error)) {
        refuse(parsing);
    } else if (parsing->skipping || string_equal(name, parsing->skipped)) {
        parsing->skipping++;
    } else {
        struct node *node = node_add(parsing->arena, parsing->open[parsing->depth],
                                     arena_text(parsing->arena, name, strlen(name)), NODE_MAP);
        node->at = here(parsing);
        parsing->open[++parsing->depth] = node;
        parsing->count++;
        text_clear(&parsing->text);
        if (parsing->keeps_attributes) {
            add_attributes(parsing, node, attributes);
        }
    }
}

static void close_element(void *context, const char *name)
{
    (void)name;
    struct parsing *parsing = context;
    if (parsing->skipping || parsing->refused) {
        parsing->skipping--;
        return;
    }
    struct node *node = parsing->open[parsing->depth--];
    if (!node->first) {
        char *trimmed = string_trimmed(text_string(&parsing->text), parsing->text.length);
        node->kind = NODE_TEXT;
        node->text = arena_text(parsing->arena, trimmed, strlen(trimmed));
        free(trimmed);
    }
}

static void take_text(void *context, const char *bytes, int length)
{
    struct parsing *parsing = context;
    if (!parsing->skipping) {
        text_add_bytes(&parsing->text, bytes, (size_t)length);
    }
}

/* Its entities could grow without end, or name other files. */
static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)system;
    (void)public;
    (void)has_subset;
    struct parsing *parsing = context;
    fail_at(parsing->error, here(parsing),
            "a plan in XML has no DOCTYPE, and this has one for '%.40s'; remove it", name);
    refuse(parsing);
}

static const struct node *parse(const struct text *text, const char *skipped, bool keeps_attributes,
                                struct arena *arena, struct error *error)
{
    struct parsing parsing = {.parser = XML_ParserCreate("UTF-8"),
                              .arena = arena,
                              .error = error,
                              .skipped = skipped,
                              .keeps_attributes = keeps_attributes,
                              .open = {node_add(arena, NULL, NULL, NODE_MAP)}};
    if (!parsing.parser) {
        memory_exhausted();
    }
    XML_SetUserData(parsing.parser, &parsing);
    XML_SetElementHandler(parsing.parser, open_element, close_element);
    XML_SetCharacterDataHandler(parsing.parser, take_text);
    XML_SetStartDoctypeDeclHandler(parsing.parser, refuse_doctype);
    const char *first = text_string(text) + strspn(text_string(text), " \t\n");
    const bool parsed =
        XML_Parse(parsing.parser, first, (int)strlen(first), XML_TRUE) == XML_STATUS_OK;
    if (!parsed && !parsing.refused) {
        fail_at(error, here(&parsing), "bad XML: %s; save the file again from its program",
                XML_ErrorString(XML_GetErrorCode(parsing.parser)));
    }
    XML_ParserFree(parsing.parser);
    text_free(&parsing.text);
    return parsed ? parsing.open[0] : NULL;
}

const struct node *xml_parse(const struct text *text, const char *skipped, struct arena *arena,
                             struct error *error)
{
    return parse(text, skipped, false, arena, error);
}

const struct node *xml_parse_with_attributes(const struct text *text, const char *skipped,
                                             struct arena *arena, struct error *error)
{
    return parse(text, skipped, true, arena, error);
}

const struct node *xml_next(const struct node *node, const char *name)
{
    while (node && strcmp(node->key, name) != 0) {
        node = node->next;
    }
    return node;
}

const struct node *xml_child(const struct node *parent, const char *name)
{
    return node_find(parent, name);
}

const char *xml_text(const struct node *parent, const char *name)
{
    const struct node *child = node_find(parent, name);
    return child && node_is_scalar(child) ? child->text : "";
}

void xml_open(struct xml_writer *writer, const char *name)
{
    text_addf(writer->out, "%*s<%s>\n", writer->depth++, "", name);
}

void xml_close(struct xml_writer *writer, const char *name)
{
    text_addf(writer->out, "%*s</%s>\n", --writer->depth, "", name);
}

void xml_add_text(struct xml_writer *writer, const char *name, const char *text)
{
    if (text) {
        text_addf(writer->out, "%*s<%s>", writer->depth, "", name);
        escape_markup(writer->out, text);
        text_addf(writer->out, "</%s>\n", name);
    }
}

void xml_add_number(struct xml_writer *writer, const char *name, int64_t number)
{
    xml_add_text(writer, name, label_of("%lld", (long long)number).text);
}
