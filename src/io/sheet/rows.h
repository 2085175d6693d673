#ifndef CREWPLAN_IO_SHEET_ROWS_H
#define CREWPLAN_IO_SHEET_ROWS_H

#include "io/layout/reader.h"

/* Turns the rows of a sheet into an outline: which are tasks, and which lie beneath which. */
bool sheet_add_rows(struct sheet_reader *reader);

#endif
