#ifndef CREWPLAN_IO_PROJECT_READ_TASKS_H
#define CREWPLAN_IO_PROJECT_READ_TASKS_H

#include "io/project/reader.h"

void mspdi_read_tasks(struct mspdi_reader *reader);

#endif
