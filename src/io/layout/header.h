#ifndef CREWPLAN_IO_LAYOUT_HEADER_H
#define CREWPLAN_IO_LAYOUT_HEADER_H

#include "io/layout/reader.h"

/* Finds the header among the titles above a table. It may take two rows. */

struct row_profile {
    int words, known, values;
    int roles; /* different ones, of use to a plan */
    int keyed; /* values that follow a known word, as in "Start, 1 March" */
    bool names_tasks, leads_with_name, timed;
};

/* A length or a date, which is no heading. */
bool sheet_is_value(const char *text);
/* Whether a header with these roles gives both ends of its tasks. */
bool sheet_roles_are_dated(const bool seen[COLUMN_ROLES]);
struct row_profile sheet_profile_row(const struct sheet *sheet, int row);
/* Sets `header` and `upper_header`. */
void sheet_find_header(struct sheet_reader *reader);
/* Gives each column its title. */
void sheet_read_titles(struct sheet_reader *reader);
/* Whether --column, given this, means that title. */
bool sheet_same_title(const char *a, const char *b);

#endif
