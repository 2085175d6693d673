#ifndef CREWPLAN_IO_SHEET_MEMBERS_H
#define CREWPLAN_IO_SHEET_MEMBERS_H

#include "io/layout/reader.h"

/* The workers that head columns, and the tables of workers and of resources beneath the tasks. */
bool sheet_read_crew_and_things(struct sheet_reader *reader);

#endif
