#ifndef CREWPLAN_IO_SHEET_TIMES_H
#define CREWPLAN_IO_SHEET_TIMES_H

#include "io/sheet/task_row.h"

/* Who can do the task and in what time, whatever the shape of the sheet. */
bool row_read_times(const struct row_reader *at);

/* The start and the finish. Call it before the times. */
bool row_read_dates(const struct row_reader *at);
/* Gives a task that is for "Everyone" to all the workers, once they are known. */
bool row_read_everyone(const struct row_reader *at);

#endif
