#ifndef CREWPLAN_CHART_TABLE_H
#define CREWPLAN_CHART_TABLE_H

#include "base/text.h"

/* Plain-text columns that stay straight whatever the width of the characters. */
struct table {
    const char *alignment; /* a letter for each column: l or r */
    char **cells;
    int count;
};

/* Cells fill rows from the left. */
void table_add(struct table *table, const char *cell);
/* Adds each of the cells that '|' separates. */
void table_add_headings(struct table *table, const char *headings);
/* Prints and empties the table. Columns with nothing under their heading are left out. */
void table_print(struct table *table, struct text *out);

/* Ends a line, dropping its trailing blanks. */
void text_end_line(struct text *out);
/* Adds whole lines of at most so many columns. */
void text_add_wrapped(struct text *out, const char *words, int width);

#endif
