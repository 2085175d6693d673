#ifndef CREWPLAN_IO_LAYOUT_MISFITS_H
#define CREWPLAN_IO_LAYOUT_MISFITS_H

#include "io/layout/reader.h"

/* Headings that the cells beneath them belie. */

/* Takes the role from each column whose cells do not fit it. */
void sheet_drop_misfits(struct sheet_reader *reader);
/* Of two columns that are headed as names, one that only repeats itself holds the groups. */
void sheet_sort_name_columns(struct sheet_reader *reader);

#endif
