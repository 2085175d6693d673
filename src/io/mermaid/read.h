#ifndef CREWPLAN_IO_MERMAID_READ_H
#define CREWPLAN_IO_MERMAID_READ_H

#include "io/text/import.h"
#include "plan/plan.h"

/* A Mermaid gantt chart, alone or in a block of a Markdown page. */
bool mermaid_is_recognised(const char *text);
struct plan *mermaid_read(const struct text *text, struct import *import, struct error *error);

#endif
