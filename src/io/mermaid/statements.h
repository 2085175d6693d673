#ifndef CREWPLAN_IO_MERMAID_STATEMENTS_H
#define CREWPLAN_IO_MERMAID_STATEMENTS_H

#include "io/mermaid/blocks.h"
#include "io/mermaid/chart.h"

/* Gives the chart its settings and calendar, and its bars with their edges as they are written. */
bool mermaid_read_statements(struct chart *chart, const struct block *block);
/* By the chart's dateFormat, or else as any date that is not in doubt. */
bool mermaid_read_date(const struct chart *chart, const char *text, int64_t *time);
/* Without its line breaks, and with codes such as #35; spelt out. It lasts as the outline does. */
const char *mermaid_plain_text(struct chart *chart, const char *text, size_t length);

#endif
