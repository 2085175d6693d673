#ifndef CREWPLAN_IO_PRIMAVERA_ROWS_H
#define CREWPLAN_IO_PRIMAVERA_ROWS_H

#include "io/primavera/reader.h"

/* Chooses the project, and makes the outline of its WBS and activities. */
void p6_read_rows(struct p6_reader *reader);

#endif
