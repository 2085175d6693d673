#ifndef CREWPLAN_IO_WORKBOOK_SHARED_H
#define CREWPLAN_IO_WORKBOOK_SHARED_H

#include "io/layout/cells.h"
#include "io/workbook/archive.h"
#include "io/workbook/number_format.h"

/* What the sheets of a workbook share: their strings, their styles and how they count days. */

struct cell_style {
    struct number_format format;
    int indent;
};

struct shared {
    struct sheet_cell *strings;
    int string_count;
    struct cell_style *styles;
    int style_count;
    bool from_1904;
    bool recalculates; /* its writer asks for every formula to be worked out on opening */
    struct arena arena;
};

bool shared_read_strings(struct shared *shared, struct archive *archive, const char *part,
                         struct error *error);
bool shared_read_styles(struct shared *shared, struct archive *archive, const char *part,
                        struct error *error);
void shared_free(struct shared *shared);

/* Gathers a string from its runs of rich text, without the guide to its pronunciation. */
struct rich_text {
    struct text text;
    bool in_guide;
};

void rich_text_open(struct rich_text *rich, const char *name);
void rich_text_close(struct rich_text *rich, const char *name, const char *text);
/* Adds text in which _x000A_ and the like stand for characters. */
void rich_text_add(struct rich_text *rich, const char *text);

#endif
