#ifndef CREWPLAN_IO_GANTTPROJECT_TASKS_H
#define CREWPLAN_IO_GANTTPROJECT_TASKS_H

#include "io/ganttproject/reader.h"

/* The outline, with each row's start and days. */
void gan_read_rows(struct gan_reader *reader);
/* Times, limits, costs, notes, progress, links and the baseline. It needs the calendar and crews.
 */
void gan_read_tasks(struct gan_reader *reader);

#endif
