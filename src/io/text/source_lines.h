#ifndef CREWPLAN_IO_TEXT_SOURCE_LINES_H
#define CREWPLAN_IO_TEXT_SOURCE_LINES_H

#include "base/node.h"

/* YAML text as lines, counted from 1, for finding entries and comments. */
struct source_lines {
    const char **starts; /* one more than there are lines, and an unused first */
    int count;
};

/* The lines of one key or list item. Comments and blank lines lead up to it, from `lead`. */
struct stretch {
    const struct node *node;
    int lead, first, last;
    int column; /* of its key or dash, from 0 */
};

struct source_lines source_lines_of(const char *text);

/* The entries of a block map or list that lies between two lines. */
struct stretch *source_entries(const struct source_lines *lines, const struct node *parent,
                               int first, int last);

/* Adds a line from a column on, with its line end. */
void source_add_line(const struct source_lines *lines, int line, int column, struct text *out);
/* Where the line's comment begins, or NULL. It runs to the end of the line. */
const char *source_comment(const struct source_lines *lines, int line);
/* Adds each comment on these lines as a line of its own. */
void source_add_comments(const struct source_lines *lines, int first, int last, int indent,
                         struct text *out);
/* The first of the comment lines that stand directly above the entry. */
int source_attached(const struct source_lines *lines, struct stretch entry);

#endif
