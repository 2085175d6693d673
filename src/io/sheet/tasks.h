#ifndef CREWPLAN_IO_SHEET_TASKS_H
#define CREWPLAN_IO_SHEET_TASKS_H

#include "io/layout/reader.h"

/* All that each row says of its task, links aside. */
bool sheet_read_tasks(struct sheet_reader *reader);

#endif
