#ifndef CREWPLAN_IO_PROJECT_READ_PROGRESS_H
#define CREWPLAN_IO_PROJECT_READ_PROGRESS_H

#include "io/project/reader.h"

/* Whether a task is done or started, but not yet by whom. */
void mspdi_read_progress(struct mspdi_reader *reader, int row);
/* Once every task has been read: the plan's `now`, and what is left of each started task by then.
 */
void mspdi_settle_now(struct mspdi_reader *reader);

#endif
