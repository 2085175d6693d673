#ifndef CREWPLAN_IO_SHEET_TIMES_H
#define CREWPLAN_IO_SHEET_TIMES_H

#include "io/sheet/task_row.h"

/* Who can do the task and in what time, whatever the shape of the sheet. */
bool row_read_times(const struct row_reader *at);

#endif
