#ifndef CREWPLAN_IO_SHEET_NEEDS_H
#define CREWPLAN_IO_SHEET_NEEDS_H

#include "io/sheet/task_row.h"

/* The cells that name what a task holds. Read them once every worker is known. */

bool row_read_needs(const struct row_reader *at);
/* After its needs, which may add the resources. */
bool row_read_closings(const struct row_reader *at);
bool row_read_helpers(const struct row_reader *at);

#endif
