#ifndef CREWPLAN_IO_LAYOUT_TABLES_H
#define CREWPLAN_IO_LAYOUT_TABLES_H

#include "io/layout/reader.h"

/* Finds titles, the header, the rows of tasks and the tables beneath them. */
bool sheet_find_tables(struct sheet_reader *reader);
/* Refuses a row whose cells have slipped out of their columns. */
bool sheet_check_rows(const struct sheet_reader *reader);

/* Whether a row of this name may hold figures, not a task. A written task gets an apostrophe. */
bool sheet_names_total(const char *name);

#endif
