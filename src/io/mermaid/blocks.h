#ifndef CREWPLAN_IO_MERMAID_BLOCKS_H
#define CREWPLAN_IO_MERMAID_BLOCKS_H

#include "base/error.h"

/* Finds the gantt charts in a text, and gives their statements without comments or directives. */

struct statement {
    const char *text; /* trimmed, and not ended by a NUL */
    size_t length;
    struct position at;
};

struct block {
    struct position at;
    struct statement title; /* from the front matter or the chart, or of no length */
    struct statement *statements;
    int count;
};

struct blocks {
    char *text; /* which the statements point into */
    struct block *items;
    int count;
};

struct blocks blocks_find(const char *text);
void blocks_free(struct blocks *blocks);

#endif
