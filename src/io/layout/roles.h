#ifndef CREWPLAN_IO_LAYOUT_ROLES_H
#define CREWPLAN_IO_LAYOUT_ROLES_H

#include "io/layout/reader.h"

/* The roles that the columns have so far, and the evidence in their cells. */

/* The rank of a heading such as "Worker 2", which may repeat. */
enum { RANK_NUMBERED = 1000 };

struct cell_counts sheet_count_cells(const struct sheet_reader *reader, int column);
/* Whether most of its cells are dates. */
bool sheet_holds_dates(const struct sheet_reader *reader, int column);
/* Whether the cells are 1, 2, 3 and so on. */
bool sheet_counts_rows(const struct sheet_reader *reader, int column);

/* How many different texts it has. */
int sheet_count_distinct(const struct sheet_reader *reader, int column);

/* Whether it has no role yet, and the user gave it none. */
bool sheet_is_open(const struct sheet_reader *reader, int column);
/* Gives a role for which the evidence is in the cells. */
void sheet_infer_role(struct sheet_reader *reader, int column, enum column_role role);
/* Whether there is a duration, or a start and a finish. */
bool sheet_has_times(const struct sheet_reader *reader);
enum column_role *sheet_role_at(const struct sheet_reader *reader, int column);
/* Fills in `column_of`. Of two columns with a role that cannot repeat, the less sure loses it. */
void sheet_index_roles(struct sheet_reader *reader);
bool sheet_has(const struct sheet_reader *reader, enum column_role role);

#endif
