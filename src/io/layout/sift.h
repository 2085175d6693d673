#ifndef CREWPLAN_IO_LAYOUT_SIFT_H
#define CREWPLAN_IO_LAYOUT_SIFT_H

#include "io/layout/reader.h"

/* What a list made from a template holds besides tasks: rulers, spare rows, notes and phases. */

/* Takes out the rows that are no tasks, and finds names that stand beside their column. */
bool sheet_sift_rows(struct sheet_reader *reader);
/* Whether a row with no time may be passed over, rather than refused. */
bool sheet_is_plain_list(const struct sheet_reader *reader);
bool sheet_row_is_timed(const struct sheet_reader *reader, int row);
/* Whether a row with no time still has a place in the plan, by a date or by links. */
bool sheet_row_is_placed(const struct sheet_reader *reader, int row);
/* Marks those of `rows` that head a phase, where nothing else shows an outline. Counts them. */
int sheet_find_phases(const struct sheet_reader *reader, bool *heads);

#endif
