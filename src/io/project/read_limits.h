#ifndef CREWPLAN_IO_PROJECT_READ_LIMITS_H
#define CREWPLAN_IO_PROJECT_READ_LIMITS_H

#include "io/project/reader.h"

/* A row's constraint, deadline and levelling delay, as `not_before`, `pin` and `due`. */
void mspdi_read_limits(struct mspdi_reader *reader, int row);

#endif
