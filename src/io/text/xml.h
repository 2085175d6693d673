#ifndef CREWPLAN_IO_TEXT_XML_H
#define CREWPLAN_IO_TEXT_XML_H

#include "base/node.h"

/*
 * XML as a tree: an element is a map if it has children, and else its trimmed text. Attributes and
 * prefixes are dropped, and so are elements named `skipped`. The result is the root's parent.
 */
const struct node *xml_parse(const struct text *text, const char *skipped, struct arena *arena,
                             struct error *error);
/* Each attribute is a child named @NAME, so an element that has any is a map, with no text. */
const struct node *xml_parse_with_attributes(const struct text *text, const char *skipped,
                                             struct arena *arena, struct error *error);

/* The first element with this name, from `node` on. */
const struct node *xml_next(const struct node *node, const char *name);
/* These take a NULL parent. */
const struct node *xml_child(const struct node *parent, const char *name);
/* "" if there is none. */
const char *xml_text(const struct node *parent, const char *name);

#define EACH_ELEMENT(element, parent, name)                                                        \
    for (const struct node *element = xml_child((parent), (name)); (element);                      \
         (element) = xml_next((element)->next, (name)))

struct xml_writer {
    struct text *out;
    int depth;
};

void xml_open(struct xml_writer *writer, const char *name);
void xml_close(struct xml_writer *writer, const char *name);
/* NULL writes nothing. */
void xml_add_text(struct xml_writer *writer, const char *name, const char *text);
void xml_add_number(struct xml_writer *writer, const char *name, int64_t number);

#endif
